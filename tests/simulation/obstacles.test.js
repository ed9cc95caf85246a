import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { create, mean, offset, secondsUntil, snapshot } from './support.js';

const MOVERS = [
  ['boids', 'hex'],
  ['cells', 'hex'],
  ['cells', 'square'],
];

// Geometry apart from the library's: a circle is itself, and all else is its corners.
function cornersOf(sim, shape) {
  if (shape.points) return shape.points;
  if ('column' in shape) return sim.grid.cornersOf(shape);
  const { x, y, width, height } = shape;
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}
const turn = (a, b, c) => Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
const cross = (a, b, c, d) => turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;

function hits(sim, shape, from, to) {
  if ('radius' in shape) {
    return [0, 0.25, 0.5, 0.75, 1].some(
      (t) =>
        Math.hypot(from.x + (to.x - from.x) * t - shape.x, from.y + (to.y - from.y) * t - shape.y) <
        shape.radius,
    );
  }
  const edges = cornersOf(sim, shape).map((corner, i, all) => [corner, all.at(i - 1)]);
  const inside = edges.filter(([a, b]) => cross(to, { x: -12345.6, y: -7890.1 }, a, b)).length % 2 === 1;
  return inside || edges.some(([a, b]) => cross(from, to, a, b));
}

const coordinate = fc.integer({ min: 0, max: 2000 }).map((tenths) => tenths / 10);
const point = fc.record({ x: coordinate, y: coordinate });
const shapes = fc.oneof(
  fc.record({ x: coordinate, y: coordinate, radius: fc.constantFrom(0.5, 8, 30) }),
  fc.record({
    x: coordinate,
    y: coordinate,
    width: fc.constantFrom(0.01, 40),
    height: fc.constantFrom(0.01, 120),
  }),
  fc.record({ points: fc.array(point, { minLength: 3, maxLength: 3 }) }),
  point.map(({ x, y }) => ({
    points: [
      [0, 0],
      [50, 0],
      [50, 50],
      [45, 50],
      [45, 5],
      [0, 5],
    ].map(([dx, dy]) => ({ x: x + dx, y: y + dy })),
  })),
  fc.record({ column: fc.nat(24), row: fc.nat(24) }),
);

describe.each(MOVERS)('obstacles, for %s on a %s grid', (movement, shape) => {
  it('are never entered or crossed, however thin, and move out those that they come to cover', () => {
    const worlds = fc.record({
      seed: fc.nat(),
      edges: fc.constantFrom('wrap', 'bounce'),
      speed: fc.constantFrom(60, 900),
      first: fc.array(shapes, { maxLength: 4 }),
      later: shapes,
      goal: fc.option(point),
    });
    fc.assert(
      fc.property(worlds, ({ seed, edges, speed, first, later, goal }) => {
        const a = {
          count: 40,
          movement,
          speed,
          avoidance: seed % 2,
          destination: goal,
          navigation: seed % 3 ? 'local' : 'flow',
        };
        const sim = create({
          seed,
          edges,
          width: 260,
          height: 260,
          grid: { shape },
          obstacles: first,
          species: { a },
        });
        for (let tick = 0; tick < 60; tick++) {
          if (tick === 20) sim.addObstacle(later);
          if (tick === 30) sim.impulse(sim.agents()[0], { x: 3000, y: 1000 });
          if (tick === 40) sim.removeObstacle(1);
          const before = snapshot(sim);
          sim.step();
          const wrong = snapshot(sim).filter((to, i) => {
            const way = offset(sim, before[i], to);
            // On the tick of an eviction only the end counts.
            const from = tick === 20 ? to : { x: to.x - way.x, y: to.y - way.y };
            return [...sim.obstacles.values()].some((obstacle) => hits(sim, obstacle, from, to));
          });
          expect(wrong).toEqual([]);
        }
        expect(sim.count()).toBe(40);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  const wall = (x, y, width, height) => ({ x, y, width, height });
  const SCENES = {
    "the paper's two obstacles": [wall(340, 190, 90, 90), { x: 400, y: 370, radius: 50 }],
    'a U-shaped trap': [wall(450, 120, 6, 360), wall(250, 120, 200, 6), wall(250, 474, 200, 6)],
    'a maze': [
      wall(220, 0, 4, 520),
      wall(320, 80, 4, 520),
      wall(420, 0, 4, 520),
      wall(520, 80, 4, 520),
      wall(220, 260, 50, 4),
      wall(470, 300, 50, 4),
    ],
  };

  /** The share of 400 that come into the destination's area, which is just large enough to hold them. */
  function arrivals(obstacles, settings, seconds) {
    const goal = { x: 660, y: 300 };
    const a = {
      count: 400,
      movement,
      behaviour: 'flock',
      area: { x: 10, y: 150, width: 200, height: 300 },
      ...settings,
    };
    const sim = create({ grid: { shape }, obstacles, species: { a } });
    sim.setDestination('a', goal);
    const arrived = new Set();
    secondsUntil(sim, seconds, () => {
      if (sim.tick % 10 === 0)
        for (const one of snapshot(sim)) if (offset(sim, one, goal).distance < 120) arrived.add(one.id);
      return arrived.size === 400;
    });
    return arrived.size / 400;
  }

  it.each(Object.keys(SCENES))('let 99% of 400 through %s', (scene) => {
    expect(arrivals(SCENES[scene], {}, 120)).toBeGreaterThanOrEqual(0.99);
  });

  it("trap many under the paper's local rule", () => {
    expect(arrivals(SCENES['a U-shaped trap'], { navigation: 'local' }, 40)).toBeLessThan(0.7);
  });

  it('make an unreachable destination harmless, and open the way when removed', () => {
    const a = { count: 50, movement, behaviour: 'flock', area: { x: 0, y: 0, width: 300, height: 600 } };
    const [sim, plain] = [{ x: 700, y: 300 }, null].map((destination) =>
      create({ grid: { shape }, obstacles: [wall(400, 0, 5, 600)], species: { a: { ...a, destination } } }),
    );
    for (const world of [sim, plain]) world.step(900);
    const speed = (world) => mean(snapshot(world).map(({ vx, vy }) => Math.hypot(vx, vy)));
    expect(speed(sim)).toBeGreaterThan(0.7 * speed(plain));
    expect(Math.max(...snapshot(sim).map(({ x }) => x))).toBeLessThan(400);
    sim.removeObstacle(1);
    sim.step(1500);
    expect(Math.min(...snapshot(sim).map(({ x }) => x))).toBeGreaterThan(550);
  });

  it('include the cells of a solid layer, as they change', () => {
    const life = { cellSize: 10, solid: true, density: 0.2, rate: 5 };
    const sim = create({
      width: 300,
      height: 300,
      grid: { shape },
      life,
      species: { a: { count: 60, movement } },
    });
    const layer = sim.layer('life');
    for (let tick = 0; tick < 200; tick++) {
      sim.step();
      expect(snapshot(sim).filter(({ x, y }) => layer.getAt(x, y) !== 0)).toEqual([]);
    }
    expect(layer.count()).toBeGreaterThan(30);
  });
});
