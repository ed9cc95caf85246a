// Table 1 of Adwan's paper: the frame rate of a shoal with three searches for each fish's nearest neighbour.
import { createTerrarium } from '../../src/core.js';
import { sideBySide } from '../measure.js';
import { figure, roughly, speedAgainst, table } from './markdown.js';
import { mapValues, series } from './support.js';

const NAMES = { exhaustive: 'exhaustive', pd: 'PD', epd: 'EPD', grid: 'grid' };
const SEARCHES = Object.keys(NAMES);
/** The paper's frames a second, for 100 to 1,000 fish. */
const REPORTED = {
  exhaustive: [100, 80, 75, 65, 54, 30, 22, 17, 13, 11],
  pd: [100, 80, 80, 75, 65, 35, 30, 30, 25, 25],
  epd: [100, 80, 85, 80, 70, 45, 38, 35, 32, 32],
};

function createShoal(count, search) {
  const tank = { seed: 'bench', width: 400, height: 400, depth: 400 };
  const sim = createTerrarium({
    ...tank,
    search,
    binLimit: 0,
    species: { fish: { count, behaviour: 'flock' } },
  });
  const fish = sim.agents();
  const shoal = {
    step: () => sim.step(),
    search() {
      const before = sim.work.distanceTerms;
      shoal.nearest = fish.map((id) => sim.nearest(id));
      shoal.terms = sim.work.distanceTerms - before;
    },
  };
  return shoal;
}

function measure(count, rounds = 11) {
  const shoals = mapValues(NAMES, (_, search) => createShoal(count, search));
  const work = SEARCHES.flatMap((name) => [
    [`${name} step`, shoals[name].step],
    [name, shoals[name].search],
  ]);
  const times = sideBySide(Object.fromEntries(work), { rounds });
  if (SEARCHES.some((name) => `${shoals[name].nearest}` !== `${shoals.exhaustive.nearest}`)) {
    throw new Error(`The searches found different neighbours among ${count} fish.`);
  }
  const results = mapValues(shoals, ({ terms }, name) => ({
    terms,
    ms: times[name],
    rate: 1000 / (times[name] + times[`${name} step`]),
  }));
  return { count, ...results };
}

export function nearestNeighbours(chart) {
  // Unreported, so that the first row is not timed cold.
  measure(100, 100);
  const rows = series(100, 1000, 100).map((count) => measure(count));
  const last = rows.at(-1);
  const gain = (name) => speedAgainst(last[name].rate / last.exhaustive.rate);
  const reportedGain = (name) => figure(REPORTED[name].at(-1) / REPORTED.exhaustive.at(-1), 1);
  const lines = [
    ...SEARCHES.map((name) => ({
      name: NAMES[name],
      points: rows.map((row) => [row.count, row[name].rate]),
    })),
    ...Object.entries(REPORTED).map(([name, rates], colour) => ({
      name: `Adwan: ${NAMES[name]}`,
      points: rates.map((rate, i) => [rows[i].count, rate]),
      colour,
      dashed: true,
    })),
  ];
  return `## Adwan's nearest-neighbour searches

Partial distance (PD) gives a candidate up as soon as its running sum passes the best so far. EPD starts from the distance to the last step's neighbour. A frame here is one tick of a shoal in a cube of 400 pixels, and then \`sim.nearest\` for every fish. All four searches found the same neighbours.

At ${figure(last.count)} fish, PD is ${gain('pd')} the exhaustive search, and EPD is ${gain('epd')} that search. Adwan's factors are ${reportedGain('pd')} and ${reportedGain('epd')}. The default \`grid\` search, which visits only nearby bins and senses in SIMD, is ${speedAgainst(last.grid.rate / last.epd.rate)} EPD.

${chart('searches', { title: 'Frames a second', across: 'fish', log: 'y', lines })}

${table(
  ['fish', ...Object.values(NAMES), ...Object.keys(REPORTED).map((name) => `Adwan: ${NAMES[name]}`)],
  rows.map((row, i) => [
    figure(row.count),
    ...SEARCHES.map((name) => roughly(row[name].rate)),
    ...Object.values(REPORTED).map((rates) => rates[i]),
  ]),
)}

The search alone, for all ${figure(last.count)} fish. A term is one squared difference along an axis. PD and EPD still visit every pair, so they cannot go below a third of the exhaustive search's terms.

${table(
  ['search', 'terms', 'share of exhaustive', 'ms'],
  SEARCHES.map((name) => [
    NAMES[name],
    figure(last[name].terms),
    `${figure((100 * last[name].terms) / last.exhaustive.terms, 1)}%`,
    roughly(last[name].ms),
  ]),
)}`;
}
