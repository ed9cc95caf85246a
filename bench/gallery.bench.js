// The outcomes in docs/gallery.md, over 20 seeds, and the cost of the murmuration.
import { AIRCRAFT_RADIUS, createTraffic } from '../src/scenes/gallery/worlds/flights.js';
import { createMurmuration } from '../src/scenes/gallery/worlds/murmuration.js';
import { crumbsBroughtHome, evacuate, flyAndWatch } from './gallery/outcomes.js';
import { median, report, sideBySide } from './measure.js';

const SEEDS = Array.from({ length: 20 }, (_, i) => i + 1);

function summarise(what, values) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  console.log(
    `       ${what}: median ${median(values).toFixed(2)}, from ${least.toFixed(2)} to ${most.toFixed(2)}`,
  );
  return { least, most };
}

/** Summarises two measures on each seed, and their ratio. */
function compare(measures) {
  const [first, second] = Object.entries(measures).map(([what, measure]) => {
    const values = SEEDS.map(measure);
    summarise(what, values);
    return values;
  });
  return summarise(
    'ratio',
    first.map((value, i) => value / second[i]),
  );
}

export default function run() {
  const sim = createMurmuration(1);
  sim.step(10 * sim.tickRate);
  const { tick } = sideBySide({ tick: () => sim.step() }, { rounds: 100 });
  report('ms a tick of 100,000 starlings', tick, { atMost: 1000 / sim.tickRate });

  const ants = compare({
    'crumbs with pheromones': (seed) => crumbsBroughtHome(seed, true),
    'crumbs without': (seed) => crumbsBroughtHome(seed, false),
  });
  report('least gain from pheromones', ants.least, { atLeast: 2 });

  const hall = compare({
    'seconds through two exits': (seed) => evacuate(seed, 2),
    'seconds through four': (seed) => evacuate(seed, 4),
  });
  report('least ratio of the times', hall.least, { atLeast: 1.6 });
  report('greatest ratio of the times', hall.most, { atMost: 2.4 });

  const skies = SEEDS.map((seed) => flyAndWatch(createTraffic(seed), 180));
  const least = (field) =>
    summarise(
      field,
      skies.map((sky) => sky[field]),
    ).least;
  least('landed');
  report('least pixels between aircraft', least('separation'), { atLeast: 2 * AIRCRAFT_RADIUS });
  report('least pixels from a zone', least('clearance'), { atLeast: 0 });
}
