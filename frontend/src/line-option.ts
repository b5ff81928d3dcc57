// Turns a plot into an ECharts option.
import type { CustomSeriesRenderItem } from 'echarts';
import { CustomChart, LineChart } from 'echarts/charts';
import { LegendComponent, MarkAreaComponent, MarkLineComponent } from 'echarts/components';
import { use, type EChartsCoreOption } from 'echarts/core';
import { html, render } from 'lit';
import { axisTitle, colourOf, drawable, formatTwin, formatValue, intervalAt } from './plot';
import { ordered, spanOfY, ticksOf, twinOf } from './plot';
import type { Axis, Plot, Series, Span } from './plot';
import { labelHtml, labelRich, tickFormat } from './text';
import { FONT, PAPER_FONT, type Theme } from './theme';

use([LineChart, CustomChart, LegendComponent, MarkAreaComponent, MarkLineComponent]);

const RICH = { sub: { fontSize: 9, padding: [6, 0, 0, 0] } };
const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond'];
const MOST_TOOLTIP_LINES = 10;
const LEGEND_ROW_PX = 20;
export const BAND_OPACITY = 0.18;
export const RANGE_OPACITY = 0.11;

/** What is being looked at, and how. */
export interface View {
  plot: Plot;
  hidden: ReadonlySet<string>;
  span: Span;
  dragged?: Span;
  width: number;
  theme: Theme;
  saved: boolean;
}

export function axisOption(axis: Axis, span: Span, mostTicks: number, theme: Theme) {
  const time = axis.scale === 'time';
  const values = time ? [] : ticksOf(axis, span, mostTicks);
  const ticks = time ? {} : { customValues: values };
  const width = Math.max(40, (55 * mostTicks) / values.length - 6);
  const named = { formatter: (value: number) => axis.names?.[value - 1] ?? '', width, overflow: 'truncate' };
  const labels = time ? {} : axis.names ? named : { formatter: tickFormat(values) };
  return {
    type: axis.scale === 'linear' ? 'value' : axis.scale,
    min: span[0],
    max: span[1],
    splitNumber: Math.min(5, mostTicks),
    name: labelRich(axisTitle(axis)),
    nameLocation: 'middle',
    nameGap: 28,
    nameTextStyle: { color: theme.text, fontSize: 12, rich: RICH },
    axisLine: { show: true, onZero: false, lineStyle: { color: theme.muted } },
    axisTick: { show: true, ...ticks },
    axisLabel: { color: theme.muted, hideOverlap: true, ...ticks, ...labels },
    splitLine: { show: true, lineStyle: { color: theme.grid } },
  };
}

/** The second scale of an axis along the top, if it has one. */
export function twinOption(axis: Axis, span: Span, mostTicks: number, theme: Theme) {
  const twin = twinOf(axis);
  if (!twin) {
    return [];
  }
  const option = axisOption(twin.axis, ordered(twin.at(span[0]), twin.at(span[1])), mostTicks - 1, theme);
  return [
    { ...option, position: 'top', inverse: twin.falling, splitLine: { show: false }, axisPointer: { show: false } },
  ];
}

/** A band as one polygon, or error bars as one line each. */
function intervalOption({ plot, span, theme }: View, series: Series, [floor]: Span) {
  const colour = colourOf(plot, series, theme);
  const bars = series.x.flatMap((x, index) => {
    const ends = intervalAt(series, index);
    return drawable(plot.x, x) && ends && drawable(plot.y, ends[1])
      ? [{ x, low: Math.max(ends[0], floor), high: ends[1] }]
      : [];
  });
  const renderItem: CustomSeriesRenderItem = (_, api) => {
    const lows = bars.map((bar) => api.coord([bar.x, Math.min(bar.low, bar.high)]));
    const highs = bars.map((bar) => api.coord([bar.x, bar.high]));
    if (series.kind === 'band') {
      const points = [...lows, ...highs.reverse()];
      return { type: 'polygon', shape: { points }, style: { fill: colour, opacity: BAND_OPACITY } };
    }
    const children = lows.map(([x, y1], index) => ({
      type: 'line' as const,
      shape: { x1: x, x2: x, y1, y2: highs[index]?.[1] },
      style: { stroke: colour, lineWidth: 1.2 },
    }));
    return { type: 'group', children };
  };
  const itemStyle = { color: colour, opacity: BAND_OPACITY };
  return {
    type: 'custom',
    name: series.name,
    silent: true,
    clip: true,
    z: 1,
    itemStyle,
    renderItem,
    data: [[span[0], floor]],
  };
}

function curveOption({ plot, theme }: View, series: Series) {
  const colour = colourOf(plot, series, theme);
  const marker = series.kind === 'marker';
  const joined = series.kind === 'line' || series.kind === 'joined';
  return {
    type: 'line',
    name: series.name,
    silent: true,
    z: marker ? 5 : joined ? 2 : 3,
    data: series.x.flatMap((x, index) => {
      const y = series.y?.[index];
      return drawable(plot.x, x) ? [[x, drawable(plot.y, y) ? y : null]] : [];
    }),
    symbol: series.kind === 'line' ? 'none' : symbolOf(plot, series),
    symbolSize: marker ? 13 : series.pointing ? 10 : series.thin ? 4 : 6,
    symbolRotate: series.pointing === 'down' ? 180 : 0,
    showAllSymbol: true,
    itemStyle: {
      color: colour,
      ...(marker && { borderColor: theme.surface, borderWidth: 2 }),
      ...(series.hollow && { color: theme.surface, borderColor: colour, borderWidth: 1.2 }),
    },
    lineStyle: { color: colour, width: joined ? (series.thin ? 1.1 : 2.2) : 0, type: series.dashed ? [6, 4] : 'solid' },
  };
}

/** Series of points differ in shape as well as in colour. */
export function symbolOf(plot: Plot, series: Series): string {
  if (series.pointing) {
    return 'triangle';
  }
  const withPoints = plot.series.filter(({ kind, hollow }) => !hollow && (kind === 'points' || kind === 'joined'));
  return SYMBOLS[withPoints.indexOf(series) % SYMBOLS.length] ?? 'circle';
}

function annotations({ plot, span, dragged, theme }: View) {
  const clamp = (x: number) => Math.min(span[1], Math.max(span[0], x));
  const marks = plot.marks.map(({ axis, label, value }) => ({
    [`${axis}Axis`]: value,
    label: { formatter: () => labelRich(label), position: axis === 'x' ? 'end' : 'insideEndTop' },
  }));
  const markLine = {
    symbol: 'none',
    precision: -1,
    lineStyle: { color: theme.muted, type: [3, 3] },
    label: { color: theme.text, rich: RICH },
    data: marks,
  };
  const ranges = plot.ranges.map(({ name, from, to }, index) => ({
    type: 'line',
    name,
    silent: true,
    z: 0,
    itemStyle: { color: theme.muted, opacity: RANGE_OPACITY * (index + 1) },
    markArea: {
      itemStyle: { color: theme.muted, opacity: RANGE_OPACITY },
      data: [[{ xAxis: clamp(from) }, { xAxis: clamp(to) }]],
    },
  }));
  const markArea = {
    itemStyle: { color: theme.palette[0], opacity: BAND_OPACITY },
    data: dragged ? [dragged.map((x) => ({ xAxis: clamp(x) }))] : [],
  };
  return [...ranges, { type: 'line', silent: true, markLine, markArea }];
}

/** Each curve's value nearest to x, built as elements so that names stay text. */
function tooltip({ plot, span, theme }: View, shown: Series[], spanY: Span, x: number): HTMLElement {
  const place = (value: number) => (plot.x.scale === 'log' ? Math.log(value) : value);
  const reach = (place(span[1]) - place(span[0])) / 40;
  const value = (y: number) => formatValue(plot.y, y, spanY);
  const lines = shown.flatMap((series) => {
    const distances = series.x.map((at) => (drawable(plot.x, at) ? Math.abs(place(at) - place(x)) : Infinity));
    const nearest = distances.reduce((a, b) => Math.min(a, b), reach);
    const index = distances.indexOf(nearest);
    const y = series.y?.[index];
    const ends = intervalAt(series, index)?.map(value).join(' to ');
    const text = y == null ? ends : value(y) + (ends ? ` (${ends})` : '');
    const dot = html`<span style="color: ${colourOf(plot, series, theme)}">●</span>`;
    return text ? [html`<div>${dot} ${labelHtml(series.detail ?? series.name)}: <strong>${text}</strong></div>`] : [];
  });
  const box = document.createElement('div');
  render(
    html`<div>
        ${labelHtml(plot.x.label)}: <strong>${formatValue(plot.x, x, span)}</strong>${formatTwin(plot.x, x, span)}
      </div>
      ${lines.slice(0, MOST_TOOLTIP_LINES)}`,
    box,
  );
  return box;
}

function legendOf(plot: Plot, hidden: ReadonlySet<string>) {
  return [
    ...namedOnce(plot)
      .filter(({ name }) => !hidden.has(name))
      .map(({ name, kind }) => ({
        name,
        ...(kind === 'band' && { icon: 'rect' }),
        ...(kind === 'line' && { itemStyle: { opacity: 0 } }),
      })),
    ...plot.ranges.map(({ name }) => ({ name, icon: 'rect' })),
  ];
}

/** The first series of each name. */
export function namedOnce({ series }: Plot): Series[] {
  return series.filter((each, index) => each.name && series.findIndex(({ name }) => name === each.name) === index);
}

/** The room that the legend of a saved figure takes, as its entries wrap. */
export function legendHeight(plot: Plot, hidden: ReadonlySet<string>, width: number): number {
  let [rows, used] = [0, Infinity];
  for (const { name } of legendOf(plot, hidden)) {
    const entry = 38 + 5.6 * name.length;
    [rows, used] = used + entry > width - 10 ? [rows + 1, entry] : [rows, used + entry];
  }
  return rows * LEGEND_ROW_PX;
}

/** The legend, which the page shows as text but a saved figure must hold itself, and a frame in place of the grid. */
function savedFrame({ plot, hidden, width, theme }: View, top: number) {
  const textStyle = { color: theme.text, fontSize: 11, rich: RICH };
  const bottom = 8 + legendHeight(plot, hidden, width);
  return {
    textStyle: { fontFamily: PAPER_FONT },
    legend: { data: legendOf(plot, hidden), bottom: 0, itemHeight: 8, itemGap: 8, formatter: labelRich, textStyle },
    grid: { show: true, borderColor: theme.muted, left: 6, right: 16, top, bottom, outerBoundsMode: 'same' },
  };
}

export function lineOption(view: View): EChartsCoreOption {
  const { plot, span, theme } = view;
  const shown = plot.series.filter((series) => !view.hidden.has(series.name));
  const spanY = spanOfY({ ...plot, series: shown }, span);
  const top = plot.marks.some((mark) => mark.axis === 'x') ? 24 : 10;
  const mostTicks = Math.max(4, Math.min(10, Math.floor(view.width / 70)));
  const lines = view.saved && { splitLine: { show: false } };
  return {
    useUTC: true,
    textStyle: { fontFamily: FONT },
    grid: { left: 4, right: 14, top, bottom: 4, outerBoundsMode: 'same' },
    xAxis: [{ ...axisOption(plot.x, span, mostTicks, theme), ...lines }, ...twinOption(plot.x, span, mostTicks, theme)],
    yAxis: { ...axisOption(plot.y, spanY, 7, theme), ...lines },
    tooltip: {
      trigger: 'axis',
      confine: true,
      className: 'chart-tooltip',
      backgroundColor: theme.surface,
      borderColor: theme.grid,
      textStyle: { color: theme.text, fontSize: 12 },
      axisPointer: { axis: 'x' },
      formatter: ([first]: { axisValue: number }[]) => (first ? tooltip(view, shown, spanY, first.axisValue) : ''),
    },
    series: [
      ...shown.filter((series) => series.y).map((series) => curveOption(view, series)),
      ...shown.filter((series) => series.error ?? series.low).map((series) => intervalOption(view, series, spanY)),
      ...annotations(view),
    ],
    ...(view.saved && savedFrame(view, top)),
  };
}
