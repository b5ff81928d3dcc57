import type { EChartsType, ElementEvent } from 'echarts/core';
import { html, nothing, render, type PropertyValues } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { ChartElement, SAVED_SIZE } from './chart-element';
import { colourSpan, columnSpans, fractionOf, indexAt, rowSpans, wholeWindow } from './heat-cells';
import type { Cells, Window } from './heat-cells';
import { boxesOf, heatOption } from './heat-option';
import { axisTitle, formatTwin, formatValue, partOf, twinOf, type Dragged, type Span } from './plot';
import { formatNumber, labelHtml, type Cell } from './text';
import type { Theme } from './theme';

const SHORTEST_DRAG_PX = 8;
const FEWEST_CHANNELS = 4;

type Point = [number, number];

/**
 * Channels against time or lag, in colour. Dragging a box chooses a part. A click, or the slider and its button, picks a channel
 * and sends `channel-picked`.
 */
@customElement('allan-heat-map')
export class HeatMapElement extends ChartElement {
  /** The {@link Cells} as JSON. */
  @property({ attribute: false }) cells = '';
  @state() private zoom?: Window;
  @state() private column = 0;
  private data?: Cells;
  private colours: Span = [0, 1];
  private readonly overlay = Object.assign(document.createElement('div'), { className: 'map-overlay' });

  protected override willUpdate(changed: PropertyValues<this>) {
    if (changed.has('cells') && this.cells) {
      this.data = JSON.parse(this.cells) as Cells;
      this.colours = colourSpan(this.data);
      this.zoom = undefined;
      this.dragged = undefined;
      this.column = 0;
    }
  }

  protected override heading() {
    return this.data ?? { title: '', caption: '' };
  }

  /** The cells in sight. */
  protected override rows(): Cell[][] {
    const cells = this.data;
    if (!cells) {
      return [];
    }
    const shown = this.shown(cells);
    const inSight = (spans: Span[], [min, max]: Span) =>
      spans.flatMap(([from, to], index) => (to > min && from < max ? [index] : []));
    const twin = twinOf(cells.x);
    const rows = inSight(rowSpans(cells), shown.y);
    const values = inSight(columnSpans(cells), shown.x).flatMap((column) =>
      rows.map((row) => [
        cells.first[column] ?? null,
        (cells.end[column] ?? 0) - 1,
        ...(twin ? [twin.at(((cells.first[column] ?? 0) + (cells.end[column] ?? 0) - 1) / 2)] : []),
        cells.rows[row] ?? null,
        cells.values[row]?.[column] ?? null,
      ]),
    );
    return [
      ['First channel', 'Last channel', ...[...(twin ? [twin.axis] : []), cells.y, cells.z].map(axisTitle)],
      ...values,
    ];
  }

  protected override option(theme: Theme, saved: boolean) {
    const cells = this.data;
    const [size, dragged] = saved ? [SAVED_SIZE] : [this.size(), this.dragged];
    return cells && heatOption({ cells, shown: this.shown(cells), dragged, colours: this.colours, size, theme, saved });
  }

  protected override describe(axis: keyof Dragged, span: Span) {
    const cells = this.data;
    const ends = axis === 'x' ? span.map((end) => Math.round(end)) : span;
    return cells ? ends.map((end) => formatValue(cells[axis], end, span)).join(' to ') : '';
  }

  protected override listen(chart: EChartsType) {
    chart.getDom().append(this.overlay);
    const surface = chart.getZr();
    let start: Point | undefined;
    const pointOf = ({ offsetX, offsetY }: ElementEvent): Point => {
      const { left, top, width, height } = this.box();
      return [(offsetX - left) / width, 1 - (offsetY - top) / height];
    };
    surface.on('mousedown', (event: ElementEvent) => {
      start = pointOf(event);
    });
    surface.on('mousemove', (event: ElementEvent) => {
      const point = pointOf(event);
      surface.setCursorStyle(this.cellAt(point) ? 'crosshair' : 'default');
      render(start && !event.zrByTouch ? this.selection(start, point) : this.tooltip(point), this.overlay);
    });
    surface.on('mouseup', (event: ElementEvent) => {
      render(nothing, this.overlay);
      if (start) {
        this.release(start, pointOf(event), event.zrByTouch ?? false);
      }
      start = undefined;
    });
    surface.on('globalout', () => {
      render(nothing, this.overlay);
      start = undefined;
    });
  }

  private size() {
    const canvas = this.querySelector('.chart-canvas');
    return { width: canvas?.clientWidth ?? 0, height: canvas?.clientHeight ?? 0 };
  }

  private box() {
    return this.data ? boxesOf(this.size(), this.data, false).map : { left: 0, top: 0, width: 1, height: 1 };
  }

  private shown(cells: Cells): Window {
    return this.zoom ?? wholeWindow(cells);
  }

  /** The cell at a point, which is given in fractions of the map from its lower left corner. */
  private cellAt([x, y]: Point) {
    const cells = this.data;
    if (!cells || Math.min(x, y) < 0 || Math.max(x, y) > 1) {
      return undefined;
    }
    const shown = this.shown(cells);
    const column = indexAt(columnSpans(cells), partOf(cells.x, shown.x, x, x)[0]);
    const row = indexAt(rowSpans(cells), partOf(cells.y, shown.y, y, y)[0]);
    return column < 0 || row < 0 ? undefined : { cells, column, row };
  }

  private release(start: Point, end: Point, byTouch: boolean) {
    const { width, height } = this.box();
    const [wide, tall] = [(end[0] - start[0]) * width, (end[1] - start[1]) * height].map(
      (pixels) => Math.abs(pixels) >= SHORTEST_DRAG_PX,
    );
    const cell = this.cellAt(end);
    if (!wide && !tall && cell) {
      this.column = cell.column;
      this.pick();
    } else if (!byTouch && (wide || tall) && this.data) {
      const shown = this.shown(this.data);
      const [from, to] = partOf(this.data.x, shown.x, ...between(start[0], end[0]));
      this.endDrag({
        // The edges of the map lie half a channel outside its first and last.
        x: wide ? [Math.max(from, this.data.first[0] ?? 0), Math.min(to, (this.data.end.at(-1) ?? 1) - 1)] : undefined,
        y: tall ? withinRows(this.data, partOf(this.data.y, shown.y, ...between(start[1], end[1]))) : undefined,
      });
    }
  }

  /** A part that would leave the map is moved back. */
  protected override zoomTo({ x, y }: Dragged) {
    const cells = this.data;
    if (cells) {
      const [shown, whole] = [this.shown(cells), wholeWindow(cells).x];
      const [from, to] = x ?? shown.x;
      const width = Math.min(whole[1] - whole[0], Math.max(FEWEST_CHANNELS, to - from));
      const left = Math.max(whole[0], Math.min(whole[1] - width, from));
      this.zoom = { x: [left, left + width], y: y && y[1] > y[0] ? y : shown.y };
    }
  }

  /** Shows the channels between two fractions of those in sight. */
  private showPart(part: Span) {
    if (this.data) {
      this.zoomTo({ x: partOf(this.data.x, this.shown(this.data).x, ...part) });
    }
  }

  private pick() {
    this.dispatchEvent(new CustomEvent('channel-picked', { detail: this.data?.picks[this.column] }));
  }

  private selection(start: Point, end: Point) {
    const { left, top, width, height } = this.box();
    const [x, y] = [between(start[0], end[0]), between(start[1], end[1])];
    return html`<div
      class="map-selection"
      style="left: ${left + x[0] * width}px; width: ${(x[1] - x[0]) * width}px;
        top: ${top + (1 - y[1]) * height}px; height: ${(y[1] - y[0]) * height}px"
    ></div>`;
  }

  private tooltip(point: Point) {
    const cell = this.cellAt(point);
    if (!cell) {
      return nothing;
    }
    const { cells, column, row } = cell;
    const value = cells.values[row]?.[column];
    const { left, top, width, height } = this.box();
    const [x, y] = point;
    const shift = (far: boolean) => (far ? 'calc(-100% - 12px)' : '12px');
    return html`<div
      class="map-tooltip"
      style="left: ${left + x * width}px; top: ${top + (1 - y) * height}px;
        translate: ${shift(x > 0.5)} ${shift(y < 0.5)}"
    >
      <div>${channelsOf(cells, column)}${formatTwin(cells.x, cells.picks[column] ?? 0, this.shown(cells).x)}</div>
      <div>${labelHtml(cells.y.label)}: <strong>${formatNumber(cells.rows[row] ?? 0)} ${cells.y.unit}</strong></div>
      <div>${labelHtml(cells.z.label)}: <strong>${value == null ? 'no data' : formatNumber(value)}</strong></div>
    </div>`;
  }

  /** Moves the line that shows the slider's column. */
  private slide(cells: Cells, column: number) {
    this.column = column;
    const { left, top, width, height } = this.box();
    const at = fractionOf(cells.x, this.shown(cells).x, cells.picks[column] ?? 0);
    const line = html`<div
      class="map-selection"
      style="left: ${left + at * width}px; top: ${top}px; height: ${height}px"
    ></div>`;
    render(at >= 0 && at <= 1 ? line : nothing, this.overlay);
  }

  protected override renderLegend() {
    const cells = this.data;
    return (
      cells &&
      html`<div class="chart-legend map-picker">
        <input
          type="range"
          aria-label="Channel"
          aria-valuetext=${channelsOf(cells, this.column)}
          max=${cells.first.length - 1}
          .valueAsNumber=${this.column}
          @input=${(event: Event) => this.slide(cells, (event.target as HTMLInputElement).valueAsNumber)}
          @keydown=${(event: KeyboardEvent) => event.key === 'Enter' && this.pick()}
          @blur=${() => render(nothing, this.overlay)}
        />
        <button class="quiet" @click=${this.pick}>Show channel ${cells.picks[this.column]}</button>
      </div>`
    );
  }

  protected override renderTools() {
    const zoomed = html`
      <button class="quiet" aria-label="Move left" @click=${() => this.showPart([-0.3, 0.7])}>←</button>
      <button class="quiet" aria-label="Move right" @click=${() => this.showPart([0.3, 1.3])}>→</button>
      <button class="quiet" @click=${() => (this.zoom = undefined)}>Reset</button>
    `;
    return html`${this.zoom ? zoomed : nothing}
      <button class="quiet" title="Or drag a box on the map" @click=${() => this.showPart([0.25, 0.75])}>Zoom</button>`;
  }
}

/** Two fractions in order, and within 0 to 1. */
function between(a: number, b: number): Span {
  return [Math.max(0, Math.min(a, b)), Math.min(1, Math.max(a, b))];
}

function withinRows({ rows }: Cells, [from, to]: Span): Span {
  const clamp = (value: number) => Math.min(rows.at(-1) ?? value, Math.max(rows[0] ?? value, value));
  return [clamp(from), clamp(to)];
}

function channelsOf({ first, end }: Cells, column: number): string {
  const [from = 0, to = 0] = [first[column], end[column]];
  return to - from > 1 ? `Channels ${from} to ${to - 1}` : `Channel ${from}`;
}
