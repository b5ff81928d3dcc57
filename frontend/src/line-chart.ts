import type { EChartsType, ElementEvent } from 'echarts/core';
import { html, nothing, svg, type PropertyValues } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { ChartElement, SAVED_SIZE } from './chart-element';
import { BAND_OPACITY, legendHeight, lineOption, namedOnce, RANGE_OPACITY, symbolOf } from './line-option';
import {
  colourOf,
  formatValue,
  partOf,
  rowsOf,
  spanOfX,
  type Dragged,
  type Plot,
  type Series,
  type Span,
} from './plot';
import { labelHtml, unbroken } from './text';
import { currentTheme, type Theme } from './theme';

const SHORTEST_DRAG_PX = 8;
const LEGEND_SHAPES: Record<string, string> = {
  rect: 'M8 3h6v6h-6z',
  triangle: 'M11 2l4 7h-8z',
  diamond: 'M11 2l4 4l-4 4l-4-4z',
};

/** Curves, points, error bars and bands. Dragging across the plot chooses a range, and a click in the legend hides a curve. */
@customElement('allan-line-chart')
export class LineChartElement extends ChartElement {
  /** A {@link Plot} as JSON. */
  @property({ attribute: false }) plot = '';
  @state() private zoom?: Span;
  @state() private hiddenNames: ReadonlySet<string> = new Set();
  private data?: Plot;

  protected override willUpdate(changed: PropertyValues<this>) {
    if (changed.has('plot') && this.plot) {
      this.data = JSON.parse(this.plot) as Plot;
      this.zoom = undefined;
      this.dragged = undefined;
    }
  }

  protected override heading() {
    return this.data ?? { title: '', caption: '' };
  }

  protected override rows() {
    return this.data ? rowsOf(this.data) : [];
  }

  protected override option(theme: Theme, saved: boolean) {
    const plot = this.data;
    const [width, dragged] = saved ? [SAVED_SIZE.width] : [this.clientWidth, this.dragged?.x];
    const hidden = this.hiddenNames;
    return plot && lineOption({ plot, hidden, span: this.zoom ?? spanOfX(plot), dragged, width, theme, saved });
  }

  protected override savedSize() {
    const { width, height } = SAVED_SIZE;
    return { width, height: height + (this.data ? legendHeight(this.data, this.hiddenNames, width) : 0) };
  }

  protected override describe(_: keyof Dragged, span: Span) {
    const axis = this.data?.x;
    const whole = axis?.scale === 'linear' && !axis.unit;
    return axis ? span.map((end) => formatValue(axis, whole ? Math.round(end) : end, span)).join(' to ') : '';
  }

  protected override listen(chart: EChartsType) {
    const shade = Object.assign(document.createElement('div'), { className: 'chart-selection', hidden: true });
    chart.getDom().append(shade);
    const surface = chart.getZr();
    let start: number | undefined;
    const stop = () => {
      start = undefined;
      shade.hidden = true;
    };
    surface.on('mousedown', (event: ElementEvent) => {
      start = event.zrByTouch ? undefined : event.offsetX;
    });
    surface.on('mousemove', ({ offsetX }: ElementEvent) => {
      if (start !== undefined) {
        shade.hidden = false;
        shade.style.left = `${Math.min(start, offsetX)}px`;
        shade.style.width = `${Math.abs(start - offsetX)}px`;
      }
    });
    surface.on('mouseup', ({ offsetX }: ElementEvent) => {
      if (start !== undefined && Math.abs(start - offsetX) >= SHORTEST_DRAG_PX) {
        const places =
          this.data?.series.flatMap((series) => (series.clipped ? [] : series.x)).filter((x) => x != null) ?? [];
        const [first, last] = [
          places.reduce((a, b) => Math.min(a, b), Infinity),
          places.reduce((a, b) => Math.max(a, b), -Infinity),
        ];
        const at = (pixel: number) => Math.min(last, Math.max(first, chart.convertFromPixel({ xAxisIndex: 0 }, pixel)));
        this.endDrag({ x: [at(Math.min(start, offsetX)), at(Math.max(start, offsetX))] });
      }
      stop();
    });
    surface.on('globalout', stop);
    surface.on('dblclick', () => {
      this.zoom = undefined;
    });
  }

  protected override zoomTo({ x }: Dragged) {
    if (x && x[1] - x[0] > 1e-9 * Math.abs(x[1])) {
      this.zoom = x;
    }
  }

  private showPart(from: number, to: number) {
    if (this.data) {
      this.zoomTo({ x: partOf(this.data.x, this.zoom ?? spanOfX(this.data), from, to) });
    }
  }

  private toggle(name: string) {
    const names = new Set(this.hiddenNames);
    if (!names.delete(name)) {
      names.add(name);
    }
    this.hiddenNames = names;
  }

  protected override renderTools() {
    const zoomed = html`
      <button class="quiet" aria-label="Move left" @click=${() => this.showPart(-0.3, 0.7)}>←</button>
      <button class="quiet" aria-label="Move right" @click=${() => this.showPart(0.3, 1.3)}>→</button>
      <button class="quiet" @click=${() => (this.zoom = undefined)}>Reset</button>
    `;
    return html`${this.zoom ? zoomed : nothing}
      <button class="quiet" title="Or drag across the plot" @click=${() => this.showPart(0.2, 0.8)}>Zoom</button>`;
  }

  protected override renderLegend() {
    const plot = this.data;
    const theme = currentTheme();
    return html`<div class="chart-legend">
      ${
        plot &&
        namedOnce(plot).map(
          (series) =>
            html`<button
              class="quiet"
              aria-pressed=${!this.hiddenNames.has(series.name)}
              @click=${() => this.toggle(series.name)}
            >
              ${swatch(colourOf(plot, series, theme), sample(plot, series))}<span>${labelHtml(series.name)}</span>
            </button>`,
        )
      }
      ${plot?.ranges.map(
        ({ name }, index) =>
          html`<span
            >${swatch(theme.muted, area(RANGE_OPACITY * (index + 1)))}<span>${labelHtml(unbroken(name))}</span></span
          >`,
      )}
    </div>`;
  }
}

function swatch(colour: string, content: unknown) {
  return html`<svg width="22" height="12" aria-hidden="true" color=${colour} fill="currentColor">${content}</svg>`;
}

function area(opacity: number) {
  return svg`<rect width="22" height="12" opacity=${opacity} />`;
}

function sample(plot: Plot, series: Series) {
  const shape = LEGEND_SHAPES[symbolOf(plot, series)];
  const [fill, stroke] = series.hollow ? ['none', 'currentColor'] : ['currentColor', 'none'];
  const point = shape
    ? svg`<path d=${shape} fill=${fill} stroke=${stroke} transform="rotate(${series.pointing === 'down' ? 180 : 0} 11 6)" />`
    : svg`<circle cx="11" cy="6" r=${series.kind === 'marker' ? 5.5 : 3.2} fill=${fill} stroke=${stroke} />`;
  const line = svg`<path d="M0 6h22" stroke="currentColor" stroke-width=${series.thin ? 1.2 : 2.2}
    stroke-dasharray=${series.dashed ? '6 3' : 'none'} />`;
  return { line, points: point, marker: point, joined: [line, point], band: area(BAND_OPACITY) }[series.kind];
}
