import { describe, expect, it } from 'vitest';
import { expectRestoredInStep } from '../features/support.js';
import { create, STILL } from '../simulation/support.js';
import { clutter } from './support.js';

const layers = { fog: { type: 'fog', seenBy: 'guard', cellSize: 7 } };

describe('fog', () => {
  it.each([0, 1, 2, 3, 4, 5])('is lifted from the cells whose centres a guard can see (seed %d)', (seed) => {
    const { sim, guards } = clutter(seed, { layers });
    const fog = sim.layer('fog');
    const sees = (x, y) => guards.some((id) => sim.canSee(id, { x, y }));
    for (const change of [() => {}, () => sim.addObstacle({ x: 100, y: 190, width: 300, height: 3 })]) {
      change();
      sim.step(6);
      sim.step(6);
      const own = guards
        .map((id) => sim.agent(id))
        .map(({ x, y }) => `${Math.floor(x / 7)} ${Math.floor(y / 7)}`);
      const wrong = [];
      for (let row = 0; row < fog.rows - 1; row++) {
        for (let column = 0; column < fog.columns - 1; column++) {
          const [x, y] = [7 * column + 3.5, 7 * row + 3.5];
          const visible = fog.get(column, row) === 2;
          if (visible === sees(x, y) || own.includes(`${column} ${row}`)) continue;
          // Round shapes throw the shadows of their chords.
          if (
            [
              [1, 0],
              [-1, 0],
              [0, 1],
              [0, -1],
            ].every(([dx, dy]) => sees(x + dx, y + dy) !== visible)
          )
            wrong.push([x, y]);
        }
      }
      expect([wrong, fog.count() > 100]).toEqual([[], true]);
    }
  });

  it("remembers what was seen and a wall's face, but nothing behind it, and is saved", () => {
    const obstacles = [{ x: 140, y: 0, width: 28, height: 600 }];
    const sim = create({ layers, obstacles, species: { guard: { ...STILL, sight: 90 } } });
    const fog = sim.layer('fog', 'fog');
    const id = sim.spawn('guard', { x: 100, y: 100 });
    const across = () => [50, 143, 172].map((x) => fog.getAt(x, 100));
    sim.step();
    expect(across()).toEqual([2, 1, 0]);
    sim.place(id, { x: 0, y: 600 });
    const restored = expectRestoredInStep(sim, {}, 7).layer('fog');
    expect(across()).toEqual([1, 1, 0]);
    expect([restored.isExplored(50, 100), restored.isVisible(50, 100), restored.isVisible(0, 600)]).toEqual([
      true,
      false,
      true,
    ]);
  });

  it('names a species that is not there', () => {
    expect(() => create({ layers, species: { guards: {} } })).toThrow(/layers.fog.seenBy.*"guards"/);
  });
});
