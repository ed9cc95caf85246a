import { describe, expect, it } from 'vitest';
import { Lattice } from '../../src/space/lattice.js';
import { Obstacles } from '../../src/space/obstacles.js';
import { Passages } from '../../src/space/passages.js';
import { makeLayer } from '../automata/support.js';
import { pick, randomFrom, randomShape, speedOf, terrainOf } from './support.js';

const TABLES = [
  {},
  { water: 0, road: 1.5 },
  { ground: 0, road: 0 },
  { wall: 1, water: 0 },
  { ground: 0, wall: 0.5 },
];

function makeObstacles(bounds, layers = []) {
  const lattice = new Lattice('hex', 12, bounds);
  return { lattice, obstacles: new Obstacles(bounds, lattice, layers) };
}

/** Calls `test` on random maps, several times on each, with edits in between that its caches have to follow. */
function onRandomMaps(maps, test) {
  for (let seed = 0; seed < maps; seed++) {
    const random = randomFrom(seed);
    const bounds = { width: 200, height: 150, wrap: seed % 3 === 0 };
    const { width, height, wrap } = bounds;
    const { obstacles, lattice } = makeObstacles(bounds);
    const table = TABLES[seed % TABLES.length];
    const ground = obstacles.groundFor(table);
    const pile = [];
    const speed = (x, y) => {
      const at = wrap ? [(x + 4 * width) % width, (y + 4 * height) % height] : [x, y];
      return speedOf(table, terrainOf(pile, ...at));
    };
    const inWorld = (x, y) => wrap || (x > 0 && x < width && y > 0 && y < height);
    for (let round = 0; round < 3; round++) {
      for (let i = round > 0 ? 2 : 3 + (seed % 40); i > 0; i--) {
        const shape = randomShape(random, width, height);
        const place = random() < 0.3 ? Math.floor(random() * pile.length) : pile.length;
        pile.splice(place, 0, { ...shape, id: obstacles.add(shape, undefined, pile[place - 1]?.id ?? 0) });
      }
      obstacles.remove(pile.splice(Math.floor(random() * pile.length), 1)[0].id);
      const point = () => [random() * width, random() * height];
      test({ ground, obstacles, lattice, table, pile, speed, inWorld, point, random, seed });
    }
  }
}

/** The least speed on a circle. */
function leastOnRing({ speed, inWorld }, x, y, radius, steps) {
  let least = Infinity;
  for (let i = 0; i < steps; i++) {
    const at = [
      x + radius * Math.cos((i * 2 * Math.PI) / steps),
      y + radius * Math.sin((i * 2 * Math.PI) / steps),
    ];
    if (inWorld(...at)) least = Math.min(least, speed(...at));
  }
  return least;
}

describe('a ground, against the definition', () => {
  it('has the speed of the top shape, and lists the shapes from bottom to top', () => {
    onRandomMaps(30, ({ ground, obstacles, pile, speed, point, seed }) => {
      expect([...obstacles.shapes.keys()]).toEqual(pile.map(({ id }) => id));
      for (let i = 0; i < 100; i++) {
        const [x, y] = point();
        const near = [-0.01, 0.01].flatMap((d) => [speed(x + d, y + d), speed(x + d, y - d)]);
        Object.assign(ground.probe, { x, y });
        ground.measureSpeed();
        expect(near, `seed ${seed}`).toContain(ground.probe.speed);
      }
    });
  });

  it('blocks just the ways that touch forbidden terrain', () => {
    const told = [0, 0];
    onRandomMaps(60, (map) => {
      const { ground, speed, inWorld, point, random, seed } = map;
      for (let i = 0; i < 30; i++) {
        const [x, y] = point();
        const size = pick(random, [0, 5, 40, 200]);
        const [dx, dy] = [(random() - 0.5) * size, i % 4 ? (random() - 0.5) * size : 0];
        if (!inWorld(x + dx, y + dy)) continue;
        const along = (steps, test) =>
          Array.from({ length: steps + 1 }).some((_, k) => test(x + (dx * k) / steps, y + (dy * k) / steps));
        const crosses = along(size + 1, (px, py) => speed(px, py) === 0);
        const blocked = ground.blocks(x, y, x + dx, y + dy);
        told[+blocked]++;
        if (blocked === crosses) continue;
        const grazes = blocked && along(100 * size + 1, (px, py) => leastOnRing(map, px, py, 0.02, 8) === 0);
        expect(grazes, `seed ${seed}: ${[x, y, dx, dy]}`).toBe(true);
      }
    });
    expect(Math.min(...told)).toBeGreaterThan(1000);
  });

  it('measures to the nearest forbidden point, and to no seam', () => {
    let found = 0;
    onRandomMaps(60, (map) => {
      const { ground, speed, inWorld, point, seed } = map;
      const { probe } = ground;
      for (let i = 0; i < 15; i++) {
        const [x, y] = point();
        if (speed(x, y) === 0) continue;
        Object.assign(probe, { x, y, distance: 25 });
        const near = ground.measureNearest();
        const { distance = 25, normalX, normalY } = near ? probe : {};
        for (const share of [0.3, 0.6, 0.9, 0.99])
          expect(leastOnRing(map, x, y, share * distance, 48), `seed ${seed}: ${[x, y]}`).toBeGreaterThan(0);
        const nearest = [x - normalX * distance, y - normalY * distance];
        // A wall that ends on the world's edge counts, although none of it is inside.
        if (!near || !inWorld(nearest[0] - normalX, nearest[1] - normalY)) continue;
        found++;
        // Where a circle touches a line, what is forbidden between them is too thin to find close by.
        const real =
          leastOnRing(map, ...nearest, 0.02, 16) === 0 || leastOnRing(map, ...nearest, 0.3, 2000) === 0;
        expect(real, `seed ${seed}: ${[x, y]}`).toBe(true);
      }
    });
    expect(found).toBeGreaterThan(500);
  });

  it('promises no more room, and no more evenness, than there is', () => {
    let roomy = 0;
    onRandomMaps(45, ({ ground, speed, inWorld, point, random, seed }) => {
      for (let i = 0; i < 30; i++) {
        const [x, y] = point();
        const room = Math.min(ground.clearance.around({ x: [x], y: [y] }, 0), 300);
        const box = x < 190 && y < 140 && [x, y, x + 10, y + 10];
        const [clear, forbidden] = [box && ground.isClear(...box), box && ground.isForbidden(...box)];
        if (room > 0) roomy++;
        const broken = Array.from({ length: 20 }).some(() => {
          const at = [x + (2 * random() - 1) * room, y + (2 * random() - 1) * room];
          if (room > 0 && inWorld(...at) && speed(...at) === 0) return true;
          return speed(x + 10 * random(), y + 10 * random()) > 0 ? forbidden : clear;
        });
        expect(broken, `seed ${seed}: ${[x, y]}`).toBe(false);
      }
    });
    expect(roomy).toBeGreaterThan(200);
  });

  it('finds a free point whenever there is one to speak of', () => {
    onRandomMaps(45, ({ ground, speed, point, seed }) => {
      if (!Array.from({ length: 50 }, point).some((at) => speed(...at) > 0)) return;
      for (let i = 0; i < 8; i++) {
        const { x, y } = ground.freePointNear(...point());
        expect(speed(x, y), `seed ${seed}`).toBeGreaterThan(0);
      }
    });
  });

  it('answers alike whether its caches are warm or cold', () => {
    onRandomMaps(30, ({ ground, obstacles, lattice, table, point }) => {
      const fresh = makeObstacles(lattice.bounds).obstacles;
      for (const shape of obstacles.shapes.values()) fresh.add(shape);
      const places = Array.from({ length: 30 }, point);
      const answers = (some, passages) => {
        passages.refresh();
        return places.map(([x, y]) => {
          const { column, row } = lattice.cellAt({ x, y });
          Object.assign(some.probe, { x, y, distance: 20 });
          const { distance, normalX, normalY } = some.measureNearest() ? some.probe : {};
          const room = some.clearance.around({ x: [x], y: [y] }, 0);
          return [distance, normalX, normalY, room, passages.closedAt(column, row), some.freePointNear(x, y)];
        });
      };
      const cold = fresh.groundFor(table);
      expect(answers(ground, ground.passages)).toEqual(answers(cold, new Passages(lattice, cold)));
    });
  });
});

describe('edits', () => {
  it('keep their order however often a shape is slipped into one gap', () => {
    const { obstacles } = makeObstacles({ width: 100, height: 100, wrap: false });
    const ids = [1, 2].map(() => obstacles.add({ x: 0, y: 0, radius: 5 }));
    for (let i = 0; i < 3000; i++) {
      const place = i < 1500 ? 1 : ids.length - 1;
      ids.splice(place, 0, obstacles.add({ x: 0, y: 0, radius: 5 }, undefined, ids[place - 1]));
    }
    const orders = obstacles.map.collidersIn(0, 0, 1, 1).map(({ order }) => order);
    expect(new Set(orders).size).toBe(ids.length);
    expect([...obstacles.shapes.keys()]).toEqual(ids);
  });

  it('of a layer are logged as the cells that changed', () => {
    const layer = makeLayer({ type: 'life', density: 0, rate: 0, cellSize: 4, terrain: 'water' });
    const { obstacles } = makeObstacles({ width: 320, height: 160, wrap: false }, [layer]);
    const duck = obstacles.groundFor({ ground: 0 });
    for (let column = 0; column < 80; column++) layer.set(column, 3, 1);
    const { revision } = obstacles;
    expect(duck.blocks(1, 14, 319, 14)).toBe(false);
    layer.set(10, 3, 1);
    expect(obstacles.revision).toBe(revision);
    layer.set(63, 3, 0);
    expect(obstacles.map.changesSince(revision)).toEqual([{ left: 252, top: 12, right: 256, bottom: 16 }]);
    expect([duck.blocks(1, 14, 319, 14), duck.blocks(1, 14, 251, 14)]).toEqual([true, false]);
    layer.clear();
    expect(duck.covers(1, 14)).toBe(true);
  });
});
