// What org.allanplanner.app.plot.MapPlot sends, and how its cells become pixels.
import { drawable, type Axis, type Span } from './plot';

export interface Cells {
  title: string;
  caption: string;
  /** The channels. */
  x: Axis;
  y: Axis;
  /** The quantity that the colours show. */
  z: Axis;
  /** For each column: its first channel, the channel after its last, and the channel that a click picks. */
  first: number[];
  end: number[];
  picks: number[];
  /** The place of each row on the y axis, rising. */
  rows: number[];
  /** By row, then by column; null where there are no data. */
  values: (number | null)[][];
  /** Places that a diagnosis names, shown as arrows at the edge. */
  marks: { axis: 'x' | 'y'; value: number }[];
}

/** The part of a map that is in sight. */
export interface Window {
  x: Span;
  y: Span;
}

/** Viridis (van der Walt and Smith, CC0) at nine even steps. */
export const VIRIDIS = [
  [68, 1, 84],
  [71, 45, 123],
  [59, 82, 139],
  [44, 114, 142],
  [33, 145, 140],
  [40, 174, 128],
  [94, 201, 98],
  [173, 220, 48],
  [253, 231, 37],
] as const;

/** The share of cells that may lie beyond an end of the colour bar, so that one spike does not flatten the rest. */
const SATURATED = 0.002;

const place = (axis: Axis, value: number) => (axis.scale === 'log' ? Math.log(value) : value);
const unplace = (axis: Axis, at: number) => (axis.scale === 'log' ? Math.exp(at) : at);

/** How far along a span a value lies on the screen, from 0 to 1. */
export function fractionOf(axis: Axis, [min, max]: Span, value: number): number {
  return (place(axis, value) - place(axis, min)) / (place(axis, max) - place(axis, min));
}

export function columnSpans({ first, end }: Cells): Span[] {
  return first.map((channel, index) => [channel - 0.5, (end[index] ?? channel + 1) - 0.5]);
}

/** Rows meet half way between their places. */
export function rowSpans({ y, rows }: Cells): Span[] {
  const places = rows.map((row) => place(y, row));
  return places.map((at, index) => {
    const [before, after] = [places[index - 1], places[index + 1]];
    const down = before === undefined ? (after ?? at + 1) - at : at - before;
    const up = after === undefined ? down : after - at;
    return [unplace(y, at - down / 2), unplace(y, at + up / 2)];
  });
}

export function wholeWindow(cells: Cells): Window {
  const whole = (spans: Span[]): Span => [spans[0]?.[0] ?? 0, spans.at(-1)?.[1] ?? 1];
  return { x: whole(columnSpans(cells)), y: whole(rowSpans(cells)) };
}

export function indexAt(spans: Span[], value: number): number {
  return spans.findIndex(([from, to]) => value >= from && value <= to);
}

/** The ends of the colour bar. A linear one is centred on zero; a log one reaches up to the very worst channel. */
export function colourSpan({ z, values }: Cells): Span {
  const sizes = Float64Array.from(
    values.flat().filter((value) => drawable(z, value)),
    Math.abs,
  ).sort();
  const spare = Math.floor(sizes.length * SATURATED);
  if (z.scale !== 'log') {
    const high = sizes.at(-1 - spare) || 1;
    return [-high, high];
  }
  const low = z.min ?? sizes[spare] ?? 1;
  return [low, Math.max(sizes.at(-1) ?? 0, (z.min ? 100 : 10) * low)];
}

/** The pixels from and to which each span reaches: at least one if it is in sight at all. */
function pixelsOf(axis: Axis, spans: Span[], shown: Span, count: number): Span[] {
  return spans.map(([from, to]) => {
    if (to <= shown[0] || from >= shown[1]) {
      return [0, 0];
    }
    const pixel = (value: number) => Math.round(count * fractionOf(axis, shown, value));
    const start = Math.max(0, Math.min(count - 1, pixel(from)));
    return [start, Math.min(count, Math.max(start + 1, pixel(to)))];
  });
}

/** The value at each pixel. Where cells share one, the most extreme wins, so that no bad channel is lost. */
function pool(cells: Cells, shown: Window, width: number, height: number): Float64Array {
  const columns = pixelsOf(cells.x, columnSpans(cells), shown.x, width);
  const size = cells.z.scale === 'log' ? Number : Math.abs;
  const pooled = new Float64Array(width * height).fill(NaN);
  pixelsOf(cells.y, rowSpans(cells), shown.y, height).forEach(([bottom, top], row) => {
    columns.forEach(([left, right], column) => {
      const value = cells.values[row]?.[column] ?? NaN;
      for (let line = height - top; line < height - bottom && !Number.isNaN(value); line++) {
        for (let at = line * width + left; at < line * width + right; at++) {
          if (!(size(pooled[at] ?? NaN) >= size(value))) {
            pooled[at] = value;
          }
        }
      }
    });
  });
  return pooled;
}

const SHADES = Array.from({ length: 256 }, (_, shade) => {
  const at = (shade / 255) * (VIRIDIS.length - 1);
  const [below = [], above = []] = [VIRIDIS[Math.floor(at)], VIRIDIS[Math.ceil(at)]];
  return [...below.map((part, index) => part + ((above[index] ?? part) - part) * (at % 1)), 255];
});

/** A picture of the cells in sight, clear where there are no data. */
export function paint(cells: Cells, shown: Window, colours: Span, [width, height]: Span): HTMLCanvasElement {
  const image = new ImageData(width, height);
  pool(cells, shown, width, height).forEach((value, pixel) => {
    if (!Number.isNaN(value)) {
      const fraction = fractionOf(cells.z, colours, Math.min(colours[1], Math.max(colours[0], value)));
      image.data.set(SHADES[Math.round(255 * fraction)] ?? [], 4 * pixel);
    }
  });
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}
