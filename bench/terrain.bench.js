// What an edit and a test of the terrain cost on a map of 512 x 512 tiles, half of them laid as rectangles of their own.
import { createTerrarium } from '../src/core.js';
import { createStream } from '../src/math/random.js';
import { median, report, sideBySide } from './measure.js';

const TILE = 16;
const SIDE = 512 * TILE;

function millisecondsOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Blocks of 8 x 8 tiles, each of one terrain or bare. */
function layTiles(random) {
  const tiles = [];
  for (let block = 0; block < 64 * 64; block++) {
    const terrain = ['wall', 'water'][Math.floor(4 * random())];
    for (let i = 0; terrain && i < 64; i++) {
      const [column, row] = [8 * (block % 64) + (i % 8), 8 * (block >> 6) + (i >> 3)];
      tiles.push({ x: column * TILE, y: row * TILE, width: TILE, height: TILE, terrain });
    }
  }
  return tiles;
}

export default function run() {
  const random = createStream(1, 'terrain');
  const obstacles = layTiles(random);
  const species = {
    hen: { count: 100, terrain: { water: 0 } },
    duck: { count: 100, terrain: { ground: 0 } },
    mover: { count: 100, movement: 'cells' },
  };
  let sim;
  const starting = millisecondsOf(() => {
    sim = createTerrarium({
      seed: 1,
      width: SIDE,
      height: SIDE,
      grid: { cellSize: TILE },
      obstacles,
      species,
    });
    sim.step();
  });
  console.log(`${obstacles.length} rectangles laid, and the first tick run, in ${starting.toFixed(0)} ms`);

  sim.step(200);
  const tileAt = () => ({ x: random() * SIDE, y: random() * SIDE, width: TILE, height: TILE });
  const extra = Array.from({ length: 300 }, () => {
    const edited = millisecondsOf(() => {
      sim.addObstacle(tileAt());
      sim.step();
    });
    return edited - millisecondsOf(() => sim.step());
  });
  report('ms that an edit adds to a tick', median(extra), { atMost: 0.25 });

  const ray = () => ({ x1: random() * SIDE, y1: random() * SIDE, x2: random() * SIDE, y2: random() * SIDE });
  const thousand = (query) => () => Array.from({ length: 1000 }, query);
  const times = sideBySide({
    terrainAt: thousand(() => sim.terrainAt(tileAt())),
    'isBlocked, across the map': thousand(() => sim.isBlocked(ray())),
    'the same for a duck': thousand(() => sim.isBlocked(ray(), 'duck')),
  });
  for (const [name, time] of Object.entries(times)) console.log(`${name}: ${time.toFixed(2)} µs`);
}
