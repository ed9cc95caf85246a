// Ways on maps of 512 x 512 tiles, beside easystarjs and l1-path-finder on the same problems.
import EasyStar from 'easystarjs';
import createPlanner from 'l1-path-finder';
import ndarray from 'ndarray';
import { createTerrarium } from '../src/core.ts';
import { diceFrom, maze, openTiles, rooms, scattered, TILE, wallsOf } from '../tests/routes/maps.js';
import { median, report } from './measure.js';

const SIDE = 512;
const PROBLEMS = 41;
const MAPS = {
  'scattered blocks': (dice) => scattered(SIDE, dice),
  'rooms of 8': (dice) => rooms(SIDE, dice, 8),
  'rooms of 32': (dice) => rooms(SIDE, dice, 32),
  'maze of width 1': (dice) => maze(SIDE, dice, 1),
  'maze of width 8': (dice) => maze(SIDE, dice, 8),
};

function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

const tileOf = ({ x, y }) => [Math.floor(x / TILE), Math.floor(y / TILE)];
const ticksOf = (sim, count) => Array.from({ length: count }, () => timed(() => sim.step()));
const note = (text) => console.log(`       ${text}`);

function worldOn({ grid }) {
  const walker = { count: 0, radius: 4, behaviour: 'idle' };
  const size = { width: SIDE * TILE, height: SIDE * TILE, capacity: 10_001 };
  return createTerrarium({ seed: 1, ...size, obstacles: wallsOf(grid), species: { walker, hare: walker } });
}

const spawnAll = (sim, count, { somewhere }) =>
  Array.from({ length: count }, () => sim.spawn('walker', { ...somewhere(), vx: 0, vy: 0 }));

/** Gives the milliseconds of easystarjs's median query, which the other figures are measured in. */
function compareQueries(map) {
  const { grid, somewhere } = map;
  const sim = worldOn(map);
  const easystar = new EasyStar.js();
  easystar.setGrid(grid);
  easystar.setAcceptableTiles([0]);
  easystar.enableDiagonals();
  easystar.disableCornerCutting();
  easystar.enableSync();
  let planner;
  const preparing = timed(
    () => (planner = createPlanner(ndarray(grid.flat(), [SIDE, SIDE]).transpose(1, 0))),
  );
  const contenders = {
    ours: (from, to) => sim.findPath(from, to, { species: 'walker' }),
    easystarjs: (from, to) => {
      easystar.findPath(...tileOf(from), ...tileOf(to), () => {});
      easystar.calculate();
    },
    'l1-path-finder': (from, to) => planner.search(...tileOf(from), ...tileOf(to), []),
  };
  const problems = Array.from({ length: PROBLEMS }, () => [somewhere(), somewhere()]);
  const first = timed(() => contenders.ours(...problems[0]));
  const times = {};
  for (const [name, solve] of Object.entries(contenders)) {
    for (const problem of problems.slice(0, 10)) solve(...problem);
    times[name] = median(problems.map((problem) => timed(() => solve(...problem))));
  }
  note(
    Object.entries(times)
      .map(([name, time]) => `${name} ${time.toFixed(3)} ms`)
      .join(', '),
  );
  note(`our first query ${first.toFixed(0)} ms, l1-path-finder's preparation ${preparing.toFixed(0)} ms`);
  report('findPath, times as fast as easystarjs', times.easystarjs / times.ours, { atLeast: 10 });
  return times.easystarjs;
}

/** The world is new, so its mesh is made within these ticks. */
function sendThousand(map, query) {
  const sim = worldOn(map);
  const ids = spawnAll(sim, 1000, map);
  sim.step();
  for (const id of ids) sim.send(id, map.somewhere());
  const { Velocity } = sim.components;
  const ticks = [];
  for (let still = ids; still.length > 0 && ticks.length < 600;) {
    ticks.push(timed(() => sim.step()));
    still = still.filter((id) => Velocity.x[id] === 0 && Velocity.y[id] === 0 && sim.ordersOf(id).length > 0);
  }
  report('1,000 goals: seconds until all are under way', ticks.length / sim.tickRate, { atMost: 0.5 });
  report('1,000 goals: the longest tick, in queries', Math.max(...ticks) / query, { atMost: 10 });
}

function changeTiles(map, query) {
  const sim = worldOn(map);
  for (const id of spawnAll(sim, 100, map)) sim.send(id, map.somewhere());
  sim.send(spawnAll(sim, 100, map), map.somewhere());
  sim.step(60);
  let wall;
  const ticks = Array.from({ length: 21 }, (_, i) => {
    const [column, row] = tileOf(map.somewhere());
    const tile = { x: column * TILE, y: row * TILE, width: TILE, height: TILE };
    const time = timed(() => {
      if (i % 2 === 0) wall = sim.addObstacle(tile);
      else sim.removeObstacle(wall);
      sim.step();
    });
    sim.step(40);
    return time;
  });
  report('the tick after a tile changes, in queries', median(ticks) / query, { atMost: 1 });
}

function chase(map) {
  const sim = worldOn(map);
  const hare = sim.spawn('hare', map.somewhere());
  for (let leg = 0; leg < 4; leg++) sim.send(hare, map.somewhere(), { queue: true });
  sim.send(spawnAll(sim, 10_000, map), { agent: hare });
  sim.step(60);
  const ticks = ticksOf(sim, 400).sort((a, b) => a - b);
  note(`10,000 chasers: ${median(ticks).toFixed(2)} ms a tick`);
  report('10,000 chasers: the 99th percentile, in medians', ticks.at(-5) / median(ticks), { atMost: 3 });
}

export default function benchRoutes() {
  for (const [name, make] of Object.entries(MAPS)) {
    const dice = diceFrom(name);
    const grid = make(dice);
    const tiles = openTiles(grid);
    const map = { grid, somewhere: () => tiles[dice.below(tiles.length)] };
    console.log(`\n${name}`);
    const query = compareQueries(map);
    sendThousand(map, query);
    changeTiles(map, query);
    chase(map);
  }
}
