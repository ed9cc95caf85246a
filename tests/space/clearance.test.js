import { expect, test } from 'vitest';
import { createTerrarium } from '../../src/core.ts';
import { diceFrom } from '../routes/maps.js';

test.each([
  ['bounce', 2000],
  ['bounce', 20_000],
  ['wrap', 20_000],
])('the room that is told round a point is there, with %s and a side of %d, through edits', (edges, side) => {
  const dice = diceFrom(`${edges} ${side}`);
  const point = () => ({ x: dice.below(side), y: dice.below(side) });
  const shape = () =>
    dice.pick(
      { ...point(), radius: 1 + dice.below(side / dice.pick(15, 400)) },
      { ...point(), width: 1 + dice.below(side / 8), height: 1 + dice.below(30) },
      { points: [point(), point()], closed: false },
    );
  const sim = createTerrarium({
    width: side,
    height: side,
    edges,
    obstacles: Array.from({ length: 20 }, shape),
  });
  const ground = sim.state.obstacles;
  let roomy = 0;
  for (let round = 0; round < 6; round++) {
    for (let i = 0; i < 300; i++) {
      const { x, y } = point();
      const room = ground.clearance.around({ x: [x], y: [y] }, 0);
      Object.assign(ground.probe, { x, y, distance: Math.min(room, 300) });
      if (room > 0) expect(ground.measureNearest(), `${x}, ${y}`).toBe(false);
      if (room > 0) roomy++;
    }
    sim.addObstacle(shape());
    sim.removeObstacle([...sim.obstacles.keys()][0]);
  }
  expect(roomy).toBeGreaterThan(900);
});
