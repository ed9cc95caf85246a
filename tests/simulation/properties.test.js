import fc from 'fast-check';
import { createTerrarium, restoreTerrarium } from 'phaser-terrarium/core';
import { expect, it } from 'vitest';
import { attempt, EDITS, marsh, QUESTIONS, SETTLING_SECONDS, sunken, violations } from './invariants.js';

const NAMES = ['a', 'b', 'c'];
const settings = fc.record(
  {
    count: fc.nat(20),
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
    terrain: fc.constantFrom({ water: 0 }, { water: 0.3, road: 2 }, { wall: 1 }, { ground: 0 }),
    evolves: fc.constant({ speed: 0.2, size: 0.2, sight: 0.2 }),
    heeds: fc.constantFrom(0, 1, 7),
    alignmentRange: fc.constantFrom(null, 1),
    corpse: fc.constantFrom(0, 0.3),
    corpseSeeds: fc.nat(4),
    lifespan: fc.constantFrom(0, 1),
    energy: fc.constantFrom(null, { drain: 60 }, {}),
    grazes: fc.constantFrom(null, {}, { layer: 'marsh' }),
    breeds: fc.constantFrom(
      null,
      { maturity: 0.1, interval: 0.3, above: 40 },
      { maturity: 0, interval: 0.1, courtship: true },
    ),
  },
  { requiredKeys: ['count'] },
);
const species = settings.map((given) =>
  given.movement === 'cells' ? { ...given, solid: false, heeds: 0, alignmentRange: null } : given,
);
const scenarios = fc.record({
  seed: fc.nat(),
  width: fc.constantFrom(240, 333.3),
  height: fc.constant(240),
  depth: fc.constantFrom(0, 50),
  edges: fc.constantFrom('wrap', 'bounce'),
  tickRate: fc.constantFrom(20, 60),
  capacity: fc.constant(80),
  grid: fc.record({ shape: fc.constantFrom('hex', 'square') }),
  life: fc.record({ cellSize: fc.constant(12), solid: fc.boolean(), density: fc.constant(0.1) }),
  layers: fc.record({
    marsh: fc.record({
      type: fc.constant('custom'),
      rule: fc.constant('marsh'),
      shape: fc.constantFrom('hex', 'square'),
      cellSize: fc.constant(30),
      rate: fc.constantFrom(0, 3),
    }),
  }),
  obstacles: fc.constant([{ x: 0, y: 90, width: 400, height: 50, terrain: 'water' }]),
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

const OPTIONS = { otherEntities: 400, layers: [marsh] };

it('keeps its invariants through any calls, and saving, restoring and the kernel change nothing', () => {
  fc.assert(
    fc.property(scenarios, edits, (scenario, calls) => {
      const sim = createTerrarium(scenario, OPTIONS);
      let copy = createTerrarium(scenario, { ...OPTIONS, kernel: 'js' });
      calls.forEach(([name, a, b, c, ticks], turn) => {
        // A question warms the caches of one world only, which must change nothing.
        for (const world of QUESTIONS.includes(name) ? [sim] : [sim, copy])
          attempt(EDITS[name], world, a, b, c);
        if (turn % 4 === 0)
          copy = restoreTerrarium(copy.save(), { ...OPTIONS, kernel: turn % 8 ? 'simd' : 'js' });
        const { revision } = sim.state.obstacles;
        for (const world of [sim, copy]) world.step(ticks);
        const when = `after call ${turn}, ${name}, at tick ${sim.tick}`;
        if (ticks > 0) expect(violations(sim), when).toEqual([]);
        if (ticks >= SETTLING_SECONDS * sim.tickRate && sim.state.obstacles.revision === revision)
          expect(sunken(sim), when).toEqual([]);
        expect([copy.hash(), copy.agents().join()], when).toEqual([sim.hash(), sim.agents().join()]);
      });
    }),
    // Shrinking a failure would take many minutes.
    { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: 70, endOnFailure: true },
  );
});
