import { readFileSync } from 'node:fs';
import { addComponent, addEntity, hasComponent } from 'bitecs';
import { createTerrarium, restoreTerrarium } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { OPTIONS } from '../simulation/save-world.js';

const village = (options) =>
  createTerrarium({ seed: 1, capacity: 99, species: { villager: { count: 40 } } }, options);
const register = (sim, length, options) =>
  sim.registerComponent('Bag', { slots: new Uint16Array(length) }, options);
const valuesOf = ({ slots }, id, width) => [...slots.subarray(id * width, (id + 1) * width)];

function fill(Bag, ids, width) {
  for (const id of ids) for (let at = id * width; at < (id + 1) * width; at++) Bag.slots[at] = at + 1;
}

/** Removes an agent and returns its id, which a new agent now has. */
function reuseId(sim) {
  const id = sim.agents()[7];
  sim.remove(id);
  sim.step();
  expect(sim.spawn('villager')).toBe(id);
  return id;
}

describe.each([
  ['four times idLimit', 4, (sim) => register(sim, 4 * sim.idLimit)],
  ['a fixed size and a stated width', 3, (sim) => register(sim, 100_000, { widths: { slots: 3 } })],
  ['spare room and a stated width', 1, (sim) => register(sim, 2 * sim.idLimit, { widths: { slots: 1 } })],
  ['idLimit + 1', 1, (sim) => register(sim, sim.idLimit + 1)],
  ['a fixed size', 1, (sim) => register(sim, 100_000)],
  ['a fixed size that idLimit divides', 1, (sim) => register(sim, 100_000), { otherEntities: 19_900 }],
  ['a power of two that idLimit divides', 1, (sim) => register(sim, 65_536), { otherEntities: 16_284 }],
])('a field of %s', (_, width, setUp, options) => {
  function filled() {
    const sim = village(options);
    const Bag = setUp(sim);
    fill(Bag, sim.agents(), width);
    return { sim, Bag };
  }

  it('is hashed in every value of an agent', () => {
    const { sim, Bag } = filled();
    const hashes = [sim.hash()];
    for (let slot = 0; slot < width; slot++) {
      Bag.slots[sim.agents()[30] * width + slot]++;
      hashes.push(sim.hash());
    }
    expect(new Set(hashes).size).toBe(width + 1);
  });

  it('is zeroed for a new agent, and for no other', () => {
    const { sim, Bag } = filled();
    const expected = Bag.slots.slice();
    const id = reuseId(sim);
    expect([...Bag.slots]).toEqual([...expected.fill(0, id * width, (id + 1) * width)]);
  });

  it.each([undefined, 24_900])('is restored, with otherEntities of %s', (otherEntities) => {
    const { sim, Bag } = filled();
    const chest = addEntity(sim.world);
    addComponent(sim.world, chest, Bag);
    fill(Bag, [chest], width);
    // Saved again before it is registered, as a tool that only passes saves on would do.
    const restored = restoreTerrarium(restoreTerrarium(sim.save()).save(), { otherEntities });
    expect(restored.hash()).toBe(sim.hash());
    const copy = setUp(restored);
    expect([restored.hash(), hasComponent(restored.world, chest, copy)]).toEqual([sim.hash(), true]);
    for (const id of [...sim.agents(), chest])
      expect(valuesOf(copy, id, width)).toEqual(valuesOf(Bag, id, width));
    for (const world of [sim, restored]) reuseId(world);
    expect(restored.hash()).toBe(sim.hash());
  });
});

describe('a field of unknown width', () => {
  it('is saved whole, and can be given its width later', () => {
    const sim = village();
    const Bag = register(sim, 100_000);
    fill(Bag, sim.agents(), 4);
    Bag.slots[99_999] = 7;
    expect(register(restoreTerrarium(sim.save()), 100_000).slots.join()).toBe(Bag.slots.join());

    const restored = restoreTerrarium(sim.save());
    expect(() => register(restored, 50_000)).toThrow(/Bag"\).slots: .*past its end.*100000/);
    const copy = register(restored, 100_000, { widths: { slots: 4 } });
    expect(copy.slots.join()).toBe(Bag.slots.join());
    expect(valuesOf(copy, reuseId(restored), 4)).toEqual([0, 0, 0, 0]);
  });

  it.each([1, 2, 2.5])('keeps the hash of a version 1 save, in an array of %s times idLimit', (times) => {
    const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
    const sim = restoreTerrarium(fixture('save-v1.bin'), OPTIONS);
    const { depth } = sim.registerComponent('Scar', {
      depth: new Float64Array(Math.ceil(times * sim.idLimit)),
    });
    expect(sim.hash()).toBe(JSON.parse(fixture('save-v1.json')).hash);
    depth[depth.length - 1] = times - 1;
    const copy = restoreTerrarium(sim.save(), OPTIONS).registerComponent('Scar', {
      depth: new Float64Array(depth.length),
    });
    expect(copy.depth.join()).toBe(depth.join());
  });
});

it('a width that does not fit is refused, and the saved values wait', () => {
  const sim = village();
  const { idLimit } = sim;
  expect(() => register(sim, 3 * idLimit, { widths: { slots: 4 } })).toThrow(/slots: .*4 \* sim.idLimit/);
  expect(() => register(sim, idLimit, { widths: { slot: 1 } })).toThrow(/widths: .*"slot"/);
  for (const slots of [0, 1.5, 1025, '4'])
    expect(() => register(sim, idLimit, { widths: { slots } })).toThrow(/widths.slots: expected/);
  fill(register(sim, 4 * idLimit), sim.agents(), 4);

  const restored = restoreTerrarium(sim.save());
  for (const times of [1, 5])
    expect(() => register(restored, times * idLimit)).toThrow(/save holds 4 for each/);
  expect(() => register(restored, 3 * idLimit + 1)).toThrow(/4 \* sim.idLimit/);
  register(restored, 4 * idLimit);
  expect(restored.hash()).toBe(sim.hash());
});

it('each value of a wide field is inherited by itself', () => {
  const sim = createTerrarium({
    seed: 1,
    species: { hare: { count: 20, breeds: { maturity: 0, interval: 1 }, evolves: { 'Bag.slots': 2 } } },
  });
  const Bag = register(sim, 3 * sim.idLimit);
  for (const id of sim.agents()) Bag.slots.set([1000, 2000, 3000], 3 * id);
  sim.step(120);
  const young = sim
    .agents()
    .slice(20)
    .map((id) => valuesOf(Bag, id, 3));
  expect(young.length).toBeGreaterThan(10);
  for (const values of young) expect(values.map((value) => Math.round(value / 100))).toEqual([10, 20, 30]);
  expect(young.some(([first, second]) => second - first !== 1000)).toBe(true);
});
