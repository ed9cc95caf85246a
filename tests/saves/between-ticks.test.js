import { createTerrarium, restoreTerrarium } from 'phaser-terrarium/core';
import { expect, it } from 'vitest';

function expectInStep(sim, act = () => {}) {
  const restored = restoreTerrarium(sim.save());
  for (const world of [sim, restored]) {
    act(world);
    world.step();
  }
  expect(restored.hash()).toBe(sim.hash());
}

it.each([
  ['steer', (agent) => agent.steer(1, 0)],
  ['flock', (agent) => agent.flock()],
])('agent.%s between ticks goes by the present pace, in a restored world too', (_, steer) => {
  const road = { x: 0, y: 0, width: 400, height: 600, terrain: 'road' };
  const sim = createTerrarium({
    seed: 1,
    obstacles: [road],
    species: { ant: { count: 200, terrain: { road: 2 } } },
  });
  sim.step(5);
  expectInStep(sim, (world) => world.each('ant', steer));
});

it('an obstacle that is added just before a save moves the same agents in both worlds', () => {
  const sim = createTerrarium({
    seed: 1,
    obstacles: [{ x: 100, y: 100, radius: 50 }],
    species: { ant: { count: 9 } },
  });
  sim.step();
  const { x, y } = sim.components.Position;
  const [buried, covered] = sim.agents();
  x[buried] = y[buried] = 90;
  sim.place(covered, { x: 510, y: 400 });
  sim.addObstacle({ x: 500, y: 400, radius: 50 });
  expectInStep(sim);
  expect([buried, covered].map((id) => sim.isBlocked({ x: x[id], y: y[id] }))).toEqual([false, false]);
});
