// A million ticks of births, deaths and edits. It fails on a broken invariant, or if memory keeps growing.
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { createTerrarium } from '../src/core.ts';
import { EDITS, violations } from '../tests/simulation/invariants.js';

const TICKS = 1_000_000;
const TICKS_PER_EDIT = 100;
const TICKS_PER_SAMPLE = 100_000;
/** V8 goes on compiling rare paths, and that code counts as held memory. */
const ALLOWED_GROWTH_BYTES = 1_000_000;

const breeds = { maturity: 2, interval: 4, crowdLimit: 8 };
const sim = createTerrarium({
  seed: 'soak',
  width: 320,
  height: 240,
  capacity: 120,
  life: { cellSize: 8, regrowth: 0.1 },
  species: {
    minnow: { count: 50, energy: {}, grazes: {}, breeds, lifespan: 30, corpse: 2, corpseSeeds: 3 },
    goat: { count: 20, movement: 'cells', breeds, lifespan: 10 },
    pike: { count: 2, hunts: ['minnow', 'goat'], energy: {}, digestion: 2, lifespan: 40 },
  },
});
const events = { spawned: 0, removed: 0, consumed: 0 };
for (const name in events) sim.on(name, () => events[name]++);

async function heldBytes() {
  globalThis.gc();
  await setTimeout(50);
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const random = sim.random('edits');
// Puppets never die, so they would slowly fill the world.
const edits = Object.values({ ...EDITS, puppet: EDITS.spawn });
const samples = [];
while (sim.tick < TICKS) {
  edits[Math.floor(random() * edits.length)](sim, random(), random(), random());
  for (const { name } of sim.species)
    if (sim.count(name) === 0 && sim.count() < sim.capacity) sim.spawn(name);
  sim.step(TICKS_PER_EDIT);
  assert.deepEqual(violations(sim), [], `at tick ${sim.tick}`);
  if (sim.tick % TICKS_PER_SAMPLE !== 0) continue;
  samples.push(await heldBytes());
  console.log(
    `tick ${sim.tick}: ${sim.count()} agents, ${(samples.at(-1) / 1e6).toFixed(2)} MB, ${JSON.stringify(events)}`,
  );
}
assert.ok(samples.at(-1) - samples[1] < ALLOWED_GROWTH_BYTES, 'memory kept growing');
