import { GridComponent, TooltipComponent } from 'echarts/components';
import { init, use, type EChartsCoreOption, type EChartsType } from 'echarts/core';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';
import { html, LitElement, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Dragged, Span } from './plot';
import { formatNumber, labelHtml, labelPlain, toCsv, unbroken, type Cell } from './text';
import { currentTheme, PAPER, THEME_CHANGE, type Theme } from './theme';

use([GridComponent, TooltipComponent, CanvasRenderer, SVGRenderer]);

/** At the 88 mm of a journal's column, its text has 7 points and its PNG 520 dots an inch. */
export const SAVED_SIZE = { width: 450, height: 300 };
const SAVED_PIXEL_RATIO = 4;
const MOST_TABLE_ROWS = 500;
const OFF_SCREEN_DELAY_MS = 150;
const DISPOSE_DELAY_MS = 1000;

/** Something that the server can do with a range of one axis, such as masking channels. */
interface Offer {
  axis: keyof Dragged;
  /** The start of its button's text, which the range completes. */
  label: string;
}

/**
 * What all charts share: the title, the life of the ECharts instance, the table of values, and saving. Saved files are
 * named after the `data-subject` of an ancestor. A chart with offers sends `range-chosen` when one is taken.
 */
export abstract class ChartElement extends LitElement {
  @property({ attribute: false }) offers: Offer[] = [];
  /** What dragging is good for, if there are offers. */
  @property({ attribute: false }) hint = '';
  @state() protected dragged?: Dragged;
  @state() private tableShown = false;
  protected chart?: EChartsType;
  private timer?: number;
  private readonly redraw = () => this.requestUpdate();
  private readonly resizes = new ResizeObserver(this.redraw);

  protected abstract heading(): { title: string; caption: string };

  /** The ECharts option, or nothing while there are no data. A saved figure must bring its own legend. */
  protected abstract option(theme: Theme, saved: boolean): EChartsCoreOption | undefined;

  /** The values for the table and the CSV file, headings first. */
  protected abstract rows(): Cell[][];

  /** A range of an axis in words, as "3 s to 20 s". */
  protected abstract describe(axis: keyof Dragged, span: Span): string;

  protected abstract zoomTo(part: Dragged): void;

  /** Zooms at once, unless there is more to do with a range. */
  protected endDrag(part: Dragged) {
    if (this.offers.some(({ axis }) => part[axis])) {
      this.dragged = part;
    } else {
      this.zoomTo(part);
    }
  }

  protected savedSize() {
    return SAVED_SIZE;
  }

  /** What stands under the plot, such as a legend. */
  protected renderLegend(): unknown {
    return nothing;
  }

  /** Further buttons, such as those for zooming. */
  protected renderTools(): unknown {
    return nothing;
  }

  /** Called for each new ECharts instance, to listen to its events. */
  protected listen?(chart: EChartsType): void;

  protected override createRenderRoot() {
    return this;
  }

  override connectedCallback() {
    super.connectedCallback();
    this.resizes.observe(this);
    addEventListener(THEME_CHANGE, this.redraw);
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.resizes.disconnect();
    removeEventListener(THEME_CHANGE, this.redraw);
    // Vaadin often attaches a view again at once.
    setTimeout(() => {
      if (!this.isConnected) {
        this.chart?.dispose();
        this.chart = undefined;
      }
    }, DISPOSE_DELAY_MS);
  }

  /** Charts out of sight wait, so that those in sight follow the typing. */
  protected override updated() {
    clearTimeout(this.timer);
    this.toggleAttribute('data-drawing', true);
    const { top, bottom } = this.getBoundingClientRect();
    this.timer = setTimeout(() => this.draw(), top < innerHeight && bottom > 0 ? 0 : OFF_SCREEN_DELAY_MS);
  }

  private draw() {
    const canvas = this.querySelector<HTMLElement>('.chart-canvas');
    const option = canvas?.clientWidth ? this.option(currentTheme(), false) : undefined;
    if (canvas && option) {
      if (!this.chart) {
        this.chart = init(canvas);
        this.listen?.(this.chart);
      } else if (this.chart.getWidth() !== canvas.clientWidth || this.chart.getHeight() !== canvas.clientHeight) {
        this.chart.resize();
      }
      this.chart.setOption({ animation: false, ...option }, true);
    }
    this.removeAttribute('data-drawing');
  }

  /** A figure has no title, since a paper gives it a caption. An SVG file keeps both as its description. */
  private savePicture(type: 'svg' | 'png') {
    const renderer = type === 'svg' ? 'svg' : 'canvas';
    const options = { ...this.savedSize(), renderer, devicePixelRatio: SAVED_PIXEL_RATIO } as const;
    const picture = init(document.createElement('div'), null, options);
    picture.setOption({ animation: false, backgroundColor: PAPER.surface, ...this.option(PAPER, true) });
    if (type === 'svg') {
      this.saveText(this.described(picture.renderToSVGString()), 'image/svg+xml', type);
    } else {
      this.save(picture.getDataURL({ type, pixelRatio: SAVED_PIXEL_RATIO }), type);
    }
    picture.dispose();
  }

  private described(svg: string): string {
    const { title, caption } = this.heading();
    const text = (label: string) => labelPlain(label).replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    return svg.replace('>', () => `><title>${text(title)}</title><desc>${text(caption)}</desc>`);
  }

  private saveCsv() {
    this.saveText(toCsv(this.rows()), 'text/csv', 'csv');
  }

  private saveText(text: string, type: string, extension: string) {
    const address = URL.createObjectURL(new Blob([text], { type: `${type};charset=utf-8` }));
    this.save(address, extension);
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
  }

  private save(href: string, extension: string) {
    const words = labelPlain(this.heading().title)
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? ['chart'];
    const subject = this.closest<HTMLElement>('[data-subject]')?.dataset.subject;
    const download = [subject, words.join('-'), extension].filter(Boolean).join('.');
    Object.assign(document.createElement('a'), { href, download }).click();
  }

  private renderOffers() {
    const part = this.dragged;
    const end = (action?: () => unknown) => () => {
      this.dragged = undefined;
      action?.();
    };
    const send = (offer: number, span: number[]) =>
      this.dispatchEvent(new CustomEvent('range-chosen', { detail: [offer, ...span] }));
    if (!part) {
      return html`<div class="chart-offers muted">
        <span class="drag-hint">${this.hint}</span>
        <button class="quiet" @click=${() => send(0, [])}>Type a range</button>
      </div>`;
    }
    const buttons = this.offers.map(({ axis, label }, index) => {
      const span = part[axis];
      return (
        span &&
        html`<button class="button" @click=${end(() => send(index, span))}>
          ${label} ${unbroken(this.describe(axis, span))}
        </button>`
      );
    });
    return html`<div class="chart-offers">
      ${buttons}
      <button class="quiet" @click=${end(() => this.zoomTo(part))}>Zoom to it</button>
      <button class="quiet" @click=${end()}>Cancel</button>
    </div>`;
  }

  private renderTable() {
    const [headings = [], ...rows] = this.rows();
    const show = (cell: Cell) =>
      typeof cell === 'number' ? formatNumber(cell, Number.isInteger(cell) ? 7 : 4) : labelHtml(cell ?? '');
    return html`<div class="table chart-table" tabindex="0" role="group" aria-label="Values of the chart">
      <table>
        <thead>
          <tr>
            ${headings.map((cell) => html`<th scope="col">${show(cell)}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows.slice(0, MOST_TABLE_ROWS).map(
            (row) =>
              html`<tr>
                ${row.map((cell) => html`<td>${show(cell)}</td>`)}
              </tr>`,
          )}
        </tbody>
      </table>
      ${rows.length > MOST_TABLE_ROWS ? html`<p class="muted">The CSV file has all ${rows.length} rows.</p>` : nothing}
    </div>`;
  }

  protected override render() {
    const { title, caption } = this.heading();
    return html`<figure class="chart">
      <figcaption>
        <div class="chart-title">${labelHtml(title)}</div>
        <div class="chart-caption">${labelHtml(unbroken(caption))}</div>
      </figcaption>
      <div
        class="chart-canvas"
        role="img"
        aria-label=${labelPlain(`${title}. The Table button gives the values.`)}
      ></div>
      ${this.offers.length > 0 ? this.renderOffers() : nothing} ${this.renderLegend()}
      <div class="chart-tools">
        ${this.renderTools()}
        <button class="quiet" aria-expanded=${this.tableShown} @click=${() => (this.tableShown = !this.tableShown)}>
          Table
        </button>
        <button class="quiet" aria-label="Save as SVG" @click=${() => this.savePicture('svg')}>SVG</button>
        <button class="quiet" aria-label="Save as PNG" @click=${() => this.savePicture('png')}>PNG</button>
        <button class="quiet" aria-label="Save as CSV" @click=${this.saveCsv}>CSV</button>
      </div>
      ${this.tableShown ? this.renderTable() : nothing}
    </figure>`;
  }
}
