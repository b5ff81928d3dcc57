// Turns a map into an ECharts option: one picture between two axes, and a colour bar.
import { GraphicComponent } from 'echarts/components';
import { use, type EChartsCoreOption } from 'echarts/core';
import { CHANNEL, paint, VIRIDIS, type Cells, type Window } from './heat-cells';
import { axisOption } from './line-option';
import type { Span } from './plot';
import { labelRich } from './text';
import { FONT, type Theme } from './theme';

use([GraphicComponent]);

const BAR_WIDTH = 12;
const NARROW = 480;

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
  colours: Span;
  size: { width: number; height: number };
  theme: Theme;
  saved: boolean;
}

/** On a phone the colour bar lies above the map, and otherwise to its right. */
export function boxesOf({ width, height }: MapView['size'], saved: boolean): { map: Box; bar: Box } {
  const narrow = width < NARROW;
  const [left, top] = [64, saved || narrow ? 64 : 10];
  const map = { left, top, width: Math.max(1, width - left - (narrow ? 14 : 104)), height: height - top - 46 };
  const bar = narrow
    ? { ...map, top: top - 10 - BAR_WIDTH, height: BAR_WIDTH }
    : { ...map, left: left + map.width + 12, width: BAR_WIDTH };
  return { map, bar };
}

function rectangle({ left, top, width, height }: Box, fill: unknown) {
  return { type: 'rect', silent: true, shape: { x: left, y: top, width, height }, style: { fill } };
}

export function heatOption({ cells, shown, colours, size, theme, saved }: MapView): EChartsCoreOption {
  const { map, bar } = boxesOf(size, saved);
  const lying = bar.width > bar.height;
  const plain = { splitLine: { show: false } };
  const barAxis = {
    ...axisOption(cells.z, colours, lying ? 4 : 6, theme),
    ...plain,
    gridIndex: 1,
    position: lying ? 'top' : 'right',
  };
  const noAxis = { gridIndex: 1, show: false };
  const colorStops = VIRIDIS.map((colour, index) => ({
    offset: index / (VIRIDIS.length - 1),
    color: `rgb(${colour.join()})`,
  }));
  const scale = saved ? 2 : devicePixelRatio;
  const image = paint(cells, shown, colours, [Math.round(map.width * scale), Math.round(map.height * scale)]);
  return {
    textStyle: { fontFamily: FONT },
    title: { show: saved, text: labelRich(cells.title), left: 16, top: 12, textStyle: { color: theme.text } },
    grid: [map, bar].map((box) => ({ ...box, outerBoundsMode: 'none' })),
    xAxis: [{ ...axisOption(CHANNEL, shown.x, lying ? 4 : 9, theme), ...plain }, lying ? barAxis : noAxis],
    yAxis: [{ ...axisOption(cells.y, shown.y, 7, theme), ...plain }, lying ? noAxis : barAxis],
    graphic: [
      rectangle(map, theme.grid),
      rectangle(bar, { type: 'linear', x: 0, y: lying ? 0 : 1, x2: lying ? 1 : 0, y2: 0, colorStops }),
      { type: 'image', silent: true, style: { image, x: map.left, y: map.top, width: map.width, height: map.height } },
    ],
  };
}
