import fc from 'fast-check';
import { createTerrarium, restoreTerrarium } from 'phaser-terrarium/core';
import { expect, it } from 'vitest';
import { EDITS, violations } from './invariants.js';

const NAMES = ['a', 'b', 'c'];
const some = (fields) => fc.record(fields, { requiredKeys: [] });
const settings = some({
  count: fc.nat(40),
  movement: fc.constantFrom('boids', 'cells'),
  speed: fc.constantFrom(0, 30, 200),
  radius: fc.constantFrom(0, 2, 9),
  sight: fc.constantFrom(1, 40, 1000),
  fieldOfView: fc.constantFrom(0, 120, 360),
  turnRate: fc.constantFrom(0, 90, 1e5),
  hunts: fc.subarray(NAMES),
  flocksWith: fc.subarray(NAMES),
  avoids: fc.subarray(NAMES),
  decisionInterval: fc.constantFrom(0, 0.2),
  solid: fc.boolean(),
  minSpeed: fc.constant(0),
  acceleration: fc.constantFrom(0, 240, 1e5),
  terrain: fc.constantFrom({ water: 0 }, { water: 0.3, road: 2 }, { wall: 1 }),
  evolves: fc.constant({ speed: 0.2, size: 0.2, sight: 0.2 }),
  flocks: fc.nat(3),
  corpse: fc.constantFrom(0, 0.3),
  corpseSeeds: fc.nat(4),
  lifespan: fc.constantFrom(0, 1),
  energy: fc.constantFrom(null, { drain: 60 }, {}),
  grazes: fc.constantFrom(null, {}),
  breeds: fc.constantFrom(
    null,
    { maturity: 0.1, interval: 0.3, above: 40 },
    { maturity: 0, interval: 0.1, courtship: true },
  ),
});
const species = settings.map((given) => (given.movement === 'cells' ? { ...given, solid: false } : given));
const scenarios = fc.record({
  seed: fc.nat(),
  width: fc.constantFrom(240, 333.3),
  height: fc.constant(240),
  depth: fc.constantFrom(0, 50),
  edges: fc.constantFrom('wrap', 'bounce'),
  tickRate: fc.constantFrom(20, 60),
  capacity: fc.constant(350),
  grid: fc.record({ shape: fc.constantFrom('hex', 'square') }),
  life: fc.record({ cellSize: fc.constant(12), solid: fc.boolean(), density: fc.constant(0.1) }),
  species: fc.record({ a: species, b: species, c: species }),
});
const unit = fc.nat(999).map((thousandths) => thousandths / 1000);
const edits = fc.array(
  fc.tuple(
    fc.constantFrom(...Object.keys(EDITS)),
    unit,
    unit,
    unit,
    fc.oneof(fc.nat(6), fc.nat(6), fc.nat(40)),
  ),
  {
    minLength: 10,
    maxLength: 30,
  },
);

it('keeps its invariants through any calls, and saving, restoring and the kernel change nothing', () => {
  fc.assert(
    fc.property(scenarios, edits, (scenario, calls) => {
      const sim = createTerrarium(scenario, { otherEntities: 400 });
      let copy = createTerrarium(scenario, { kernel: 'js', otherEntities: 400 });
      calls.forEach(([name, a, b, c, ticks], turn) => {
        // A question warms the caches of one world only, which must change nothing.
        for (const world of ['way', 'ask'].includes(name) ? [sim] : [sim, copy]) EDITS[name](world, a, b, c);
        if (turn % 4 === 0)
          copy = restoreTerrarium(copy.save(), { kernel: turn % 8 ? 'simd' : 'js', otherEntities: 400 });
        for (const world of [sim, copy]) world.step(ticks);
        if (ticks > 0) expect(violations(sim)).toEqual([]);
        expect([copy.hash(), copy.agents().join()]).toEqual([sim.hash(), sim.agents().join()]);
      });
    }),
    { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: 120 },
  );
});
