import uPlot from 'uplot';
import type { Session } from '../world/session.js';
import { clockTime, colourOf, element, portrait, setText } from './dom.js';

const CHART_HEIGHT = 92;
/** Seconds that the chart spans before it has that many to show. */
const LEAST_SPAN = 60;

/** The seed, each species' count, and a chart of the counts over time. */
export class Census {
  readonly element: HTMLElement;
  private readonly counts: HTMLElement[];
  private readonly plot = element('div', { class: 'chart', role: 'img', 'aria-label': 'Numbers over time' });
  private readonly chart: uPlot;
  private drawn?: number[];

  constructor(private readonly session: Session) {
    const { species, seed, kernel } = session.sim;
    this.counts = species.map(() => element('b'));
    const rows = species.map((one, index) => {
      const row = element(
        'li',
        {},
        portrait(session, one),
        element('span', {}, one.name),
        this.counts[index],
      );
      row.style.color = colourOf(session, one);
      return row;
    });
    const title = element('h1', {}, 'Terrarium');
    const source = element('span', { class: 'seed' }, `seed ${seed} · ${kernel === 'simd' ? 'SIMD' : 'JS'}`);
    this.element = element(
      'section',
      { class: 'card census', 'aria-label': 'Populations' },
      element('header', {}, title, source),
      element('ul', {}, ...rows),
      this.plot,
    );

    // Each species has a scale of its own, so that a few hunters can be compared with thousands of prey.
    const fromZero: uPlot.Scale = { range: (_chart, _least, most) => [0, 1.08 * (most || 1)] };
    const options: uPlot.Options = {
      width: 220,
      height: CHART_HEIGHT,
      padding: [2, 12, 0, 2],
      pxAlign: 0,
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: (_chart, first, last) => [first, Math.max(last, first + LEAST_SPAN)] },
        ...Object.fromEntries(species.map(({ index }) => [`y${index}`, fromZero])),
      },
      axes: [
        {
          size: 18,
          gap: 2,
          stroke: '#8fb3b3',
          font: '10px system-ui, sans-serif',
          incrs: [15, 30, 60, 120, 300],
          ticks: { show: false },
          grid: { stroke: '#ffffff14', width: 1 },
          values: (_chart, times) => times.map((time) => (time > 0 ? clockTime(time) : '')),
        },
        { show: false },
      ],
      series: [
        {},
        ...species.map((one) => ({
          scale: `y${one.index}`,
          stroke: colourOf(session, one),
          width: 1.5,
          dash: one.hunts.length > 0 ? [4, 3] : [],
          points: { show: false },
        })),
      ],
    };
    this.chart = new uPlot(options, [[], ...species.map(() => [])], this.plot);
  }

  update(): void {
    const { sim, play } = this.session;
    sim.species.forEach(({ name }, index) =>
      setText(this.counts[index], sim.count(name).toLocaleString('en')),
    );
    const width = this.plot.clientWidth;
    if (width === 0) return;
    if (width !== this.chart.width) this.chart.setSize({ width, height: CHART_HEIGHT });
    if (this.drawn === play.census.at(-1)) return;
    this.drawn = play.census.at(-1);
    const column = (index: number): number[] => play.census.map((row) => row[index]);
    this.chart.setData([column(0), ...sim.species.map(({ index }) => column(index + 1))]);
  }

  destroy(): void {
    this.chart.destroy();
    this.element.remove();
  }
}
