// What org.allanplanner.app.plot.Plot sends, and the arithmetic of its axes.
import { formatNumber, type Cell } from './text';
import type { Theme } from './theme';

export interface Axis {
  scale: 'log' | 'linear' | 'time';
  label: string;
  unit: string;
  min?: number;
  max?: number;
  cap?: number;
  /** What stands at 1, 2, 3, … in place of those numbers. */
  names?: string[];
  /** A second scale, on which a value is offset + step × value. */
  twin?: { label: string; unit: string; offset: number; step: number };
}

type Values = (number | null)[];

export interface Series {
  kind: 'line' | 'points' | 'joined' | 'band' | 'marker';
  name: string;
  /** Which one it is, of many that share a name. */
  detail?: string;
  x: Values;
  y?: Values;
  error?: Values;
  low?: Values;
  high?: Values;
  colour?: number;
  dashed?: boolean;
  thin?: boolean;
  hollow?: boolean;
  /** Of limits: where the true value lies. */
  pointing?: 'up' | 'down';
  clipped?: boolean;
}

export interface Plot {
  title: string;
  caption: string;
  x: Axis;
  y: Axis;
  series: Series[];
  marks: { axis: 'x' | 'y'; label: string; value: number }[];
  ranges: { name: string; from: number; to: number }[];
}

export type Span = [number, number];

/** What the user has dragged across, on the axes along which they moved. */
export interface Dragged {
  x?: Span;
  y?: Span;
}

const DAY_MS = 86_400_000;

export function colourOf(plot: Plot, series: Series, theme: Theme): string {
  const index = series.colour ?? plot.series.filter((other) => other.colour === undefined).indexOf(series);
  return theme.palette[index % theme.palette.length] ?? theme.muted;
}

/** The ends of an error bar or a band at one point. */
export function intervalAt(series: Series, index: number): Span | undefined {
  const [y, error, low, high] = [series.y, series.error, series.low, series.high].map((values) => values?.[index]);
  if (y != null && error != null) {
    return [y - error, y + error];
  }
  return low != null && high != null ? [low, high] : undefined;
}

export function drawable(axis: Axis, value: number | null | undefined): value is number {
  return value != null && (axis.scale !== 'log' || value > 0);
}

/** The part of a span between two fractions of its length on the screen. */
export function partOf(axis: Axis, [min, max]: Span, from: number, to: number): Span {
  const at = (part: number) => (axis.scale === 'log' ? min * (max / min) ** part : min + (max - min) * part);
  return [at(from), at(to)];
}

function spanOf(axis: Axis, values: (number | null | undefined)[], margin: number): Span {
  const shown = values.filter((value) => drawable(axis, value));
  const min = axis.min ?? shown.reduce((a, b) => Math.min(a, b), shown[0] ?? 1);
  const cap = axis.cap !== undefined && axis.cap > min ? axis.cap : Infinity;
  const max = Math.max(
    min,
    axis.max ??
      Math.min(
        cap,
        shown.reduce((a, b) => Math.max(a, b), min),
      ),
  );
  if (max - min <= 1e-12 * Math.abs(max)) {
    const half = axis.scale === 'time' ? DAY_MS : Math.abs(min) / 10 || 1;
    return [min - half, max + half];
  }
  const [low, high] = partOf(axis, [min, max], -margin, 1 + margin);
  return [axis.min ?? low, axis.max ?? high];
}

export function spanOfX(plot: Plot): Span {
  const fitted = plot.series.filter((series) => !series.clipped);
  return spanOf(
    plot.x,
    fitted.flatMap((series) => series.x),
    0.02,
  );
}

/** The span of the values within a span of x. An error bar that nears zero may not stretch a log axis far. */
export function spanOfY(plot: Plot, [from, to]: Span): Span {
  const values = plot.series
    .filter((series) => !series.clipped)
    .flatMap((series) =>
      series.x.flatMap((x, index) => {
        const y = series.y?.[index];
        const [low, high] = intervalAt(series, index) ?? [];
        const floor = plot.y.scale === 'log' && y != null ? y / 3 : -Infinity;
        return x != null && x >= from && x <= to ? [y, high, low == null ? null : Math.max(low, floor)] : [];
      }),
    );
  const marks = plot.marks.filter((mark) => mark.axis === 'y').map((mark) => mark.value);
  return spanOf(plot.y, [...values, ...marks], 0.05);
}

function evenTicks([min, max]: Span, most: number): number[] {
  const decade = 10 ** Math.floor(Math.log10((max - min) / most));
  const step = decade * ([1, 2, 5].find((factor) => (max - min) / (decade * factor) <= most) ?? 10);
  const first = Math.ceil(min / step);
  return Array.from({ length: Math.floor(max / step) - first + 1 }, (_, index) => (first + index) * step);
}

/** Round values for the ticks of an axis of numbers. */
export function ticksOf(axis: Axis, [min, max]: Span, most: number): number[] {
  if (axis.names) {
    const places = axis.names.map((_, index) => index + 1).filter((tick) => tick >= min && tick <= max);
    // Of many names, a few that can be read tell more than the first letters of all.
    const every = places.length > most ? Math.ceil((2 * places.length) / most) : 1;
    return places.filter((_, index) => index % every === Math.floor(every / 2));
  }
  if (axis.scale !== 'log' || max / min < 6) {
    return evenTicks([min, max], most);
  }
  const first = Math.floor(Math.log10(min));
  const powers = Array.from({ length: Math.ceil(Math.log10(max)) - first + 1 }, (_, index) => first + index);
  const stride = Math.ceil(Math.log10(max / min) / (most + 1));
  const within = (factors: number[]) =>
    powers
      .filter((power) => power % stride === 0)
      .flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)))
      .filter((tick) => tick >= min && tick <= max);
  const finer = stride === 1 ? [within([1, 2, 5]), within([1, 3])] : [];
  return finer.find((ticks) => ticks.length <= most) ?? within([1]);
}

/** The second scale of an axis, as an axis of its own, with the way to it. */
export function twinOf({ twin }: Axis) {
  const axis: Axis = { scale: 'linear', label: twin?.label ?? '', unit: twin?.unit ?? '' };
  return twin && { axis, at: (value: number) => twin.offset + twin.step * value, falling: twin.step < 0 };
}

/** The same place on the second scale, in brackets, or nothing if there is none. */
export function formatTwin(axis: Axis, value: number, span: Span): string {
  const twin = twinOf(axis);
  return twin ? ` (${formatValue(twin.axis, twin.at(value), ordered(twin.at(span[0]), twin.at(span[1])))})` : '';
}

export function ordered(a: number, b: number): Span {
  return [Math.min(a, b), Math.max(a, b)];
}

export function axisTitle(axis: Axis): string {
  return axis.unit ? `${axis.label} (${axis.unit})` : axis.label;
}

/** A value with its unit, and with enough digits to tell it from its neighbours in a span. */
export function formatValue(axis: Axis, value: number, [min, max]: Span): string {
  if (axis.scale === 'time') {
    return new Date(value).toISOString().slice(0, 16).replace('T', ' ') + ' UTC';
  }
  if (axis.names) {
    return axis.names[Math.round(value) - 1] ?? '';
  }
  const narrowness = Math.max(0, Math.ceil(Math.log10(Math.abs(value) / (max - min))));
  const whole = axis.scale === 'linear' && Number.isInteger(value);
  return `${formatNumber(value, whole ? 7 : Math.min(15, 3 + narrowness))} ${axis.unit}`.trim();
}

/** All series in one long table. */
export function rowsOf(plot: Plot): Cell[][] {
  const intervals = plot.series.some((series) => series.error ?? series.low);
  const twin = twinOf(plot.x);
  const place = (x: number) => (plot.x.scale === 'time' ? new Date(x).toISOString() : (plot.x.names?.[x - 1] ?? x));
  const rows = plot.series.flatMap((series) =>
    series.x.map((x, index) => [
      series.detail ?? series.name,
      x == null ? null : place(x),
      ...(twin ? [x == null ? null : twin.at(x)] : []),
      series.y?.[index] ?? null,
      ...(intervals ? (intervalAt(series, index) ?? [null, null]) : []),
    ]),
  );
  const axes = [plot.x, ...(twin ? [twin.axis] : []), plot.y];
  return [['Curve', ...axes.map(axisTitle), ...(intervals ? ['Low', 'High'] : [])], ...rows];
}
