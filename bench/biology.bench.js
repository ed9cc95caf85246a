// The outcomes under "Real schools and flocks" in docs/models.md, and what heeding by rank and traits cost.
import { createTerrarium } from '../src/core.ts';
import { RANGES } from '../src/scenes/gallery/worlds/mill.ts';
import { settledOrder, staysWhole } from './experiments/flocks.js';
import { median, report, sideBySide } from './measure.js';

const SEEDS = Array.from({ length: 20 }, (_, i) => i + 1);

function referenceFlock(settings, count = 20_000) {
  const side = Math.sqrt((count * Math.PI * 400) / 12);
  const species = { boid: { count, behaviour: 'flock', sight: 20, radius: 2, speed: 60, ...settings } };
  return createTerrarium({ seed: 1, width: side, height: side, edges: 'wrap', species });
}

function compareCosts() {
  const flocks = {
    plain: referenceFlock({}),
    'with traits': referenceFlock({}),
    'with an alignmentRange': referenceFlock({ alignmentRange: 12 }),
    'that heeds seven': referenceFlock({ heeds: 7 }),
  };
  const varied = flocks['with traits'];
  const trait = () => 0.8 + 0.4 * varied.random('traits')();
  for (const id of varied.agents()) varied.setTraits(id, { speed: trait(), size: trait(), sight: trait() });
  const ticks = Object.entries(flocks).map(([name, sim]) => [name, () => sim.step()]);
  const { plain, ...others } = sideBySide(Object.fromEntries(ticks), { rounds: 60, warmUp: 30 });
  for (const [name, time] of Object.entries(others))
    console.log(`       a flock ${name}: ${(time / plain).toFixed(2)} times a plain one's tick`);
}

export default function run() {
  for (const [name, range] of Object.entries(RANGES)) {
    const orders = SEEDS.map((seed) => settledOrder(seed, range));
    const [polarisation, milling] = ['polarisation', 'milling'].map((measure) =>
      median(orders.map((order) => order[measure])),
    );
    const mills = orders.filter((order) => order.milling > 0.6).length;
    console.log(
      `       range ${range}: median polarisation ${polarisation.toFixed(2)}, milling ${milling.toFixed(2)}; ${mills} mills`,
    );
    if (name === 'Mill') report('milling of the mill', milling, { atLeast: 0.6 });
    if (name === 'School') report('polarisation of the school', polarisation, { atLeast: 0.9 });
  }
  for (const sight of [15, 25]) {
    const [byDistance, byRank] = [0, 7].map(
      (heeds) => SEEDS.filter((seed) => staysWhole(seed, { heeds, sight })).length,
    );
    console.log(`       whole flocks of 20 at sight ${sight}: ${byDistance} by distance, ${byRank} by rank`);
  }
  compareCosts();
}
