import { GridComponent, TitleComponent, TooltipComponent } from 'echarts/components';
import { init, use, type EChartsCoreOption, type EChartsType } from 'echarts/core';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';
import { html, LitElement, nothing } from 'lit';
import { state } from 'lit/decorators.js';
import { formatNumber, labelHtml, labelPlain, toCsv, type Cell } from './text';
import { currentTheme, LIGHT, THEME_CHANGE, type Theme } from './theme';

use([GridComponent, TitleComponent, TooltipComponent, CanvasRenderer, SVGRenderer]);

export const SAVED_SIZE = { width: 900, height: 560 };
const MOST_TABLE_ROWS = 500;
const OFF_SCREEN_DELAY_MS = 150;
const DISPOSE_DELAY_MS = 1000;

/** What all charts share: the title, the life of the ECharts instance, the table of values, and saving. */
export abstract class ChartElement extends LitElement {
  @state() private tableShown = false;
  protected chart?: EChartsType;
  private timer?: number;
  private readonly redraw = () => this.requestUpdate();
  private readonly resizes = new ResizeObserver(this.redraw);

  protected abstract heading(): { title: string; caption: string };

  /** The ECharts option, or nothing while there are no data. A saved picture must bring its own title and legend. */
  protected abstract option(theme: Theme, saved: boolean): EChartsCoreOption | undefined;

  /** The values for the table and the CSV file, headings first. */
  protected abstract rows(): Cell[][];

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

  private savePicture(type: 'svg' | 'png') {
    const renderer = type === 'svg' ? 'svg' : 'canvas';
    const picture = init(document.createElement('div'), null, { ...SAVED_SIZE, renderer, devicePixelRatio: 2 });
    picture.setOption({ animation: false, backgroundColor: LIGHT.surface, ...this.option(LIGHT, true) });
    this.save(picture.getDataURL({ type, pixelRatio: 2 }), type);
    picture.dispose();
  }

  private saveCsv() {
    const address = URL.createObjectURL(new Blob([toCsv(this.rows())], { type: 'text/csv;charset=utf-8' }));
    this.save(address, 'csv');
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
  }

  private save(href: string, extension: string) {
    const words = labelPlain(this.heading().title)
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? ['chart'];
    Object.assign(document.createElement('a'), { href, download: `${words.join('-')}.${extension}` }).click();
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
        <div class="chart-caption">${labelHtml(caption)}</div>
      </figcaption>
      <div
        class="chart-canvas"
        role="img"
        aria-label=${labelPlain(`${title}. The Table button gives the values.`)}
      ></div>
      ${this.renderLegend()}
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
