import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { create, mean, offset, share } from '../simulation/support.js';
import { centreOf, diceFrom, maze, openTiles, rooms, scattered, someShape, TILE } from './maps.js';
import { box, lengthOf, onGrid, outcomesOf, placeOf, seeds } from './support.js';

const idle = { count: 0, radius: 4, speed: 120, behaviour: 'idle' };
const MOVERS = [
  ['Boids', {}, {}],
  ['solid Boids', { solid: true }, {}],
  ['movers on hexagons', { movement: 'cells' }, {}],
  ['movers on squares', { movement: 'cells' }, { grid: { shape: 'square', cellSize: TILE } }],
];

/** Sends agents on trips of their own, and takes each away as it arrives. */
function walk(sim, trips, seconds) {
  const ids = trips.map(({ from }) => sim.spawn('a', from));
  ids.forEach((id, i) => sim.send(id, trips[i].to));
  sim.on('arrived', ({ id }) => sim.remove(id));
  return outcomesOf(sim, ids, seconds);
}

describe.each(MOVERS)('%s', (_, settings, world) => {
  const a = { ...idle, ...settings };

  it.each([
    ['scattered blocks', (dice) => scattered(40, dice, 0.25)],
    ['rooms', (dice) => rooms(40, dice, 6)],
    ['a maze', (dice) => maze(25, dice, 1)],
  ])('walk to their goals among %s, in about the time that the way takes', (_, make) => {
    for (const seed of seeds(4)) {
      const dice = diceFrom(seed);
      const grid = make(dice);
      const tiles = openTiles(grid);
      const sim = onGrid(grid, { a }, { ...world, edges: seed % 2 ? 'wrap' : 'bounce' });
      for (const [from, to] of seeds(3).map(() => [dice.pick(...tiles), dice.pick(...tiles)])) {
        const seconds = lengthOf(sim, from, sim.findPath(from, to, { species: 'a' })) / a.speed;
        const [outcome] = walk(sim, [{ from, to }], 1.6 * seconds + 2);
        expect(outcome?.name, `seed ${seed}`).toBe('arrived');
        expect(offset(sim, outcome, to).distance).toBeLessThan(TILE / 2);
      }
    }
  });

  it('come to the nearest of several destinations, by the way and not as the crow flies', () => {
    const destination = [centreOf(12, 3), centreOf(2, 16)];
    const obstacles = [box(160, 0, 16, 288)];
    const sim = create({
      ...world,
      width: 320,
      height: 320,
      obstacles,
      species: { a: { ...a, destination } },
    });
    const ids = [centreOf(8, 3), centreOf(12, 12)].map((place) => sim.spawn('a', place));
    sim.step(300);
    expect(offset(sim, placeOf(sim, ids[0]), destination[1]).distance).toBeLessThan(50);
    expect(offset(sim, placeOf(sim, ids[1]), destination[0]).distance).toBeLessThan(50);
  });

  it('find another way when theirs is cut, stop short when the last is, and go on when it opens', () => {
    const obstacles = [box(304, 0, 16, 64), box(304, 96, 16, 128), box(304, 256, 16, 64)];
    const sim = create({ ...world, width: 640, height: 320, obstacles, species: { a } });
    const [id, goal] = [sim.spawn('a', centreOf(1, 4)), centreOf(30, 4)];
    sim.send(id, goal);
    sim.step(30);
    sim.addObstacle(box(304, 64, 16, 32));
    sim.step(70);
    expect(placeOf(sim, id).y).toBeGreaterThan(130);
    const door = sim.addObstacle(box(304, 224, 16, 32));
    const [stopped] = outcomesOf(sim, [id], 10);
    expect(stopped.name).toBe('unreachable');
    expect(offset(sim, stopped, { x: 300, y: goal.y }).distance).toBeLessThan(12);
    sim.removeObstacle(door);
    sim.send(id, goal);
    expect(outcomesOf(sim, [id], 10)[0].name).toBe('arrived');
  });

  it('catch a quarry that runs through rooms, in a crowd that shares its way', () => {
    const dice = diceFrom(1);
    const grid = rooms(40, dice, 8);
    const tiles = openTiles(grid);
    const sim = onGrid(grid, { a, hare: { ...idle, speed: 80 } }, world);
    const hare = sim.spawn('hare', tiles[0]);
    const ids = seeds(30).map(() => sim.spawn('a', dice.pick(...tiles)));
    sim.send(hare, tiles.at(-1));
    sim.send(ids, { agent: hare });
    sim.step(1800);
    const near = (id) => lengthOf(sim, placeOf(sim, id), sim.findPath(id, placeOf(sim, hare))) < 150;
    expect(share(ids, near)).toBe(1);
  });
});

describe('ways that are walked', () => {
  it('lead through gaps among shapes of any kind', () => {
    for (const seed of seeds(12)) {
      const dice = diceFrom(seed);
      const obstacles = seeds(40).map(() => someShape(dice, 500, 400, 110));
      const a = { ...idle, radius: dice.pick(0, 2, 7), solid: seed % 3 === 0 };
      const sim = create({
        width: 500,
        height: 400,
        edges: seed % 2 ? 'wrap' : 'bounce',
        obstacles,
        species: { a },
      });
      const somewhere = () => ({ x: dice.between(0, 500), y: dice.between(0, 400) });
      for (const [from, to] of seeds(8).map(() => [somewhere(), somewhere()])) {
        const way = sim.findPath(from, to, { species: 'a' });
        if (!way) continue;
        const [outcome] = walk(sim, [{ from, to }], (2 * lengthOf(sim, from, way)) / a.speed + 4);
        expect(outcome?.name, `seed ${seed}`).toBe('arrived');
      }
    }
  });

  it('bring a solid body level with a narrow gap before it turns in', () => {
    const obstacles = [box(460, 0, 24, 233.1), box(460, 246.9, 24, 400)];
    const sim = create({ obstacles, species: { a: { ...idle, radius: 6, solid: true } } });
    const id = sim.spawn('a', { x: 454, y: 233.5, vx: 0, vy: 0 });
    sim.send(id, { x: 740, y: 240 });
    sim.step();
    expect(sim.motion.routes.cornersOf(id)[0]).toEqual({
      x: expect.closeTo(454, 1),
      y: expect.closeTo(239.1, 1),
    });
  });

  it.each([40, 135])('lead a solid body out of a strip that it does not fit, from x = %i', (x) => {
    const obstacles = [box(28, 381, 185, 12)];
    const sim = create({ width: 400, height: 400, obstacles, species: { a: { ...idle, solid: true } } });
    expect(walk(sim, [{ from: { x, y: 397 }, to: { x: 135, y: 340 } }], 10)[0]?.name).toBe('arrived');
  });

  it('take a road that is worth the detour', () => {
    const obstacles = [box(0, 200, 800, 16, 'road')];
    const [plain, driver] = [1, 3].map((road) => {
      const sim = create({ obstacles, species: { a: { ...idle, terrain: { road } } } });
      return walk(sim, [{ from: { x: 20, y: 100 }, to: { x: 780, y: 100 } }], 20)[0].seconds;
    });
    // 6.3 s straight on, and 3.7 s by the road.
    expect(driver).toBeLessThan(0.7 * plain);
  });

  it('find a door of one tile in a world a million pixels wide', () => {
    const obstacles = [box(500_000, 0, 16, 700_000), box(500_000, 700_016, 16, 299_984)];
    const destination = { x: 500_300, y: 699_800 };
    const sim = create({
      width: 1e6,
      height: 1e6,
      obstacles,
      species: { a: idle, b: { ...idle, destination } },
    });
    const from = { x: 499_800, y: 699_700 };
    const drawn = sim.spawn('b', from);
    expect(walk(sim, [{ from, to: destination }], 10)[0]?.name).toBe('arrived');
    expect(placeOf(sim, drawn).x).toBeGreaterThan(500_100);
  });

  it('all begin within half a second, when 1,000 are sent to goals of their own at once', () => {
    const dice = diceFrom(1);
    const grid = maze(64, dice, 1);
    const tiles = openTiles(grid);
    const sim = onGrid(grid, { a: idle });
    const ids = seeds(1000).map(() => sim.spawn('a', { ...dice.pick(...tiles), vx: 0, vy: 0 }));
    for (const id of ids) sim.send(id, dice.pick(...tiles));
    const waiting = () =>
      ids.filter((id) => sim.ordersOf(id).length > 0 && sim.motion.routes.cornersOf(id).length === 0);
    sim.step();
    expect(waiting().length).toBeGreaterThan(500);
    sim.step(27);
    expect(waiting()).toEqual([]);
  });

  it.each(['one goal', 'goals near each other'])(
    'bring a crowd to %s while a wall flickers on every tick',
    (kind) => {
      const dice = diceFrom(2);
      const grid = scattered(128, dice, 0.15);
      const tiles = openTiles(grid);
      const sim = onGrid(grid, { a: { ...idle, speed: 240 } });
      const goals = kind === 'one goal' ? [tiles[0]] : tiles.slice(0, 30);
      const trips = seeds(30).map((i) => ({ from: tiles.at(-1 - 9 * i), to: goals[i % goals.length] }));
      let wall;
      const update = () => (wall = wall ? !sim.removeObstacle(wall) : sim.addObstacle(box(2000, 40, 20, 20)));
      sim.addSystem({ name: 'flicker', update });
      expect(share(walk(sim, trips, 25), (outcome) => outcome?.name === 'arrived')).toBe(1);
    },
  );
});

const GRIDS = new URL('../../../shared/maps/grids/', import.meta.url);

describe.skipIf(!existsSync(GRIDS))("the Moving AI Lab's problems", () => {
  it.each(existsSync(GRIDS) ? readdirSync(GRIDS).filter((name) => name.endsWith('.map')) : [])(
    'are solved on %s',
    (name) => {
      const linesOf = (file) => readFileSync(new URL(file, GRIDS), 'utf8').trim().split('\n');
      const grid = linesOf(name)
        .slice(4)
        .map((row) => [...row].map((tile) => Number(!'.GS'.includes(tile))));
      const sim = onGrid(grid, { a: idle });
      const problems = linesOf(`${name}.scen`).filter((line) => line.includes('\t'));
      const ratios = problems.map((line) => {
        const [column, row, toColumn, toRow, tiles] = line.split('\t').slice(4).map(Number);
        const from = centreOf(column, row);
        return (
          lengthOf(sim, from, sim.findPath(from, centreOf(toColumn, toRow), { species: 'a' })) /
          (tiles * TILE)
        );
      });
      expect(mean(ratios)).toBeLessThan(1);
    },
  );
});
