import { addComponent } from 'bitecs';
import { expect, it } from 'vitest';
import { compareSaves, createTerrarium, defineFeature } from '../../src/core.js';

const score = defineFeature({ name: 'score', state: { points: [0, 0] } });
const options = { features: [score] };

function peer() {
  const species = { bird: { count: 20 }, hawk: { count: 2 } };
  const sim = createTerrarium({ seed: 1, life: { density: 0 }, species }, options);
  const Bag = sim.registerComponent('Bag', { items: new Uint8Array(2 * sim.idLimit) });
  const wave = sim.registerState('wave', { number: 1 });
  sim.step(10);
  return { sim, Bag, wave, id: sim.agents('hawk')[1] };
}

it.each([
  ['tick', false, ({ sim }) => sim.step()],
  ['agents', false, ({ sim, id }) => sim.remove(id)],
  ['position.y', true, ({ sim, id }) => sim.place(id, { y: 5 })],
  ['Traits.size', true, ({ sim, id }) => sim.setTraits(id, { size: 2 })],
  ['Bag.items.1', true, ({ Bag, id }) => (Bag.items[2 * id + 1] = 7)],
  ['Bag', true, ({ sim, Bag, id }) => addComponent(sim.world, id, Bag)],
  ['layers.life (3, 4)', false, ({ sim }) => sim.layer('life').set(3, 4, 1)],
  ['obstacles.0', false, ({ sim }) => sim.addObstacle({ x: 1, y: 1, radius: 1 })],
  ['states.wave.number', false, ({ wave }) => wave.number++],
  ['feature:score.points.1', false, ({ sim }) => sim.feature(score).state.points[1]++],
  ['streams.user:loot', false, ({ sim }) => sim.random('loot')()],
])('names %s', (subject, ofAgent, change) => {
  const [one, other] = [peer(), peer()];
  change(other);
  const found = compareSaves(one.sim.save(), other.sim.saveText(), options);
  expect(found.subject).toBe(subject);
  expect(found.agent).toEqual(ofAgent ? { id: one.id, serial: 22, species: 'hawk' } : undefined);
  expect(found.values[0]).not.toEqual(found.values[1]);
  expect(compareSaves(other.sim.save(), one.sim.save(), options).subject).toBe(subject);
});

it('finds nothing where the hashes are equal', () => {
  const [one, other] = [peer(), peer()];
  other.sim.setLook(other.id, { tint: 0xff0000 });
  expect(other.sim.hash()).toBe(one.sim.hash());
  expect(compareSaves(one.sim.save(), other.sim.save(), options)).toBeNull();
});

it('points at a setting that may be the cause', () => {
  const [one, other] = [peer(), peer()];
  other.sim.configure('hawk', { speed: 10 });
  for (const { sim } of [one, other]) sim.step();
  expect(compareSaves(one.sim.save(), other.sim.save(), options).message).toMatch(
    /^position\.x of agent \d+ \(hawk, serial 21\) is [\d.]+ in the first save, and [\d.]+ in the second\. .* at species\.hawk\.speed\.$/,
  );
});
