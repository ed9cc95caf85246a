// Long runs of births, deaths and edits, with restores in between; every pair of extremes; and random orders.
// It fails on a broken invariant, on a restored world that falls out of step, or if memory keeps growing.
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { getHeapCodeStatistics } from 'node:v8';
import { createTerrarium, restoreTerrarium } from '../src/core.ts';
import { playOrders } from '../tests/orders/random-orders.js';
import { LIVES, PAIRS, playExtremes } from '../tests/simulation/extremes.js';
import { attempt, EDITS, marsh, violations } from '../tests/simulation/invariants.js';

const TICKS_PER_EDIT = 100;
const RESTORES = 50;
const SAMPLES = 10;
const ORDER_WORLDS = 2000;
/** Known faults: in these worlds an order never ends, as the limits in docs/orders.md tell. Mending one takes it off the list. */
const STUCK_WORLDS = [204, 345, 423, 457, 1232, 1514, 1660, 1676, 1764, 1781, 1799, 1817, 1867];
/** What V8's own tables, and the meshes of a small map, may differ by between two samples. */
const NOISE_BYTES = 600_000;
/** Routes keep a bounded number of meshes and fields, which fill and are dropped over tens of thousands of ticks. */
const ROUTE_CACHE_BYTES = 4_000_000;

const OPTIONS = { layers: [marsh], otherEntities: 100 };
const breeds = { maturity: 2, interval: 4, crowdLimit: 8 };
const minnow = { count: 12, energy: {}, grazes: {}, breeds, lifespan: 30, corpse: 2, corpseSeeds: 3 };
const goat = { count: 6, movement: 'cells', breeds, lifespan: 10 };
const pike = { count: 2, hunts: ['minnow', 'goat'], energy: {}, digestion: 2, lifespan: 40 };

const POND = {
  seed: 'soak',
  width: 320,
  height: 240,
  capacity: 120,
  life: { cellSize: 8, regrowth: 0.1 },
  species: { minnow: { ...minnow, count: 50 }, goat: { ...goat, count: 20 }, pike },
};
const POND_EDITS = [
  'spawn',
  'remove',
  'kill',
  'place',
  'impulse',
  'behaviour',
  'circle',
  'wall',
  'clear',
  'destination',
  'tune',
  'table',
  'sow',
  'ask',
];

const EVERYTHING = {
  ...POND,
  capacity: 50,
  layers: { marsh: { type: 'custom', rule: 'marsh', shape: 'hex', cellSize: 40, rate: 0.2 } },
  species: {
    minnow: { ...minnow, evolves: { speed: 0.1, size: 0.1 } },
    goat: { ...goat, grazes: { layer: 'marsh' } },
    pike: { ...pike, solid: true, heeds: 3 },
  },
};
// Puppets never die, so they would slowly fill the world.
const ALL_EDITS = Object.keys(EDITS).filter((name) => name !== 'puppet');

/** Leaves out compiled code: V8 optimises a rare path only once it has run often, so that grows for millions of ticks. */
async function heldBytes() {
  globalThis.gc();
  await setTimeout(50);
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  const code = getHeapCodeStatistics();
  return heapUsed + external - code.code_and_metadata_size - code.bytecode_and_metadata_size;
}

function edit(sim, names) {
  const random = sim.random('edits');
  attempt(EDITS[names[Math.floor(random() * names.length)]], sim, random(), random(), random());
  for (const { index } of sim.species.filter(({ name }) => sim.count(name) === 0))
    attempt(EDITS.spawn, sim, random(), random(), (index + 0.5) / sim.species.length);
}

async function soak(scenario, edits, ticks, allowedGrowth) {
  const events = { spawned: 0, removed: 0, consumed: 0, arrived: 0, unreachable: 0 };
  const listenTo = (sim) => {
    for (const name in events) sim.on(name, () => events[name]++);
    return sim;
  };
  let sim = listenTo(createTerrarium(scenario, OPTIONS));
  const samples = [];
  while (sim.tick < ticks) {
    edit(sim, edits);
    const restored = sim.tick % (ticks / RESTORES) === 0 && restoreTerrarium(sim.save(), OPTIONS);
    sim.step(TICKS_PER_EDIT);
    assert.deepEqual(violations(sim), [], `at tick ${sim.tick}`);
    if (restored) {
      restored.step(TICKS_PER_EDIT);
      assert.equal(restored.hash(), sim.hash(), `a restored world is out of step at tick ${sim.tick}`);
      // In the second half one world runs on, since taking the restored one would hide a leak.
      if (sim.tick < ticks / 2) sim = listenTo(restored);
    }
    if (sim.tick % (ticks / SAMPLES) !== 0) continue;
    samples.push(await heldBytes());
    const megabytes = (samples.at(-1) / 1e6).toFixed(2);
    console.log(`tick ${sim.tick}: ${sim.count()} agents, ${megabytes} MB, ${JSON.stringify(events)}`);
  }
  assert.ok(samples.at(-1) - samples[SAMPLES / 2] < allowedGrowth, 'memory kept growing');
}

await soak(POND, POND_EDITS, 1_000_000, NOISE_BYTES);
await soak(EVERYTHING, ALL_EDITS, 100_000, NOISE_BYTES + ROUTE_CACHE_BYTES);

Object.keys(LIVES).forEach((life, turn, lives) => {
  const share = PAIRS.filter((_, i) => i % lives.length === turn);
  const { played, problems } = playExtremes(share, life, { ticks: 900 });
  assert.deepEqual(problems, []);
  console.log(`${played} pairs of extremes, ${life}`);
});

const seeds = Array.from({ length: ORDER_WORLDS }, (_, i) => i + 1);
assert.deepEqual(
  seeds.filter((seed) => playOrders(seed).length > 0),
  STUCK_WORLDS,
);
console.log(`${ORDER_WORLDS} random worlds of orders, ${STUCK_WORLDS.length} with an order that never ends`);
