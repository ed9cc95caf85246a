import uPlot from 'uplot';
import type { Session } from '../world/session.js';
import type { TraitName } from '../world/traits.js';
import { clockTime, colourOf, element } from './dom.js';

const HEIGHT = 92;
/** Seconds that the chart spans before it has that many to show. */
const LEAST_SPAN = 60;
/** How far from 1 a trait's axis reaches, at least. */
const LEAST_DRIFT = 0.05;
const AXIS: uPlot.Axis = {
  gap: 2,
  stroke: '#8fb3b3',
  font: '10px system-ui, sans-serif',
  ticks: { show: false },
  grid: { stroke: '#ffffff14', width: 1 },
};

/** Each species' count over time, or its mean of one trait. */
export class Chart {
  readonly element: HTMLElement;
  private readonly plot: uPlot;
  private drawn?: object;

  constructor(
    private readonly session: Session,
    readonly trait?: TraitName,
  ) {
    const { species } = session.sim;
    const label = trait ? `Mean ${trait} over time` : 'Numbers over time';
    this.element = element('div', { class: 'chart', role: 'img', 'aria-label': label });
    // Each count has a scale of its own, so that a few hunters can be compared with thousands of prey.
    const fromZero: uPlot.Scale = { range: (_chart, _least, most) => [0, 1.08 * (most || 1)] };
    const options: uPlot.Options = {
      width: 220,
      height: HEIGHT,
      padding: [trait ? 6 : 2, 12, 0, 2],
      pxAlign: 0,
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: (_chart, first, last) => [first, Math.max(last, first + LEAST_SPAN)] },
        y: {
          range: (_chart, least, most) => [
            Math.min(least ?? 1, 1 - LEAST_DRIFT),
            Math.max(most ?? 1, 1 + LEAST_DRIFT),
          ],
        },
        ...Object.fromEntries(species.map(({ index }) => [`y${index}`, fromZero])),
      },
      axes: [
        {
          ...AXIS,
          size: 18,
          incrs: [15, 30, 60, 120, 300, 600, 1200, 1800],
          values: (_chart, times) => times.map((time) => (time > 0 ? clockTime(time) : '')),
        },
        {
          ...AXIS,
          show: trait !== undefined,
          size: 32,
          space: 18,
          values: (_chart, means) => means.map((mean) => `${Math.round(100 * mean)}%`),
        },
      ],
      series: [
        {},
        ...species.map((one) => ({
          scale: trait ? 'y' : `y${one.index}`,
          stroke: colourOf(session, one),
          width: 1.5,
          dash: one.hunts.length > 0 ? [4, 3] : [],
          points: { show: false },
        })),
      ],
    };
    this.plot = new uPlot(options, [[], ...species.map(() => [])], this.element);
  }

  update(): void {
    const { trait, plot } = this;
    const { census, drift = [] } = this.session.play;
    const width = this.element.clientWidth;
    if (width === 0) return;
    if (width !== plot.width) plot.setSize({ width, height: HEIGHT });
    const last = (trait ? drift : census).at(-1);
    if (this.drawn === last) return;
    this.drawn = last;
    const rows = trait ? drift.map((row) => [row.second, ...row[trait]]) : census;
    plot.setData(plot.series.map((_, column) => rows.map((row) => row[column])) as uPlot.AlignedData);
  }

  destroy(): void {
    this.plot.destroy();
    this.element.remove();
  }
}
