import type uPlot from 'uplot';
import { colourOf } from '../ui/drawing';
import { lonePlaces } from './samples';

export const Height = 170;

const Day = 86_400;
const wholeSteps = Array.from({ length: 12 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat();
const secondSteps = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21_600, 43_200].concat(
  wholeSteps.map((days) => days * Day),
);

export interface Looks {
  width: number;
  locale: string;
  /** The custom property of each line's colour. */
  colours: string[];
  isSeconds: boolean;
  formatSeconds: (seconds: number) => string;
  onPoint: (index: number | undefined) => void;
}

/** uPlot's own labels are American and its colours fixed, so all of them are given here. */
export function optionsOf({ width, locale, colours, isSeconds, formatSeconds, onPoint }: Looks): uPlot.Options {
  const colour = (property: string) => colourOf(document.body, property);
  const counts = new Intl.NumberFormat(locale, { notation: 'compact', maximumSignificantDigits: 4 });
  const times = new Intl.DateTimeFormat(locale, { timeStyle: 'short' });
  const days = new Intl.DateTimeFormat(locale, { month: 'short', day: 'numeric' });
  const axis = { stroke: colour('--muted'), font: '11px "Inter Variable", system-ui', ticks: { show: false } };
  const timeLabel = (date: Date) => (date.getHours() + date.getMinutes() === 0 ? days : times).format(date);
  const valueLabel = (value: number) => (isSeconds && value > 0 ? formatSeconds(value) : counts.format(value));
  return {
    width,
    height: Height,
    padding: [10, 24, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    hooks: { setCursor: [(plot) => onPoint(plot.cursor.idx ?? undefined)] },
    scales: { y: { range: (_plot, _least, most) => [0, Math.max(most * 1.1, 4)] } },
    axes: [
      {
        ...axis,
        size: 26,
        space: 80,
        grid: { show: false },
        incrs: secondSteps.filter((step) => step >= 60),
        values: (_plot, ticks) => ticks.map((tick) => timeLabel(new Date(tick * 1000))),
      },
      {
        ...axis,
        size: (_plot, labels: string[] | null) => 12 + 6.5 * Math.max(4, ...(labels ?? []).map(({ length }) => length)),
        grid: { stroke: colour('--line'), width: 1 },
        incrs: isSeconds ? secondSteps : wholeSteps,
        values: (_plot, ticks) => ticks.map(valueLabel),
      },
    ],
    series: [{}, ...colours.map(colour).map(seriesIn)],
  };
}

function seriesIn(rgb: string): uPlot.Series {
  return {
    stroke: rgb,
    fill: rgb.replace(')', ', 0.1)'),
    width: 1.5,
    points: {
      show: false,
      size: 4,
      fill: rgb,
      filter: (plot, series) => lonePlaces(Array.from(plot.data[series] ?? [])),
    },
  };
}
