import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { create, mean, neighbourLists, offset, share, snapshot } from './support.js';

const herd = (settings) => ({ movement: 'cells', behaviour: 'flock', ...settings });
/** One cell of 10 pixels a tick. */
const STEP = { speed: 600 };

describe.each(['hex', 'square'])('cellular movers on a %s grid', (shape) => {
  const grid = { shape, cellSize: 10 };
  const cellsOf = (sim) => sim.agents().map((id) => sim.components.CellIndex.value[id]);
  const centre = (sim, cell) =>
    sim.grid.centreOf({ column: cell % sim.grid.columns, row: Math.floor(cell / sim.grid.columns) });

  it('never share a cell, get lost or leave the neighbourhood, and both kernels agree', () => {
    const worlds = fc.record({
      seed: fc.nat(),
      width: fc.integer({ min: 50, max: 230 }),
      height: fc.integer({ min: 50, max: 230 }),
      edges: fc.constantFrom('wrap', 'bounce'),
      fill: fc.constantFrom(0.05, 0.4, 0.8),
      speed: fc.constantFrom(45, 600, 900, 1200),
      behaviour: fc.constantFrom('flock', undefined),
      destination: fc.constantFrom(null, { x: 20, y: 20 }),
      second: fc.boolean(),
    });
    fc.assert(
      fc.property(worlds, ({ fill, speed, behaviour, destination, second, ...world }) => {
        const count = Math.floor((fill * world.width * world.height) / 100 / (second ? 2 : 1));
        const species = {
          a: herd({ count, speed, behaviour, destination }),
          ...(second && { b: herd({ count, speed: 300 }) }),
        };
        const [sim, twin] = ['simd', 'js'].map((kernel) => create({ ...world, grid, species }, { kernel }));
        const total = sim.count();
        const reach =
          2.01 *
          (shape === 'square' ? Math.SQRT2 : 1) *
          Math.max(
            world.width / sim.grid.columns,
            world.height / sim.grid.rows / (shape === 'hex' ? 0.866 : 1),
          );
        for (let tick = 0; tick < 40; tick++) {
          const before = cellsOf(sim);
          sim.step();
          const after = cellsOf(sim);
          expect(
            new Set(after.filter((cell) => cell >= 0 && cell < sim.grid.columns * sim.grid.rows)).size,
          ).toBe(total);
          expect(
            Math.max(
              ...after.map((cell, i) => offset(sim, centre(sim, before[i]), centre(sim, cell)).distance),
            ),
          ).toBeLessThan(reach);
        }
        twin.step(40);
        expect(twin.hash()).toBe(sim.hash());
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it('are the same on both kernels on a board of several bands, which only one of them sorts by', () => {
    // The crowd straddles the end of the first band, and then spreads.
    const area = { x: 0, y: shape === 'hex' ? 1300 : 1550, width: 1200, height: 600 };
    const species = {
      quick: herd({ count: 2500, area, speed: 1100 }),
      slow: herd({ count: 1500, area, speed: 200 }),
      scattered: herd({ count: 1500, ...STEP }),
    };
    const world = { width: 7000, height: 6000, edges: 'wrap', grid, species };
    const [sim, twin] = ['simd', 'js'].map((kernel) => create(world, { kernel }));
    for (const each of [sim, twin]) each.step(40);
    expect(sim.hash()).toBe(twin.hash());
    expect(new Set(cellsOf(sim)).size).toBe(5500);
  });

  it('see each other both ways on a wrapping grid of any size, or are refused', () => {
    for (let size = 20; size <= 100; size += 7) {
      const scenario = {
        width: 120 - size,
        height: size,
        edges: 'wrap',
        grid,
        species: { a: herd({ count: 0, speed: 0 }) },
      };
      if (Math.min(size, 120 - size) < 45) {
        expect(() => create(scenario)).toThrow(/grid.cellSize.*needs 5 each way/);
        continue;
      }
      const sim = create(scenario);
      const cells = [...Array(sim.grid.columns * sim.grid.rows).keys()];
      for (const from of [0, sim.grid.columns, cells.length - 1]) {
        const seen = cells.filter((to) => {
          if (to === from) return false;
          const pair = [from, to].map((cell) => sim.spawn('a', centre(sim, cell)));
          sim.step();
          const [there, back] = pair.map((id) => sim.agent(id).neighbours);
          pair.forEach((id) => sim.remove(id));
          expect(there).toBe(back);
          return there === 1;
        });
        expect(seen).toHaveLength(shape === 'hex' ? 18 : 24);
      }
    }
  });

  it('favour no direction: a lone mover keeps its bearing and its speed', () => {
    for (let degrees = 0; degrees < 360; degrees += 13) {
      const [vx, vy] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
      const sim = create({
        width: 3000,
        height: 3000,
        edges: 'wrap',
        grid,
        species: { a: herd({ count: 0, speed: 130 }) },
      });
      sim.spawn('a', { x: 1500, y: 1500, vx, vy });
      const path = Array.from({ length: 601 }, (_, tick) => (sim.step(Math.sign(tick)), snapshot(sim)[0]));
      const way = offset(sim, path[0], path[600]);
      expect((way.x * vx + way.y * vy) / way.distance).toBeGreaterThan(0.999);
      // It glides: no tick's step is far from the mean.
      const steps = path.slice(1).map((now, i) => offset(sim, path[i], now).distance * 60);
      expect(Math.abs(mean(steps) - 130)).toBeLessThan(2);
      expect(Math.max(...steps)).toBeLessThan(160);
    }
  });

  it('favour no direction in a crowd', () => {
    // Each seed's flocks go somewhere, so the seeds are the samples.
    const drifts = [...Array(40).keys()].map((seed) => {
      const sim = create({
        seed,
        width: 300,
        height: 300,
        edges: 'wrap',
        grid,
        species: { a: herd({ count: 300, ...STEP }) },
      });
      return Array.from({ length: 5 }, () => (sim.step(4), snapshot(sim))).flat();
    });
    for (const axis of ['vx', 'vy']) {
      const means = drifts.map((agents) => mean(agents.map((one) => one[axis])));
      const standardError = Math.sqrt(mean(means.map((value) => (value - mean(means)) ** 2)) / means.length);
      expect(Math.abs(mean(means))).toBeLessThan(3 * standardError);
      expect(standardError).toBeLessThan(0.03 * 600);
    }
  });

  it.each([1, -1])('give a contested cell to either rival equally often, whoever is older (%i)', (side) => {
    const wins = share([...Array(300).keys()], (seed) => {
      const sim = create(
        {
          seed,
          width: 200,
          height: 200,
          edges: 'wrap',
          capacity: 2,
          grid,
          species: { a: herd({ count: 0, ...STEP, cohesion: 0, alignment: 0 }) },
        },
        { otherEntities: 0 },
      );
      const prize = { column: 10, row: 10 };
      const [first] = [side, -side].map((way) =>
        sim.spawn('a', { ...sim.grid.centreOf({ ...prize, column: 10 - way }), vx: way, vy: 0 }),
      );
      sim.step();
      expect(cellsOf(sim)).toContain(10 * sim.grid.columns + 10);
      return sim.components.CellIndex.value[first] === 10 * sim.grid.columns + 10;
    });
    expect(Math.abs(wins - 0.5)).toBeLessThan(0.08);
  });

  /** The share that has gone far in three seconds with at least three of its first companions still by it. */
  function travelInCompany(settings, edges = 'wrap') {
    const sim = create({ edges, grid, species: { a: herd({ count: 400, ...settings }) } });
    sim.step(2400);
    const start = snapshot(sim);
    sim.step(180);
    const end = snapshot(sim);
    const [before, after] = [neighbourLists(sim, start, 30), neighbourLists(sim, end, 50)];
    const kept = (i) => after[i].filter(({ id }) => before[i].some((old) => old.id === id)).length;
    return share(end, (one, i) => offset(sim, start[i], one).distance > 60 && kept(i) >= 3);
  }

  it('form flocks that travel, which a random walk and a clump do not', () => {
    expect(travelInCompany({})).toBeGreaterThan(0.8);
    expect(travelInCompany({}, 'bounce')).toBeGreaterThan(0.6);
    expect(travelInCompany({ behaviour: 'wander' })).toBeLessThan(0.2);
    expect(travelInCompany({ memory: 0, alignment: 0 })).toBeLessThan(0.2);
  });

  it('turn from a wall sooner with a longer look-ahead', () => {
    const [short, long] = [0, 1].map((lookAhead) => {
      const sim = create({ grid, species: { a: herd({ count: 0, speed: 150, lookAhead }) } });
      const agent = sim.agent(sim.spawn('a', { x: 400, y: 100, vx: 1, vy: 0.2 }));
      return Math.max(...Array.from({ length: 240 }, () => (sim.step(), agent.x)));
    });
    expect(long).toBeLessThan(short - 15);
  });

  it('sense Boids as part of their flock, and are sensed by them', () => {
    const sim = create({
      grid,
      species: { a: herd({ count: 0, flocksWith: ['b'] }), b: { count: 0, flocksWith: ['a'] } },
    });
    const pair = [
      ['a', 400],
      ['b', 412],
    ].map(([name, x]) => sim.agent(sim.spawn(name, { x, y: 300 })));
    sim.step();
    expect(pair.map((agent) => [agent.neighbours, Math.sign(agent.centreX)])).toEqual([
      [1, 1],
      [1, -1],
    ]);
  });

  it('can fill every cell, and refuse one more without a change', () => {
    const { columns, rows } = create({ width: 100, height: 100, grid }).grid;
    const sim = create({ width: 100, height: 100, grid, species: { a: herd({ count: columns * rows }) } });
    sim.step(20);
    const hash = sim.hash();
    expect(() => sim.spawn('a')).toThrow(/no free place/);
    expect(sim.hash()).toBe(hash);
  });
});
