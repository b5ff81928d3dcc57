// Turns a map into an ECharts option: one picture between two axes, and a colour bar.
import { GraphicComponent } from 'echarts/components';
import { use, type EChartsCoreOption } from 'echarts/core';
import { fractionOf, paint, VIRIDIS, type Cells, type Window } from './heat-cells';
import { axisOption, twinOption } from './line-option';
import type { Dragged, Span } from './plot';
import { FONT, PAPER_FONT, type Theme } from './theme';

use([GraphicComponent]);

const BAR_WIDTH = 12;
const NARROW = 480;
const TWIN_HEIGHT = 38;
const ARROW = 7;

/** Where the cells lie in a chart, in pixels. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** What is being looked at, and how. */
export interface MapView {
  cells: Cells;
  shown: Window;
  dragged?: Dragged;
  colours: Span;
  size: { width: number; height: number };
  theme: Theme;
  saved: boolean;
}

/** On a phone the colour bar lies above the map, and otherwise to its right. */
export function boxesOf({ width, height }: MapView['size'], cells: Cells, saved: boolean): { map: Box; bar: Box } {
  const narrow = !saved && width < NARROW;
  const above = narrow ? 64 : 10;
  const [left, top] = [64, above + (cells.x.twin ? TWIN_HEIGHT : 0)];
  const map = { left, top, width: Math.max(1, width - left - (narrow ? 14 : 104)), height: height - top - 46 };
  const bar = narrow
    ? { ...map, top: above - 10 - BAR_WIDTH, height: BAR_WIDTH }
    : { ...map, left: left + map.width + 12, width: BAR_WIDTH };
  return { map, bar };
}

function rectangle({ left, top, width, height }: Box, fill: unknown) {
  return { type: 'rect', silent: true, shape: { x: left, y: top, width, height }, style: { fill } };
}

/** The arrows of the marks, which point into the map from its top and its right, and the box that was dragged. */
function overlays({ cells, shown, dragged, theme }: MapView, map: Box) {
  const across = (value: number) => map.left + map.width * fractionOf(cells.x, shown.x, value);
  const down = (value: number) => map.top + map.height * (1 - fractionOf(cells.y, shown.y, value));
  const arrows = cells.marks
    .filter(({ axis, value }) => value >= shown[axis][0] && value <= shown[axis][1])
    .map(({ axis, value }) => ({
      type: 'polygon',
      silent: true,
      z: 2,
      x: axis === 'x' ? across(value) : map.left + map.width,
      y: axis === 'x' ? map.top : down(value),
      rotation: axis === 'x' ? 0 : -Math.PI / 2,
      shape: {
        points: [
          [0, ARROW],
          [-ARROW * 0.7, -2],
          [ARROW * 0.7, -2],
        ],
      },
      style: { fill: theme.palette[1], stroke: '#ffffff' },
    }));
  if (!dragged) {
    return arrows;
  }
  const [[left, right], [bottom, top]] = [dragged.x ?? shown.x, dragged.y ?? shown.y];
  const box = {
    left: across(left),
    top: down(top),
    width: across(right) - across(left),
    height: down(bottom) - down(top),
  };
  return [...arrows, { ...rectangle(box, ''), z: 2, style: { fill: 'rgb(255,255,255,0.3)', stroke: '#ffffff' } }];
}

export function heatOption(view: MapView): EChartsCoreOption {
  const { cells, shown, colours, size, theme, saved } = view;
  const { map, bar } = boxesOf(size, cells, saved);
  const lying = bar.width > bar.height;
  const mostTicks = Math.max(4, Math.min(9, Math.floor(map.width / 60)));
  const plain = { splitLine: { show: false } };
  const barAxis = {
    ...axisOption(cells.z, colours, lying ? 4 : 6, theme),
    ...plain,
    gridIndex: 1,
    position: lying ? 'top' : 'right',
    nameGap: lying ? 28 : 58,
  };
  const noAxis = { gridIndex: 1, show: false };
  const colorStops = VIRIDIS.map((colour, index) => ({
    offset: index / (VIRIDIS.length - 1),
    color: `rgb(${colour.join()})`,
  }));
  const scale = saved ? 4 : devicePixelRatio;
  const image = paint(cells, shown, colours, [Math.round(map.width * scale), Math.round(map.height * scale)]);
  return {
    textStyle: { fontFamily: saved ? PAPER_FONT : FONT },
    grid: [map, bar].map((box) => ({ ...box, outerBoundsMode: 'none' })),
    xAxis: [
      { ...axisOption(cells.x, shown.x, mostTicks, theme), ...plain },
      lying ? barAxis : noAxis,
      ...twinOption(cells.x, shown.x, mostTicks, theme),
    ],
    yAxis: [{ ...axisOption(cells.y, shown.y, 7, theme), ...plain }, lying ? noAxis : barAxis],
    graphic: [
      rectangle(map, theme.grid),
      rectangle(bar, { type: 'linear', x: 0, y: lying ? 0 : 1, x2: lying ? 1 : 0, y2: 0, colorStops }),
      { type: 'image', silent: true, style: { image, x: map.left, y: map.top, width: map.width, height: map.height } },
      ...overlays(view, map),
    ],
  };
}
