import { describe, expect, it } from 'vitest';
import { create, mean } from '../simulation/support.js';
import { centreOf, diceFrom, maze, openTiles, rooms, scattered, someShape, TILE } from './maps.js';
import {
  box,
  bruteForce,
  distanceTo,
  lengthOf,
  liesWithin,
  onGrid,
  roomAt,
  samplesOf,
  seeds,
} from './support.js';

const species = { species: 'a' };

describe('findPath, beside brute force', () => {
  it('finds every gap of two bodies among any shapes, by a short way that the body fits', () => {
    const ratios = [];
    for (const seed of seeds(40)) {
      const dice = diceFrom(seed);
      const [radius, edges] = [dice.pick(2, 3.3, 6), dice.pick('bounce', 'wrap')];
      const shapes = seeds(edges === 'wrap' ? 26 : 18).map(() => someShape(dice, 240, 180, 90));
      const obstacles = shapes.filter((shape) => edges === 'bounce' || liesWithin(shape, 240, 180));
      const sim = create({
        width: 240,
        height: 180,
        edges,
        obstacles,
        species: { a: { count: 0, radius, solid: true } },
      });
      const room = (x, y) => roomAt(sim, obstacles, x, y, 2 * radius);
      const isRoomy = (x, y) => room(x, y) >= 2 * radius;
      const from = seeds(99)
        .map(() => ({ x: 1.5 + 3 * dice.below(80), y: 1.5 + 3 * dice.below(60) }))
        .find(({ x, y }) => isRoomy(x, y));
      const reached = bruteForce(sim, from, 3, (x, y) => (isRoomy(x, y) ? 1 : Infinity));
      for (const { x, y, cost } of seeds(8).map(() => dice.pick(...reached))) {
        const way = sim.findPath(from, { x, y }, species);
        expect(way?.at(-1), `seed ${seed}`).toEqual({ x, y });
        const tightest = Math.min(...samplesOf(sim, from, way).map((point) => room(point.x, point.y)));
        expect(tightest, `seed ${seed}`).toBeGreaterThan(radius - 0.02);
        expect(lengthOf(sim, from, way), `seed ${seed}`).toBeLessThanOrEqual(1.03 * cost);
        if (cost > 0) ratios.push(lengthOf(sim, from, way) / cost);
      }
    }
    expect(mean(ratios)).toBeLessThan(0.97);
  });

  it.each([
    ['scattered blocks', (dice) => scattered(64, dice, 0.3)],
    ['rooms', (dice) => rooms(64, dice, 8)],
    ['a maze', (dice) => maze(64, dice, dice.pick(1, 2, 4))],
  ])('joins just the tiles that are joined, among %s', (_, make) => {
    const ratios = [];
    for (const seed of seeds(6)) {
      const dice = diceFrom(seed);
      const grid = make(dice);
      const sim = onGrid(grid, { a: { count: 0, radius: 4 } }, { edges: seed % 2 ? 'wrap' : 'bounce' });
      const from = dice.pick(...openTiles(grid));
      const reached = bruteForce(sim, from, TILE, (x, y) => (grid[y >> 4][x >> 4] ? Infinity : 1));
      for (const to of seeds(60).map(() => centreOf(dice.below(64), dice.below(64)))) {
        const best = reached.find(({ x, y }) => x === to.x && y === to.y);
        const way = sim.findPath(from, to, species);
        expect(way !== null, `seed ${seed}`).toBe(best !== undefined);
        if (!best?.cost) continue;
        expect(samplesOf(sim, from, way).filter(({ x, y }) => grid[y >> 4][x >> 4])).toEqual([]);
        ratios.push(lengthOf(sim, from, way) / best.cost);
      }
    }
    expect(mean(ratios)).toBeLessThan(0.97);
    expect(Math.max(...ratios)).toBeLessThan(1.05);
  });

  it('takes about the quickest way over roads, mud, water and bridges', () => {
    const terrain = { road: 2, mud: 0.3, water: 0 };
    const ratios = [];
    for (const seed of seeds(40)) {
      const dice = diceFrom(seed);
      const edges = dice.pick('bounce', 'wrap');
      const obstacles = [
        'road',
        'mud',
        'water',
        ...seeds(14).map(() => dice.pick('road', 'road', 'mud', 'water')),
      ].map((name) => {
        const [long, short] = [TILE * (3 + dice.below(20)), TILE * (1 + dice.below(name === 'mud' ? 8 : 2))];
        const [x, y] = [TILE * dice.below(30), TILE * dice.below(24)];
        if (name === 'mud' && dice.below(2)) return { x, y, radius: short, terrain: name };
        return dice.pick(box(x, y, long, short, name), box(x, y, short, long, name));
      });
      const a = { count: 0, radius: 1, terrain };
      const sim = create({ width: 480, height: 384, edges, obstacles, species: { a } });
      const costAt = (x, y) =>
        1 / (terrain[obstacles.findLast((shape) => distanceTo(shape, x, y) === 0)?.terrain] ?? 1);
      const from = seeds(99)
        .map(() => ({ x: 4 + 8 * dice.below(60), y: 4 + 8 * dice.below(48) }))
        .find(({ x, y }) => costAt(x, y) < Infinity);
      const reached = bruteForce(sim, from, 8, costAt).filter(({ cost }) => cost > 60);
      for (const { x, y, cost } of reached.length > 0 ? seeds(8).map(() => dice.pick(...reached)) : []) {
        const way = samplesOf(sim, from, sim.findPath(from, { x, y }, species));
        ratios.push(way.reduce((sum, point) => sum + point.length * costAt(point.x, point.y), 0) / cost);
      }
    }
    expect(mean(ratios)).toBeLessThan(0.97);
    expect(Math.max(...ratios)).toBeLessThan(1.1);
  });

  it('gives after any edits just what a new world gives', () => {
    for (const seed of seeds(6)) {
      const dice = diceFrom(seed);
      const side = dice.pick(700, 3000, 1e6);
      const terrain = { road: 2, water: 0 };
      const shape = () => ({
        ...someShape(dice, 700, 700, dice.pick(15, 15, 200)),
        terrain: dice.pick('wall', 'wall', 'road', 'water'),
      });
      const obstacles = ['road', 'water'].map((name) => box(0, 0, 1, 1, name));
      const scenario = { width: side, height: side, edges: seed % 2 ? 'wrap' : 'bounce', obstacles };
      const sim = create({ ...scenario, species: { a: { count: 0, radius: 3, terrain } } });
      const trips = seeds(10).map(() =>
        seeds(2).map(() => ({ x: dice.between(0, 700), y: dice.between(0, 700) })),
      );
      const waysIn = (world) => trips.map(([from, to]) => world.findPath(from, to, species));
      const added = [];
      for (const change of [30, 1, -1, 100, -3, 1, -110]) {
        for (let i = 0; i < change; i++) added.push(sim.addObstacle(shape()));
        for (let i = 0; i > change; i--) sim.removeObstacle(added.splice(dice.below(added.length), 1)[0]);
        expect(waysIn(sim), `seed ${seed}`).toEqual(waysIn(create(sim.scenario)));
      }
    }
  });
});
