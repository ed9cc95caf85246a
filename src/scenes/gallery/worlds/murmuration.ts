// Seen from the ground: x runs across the sky, y down it, and z towards the viewer.
import { createTerrarium, defineBehaviour } from '../../../core.js';
import type { Behaviour, Point, Terrarium } from '../../../core.js';
import type { Seed } from './seed.js';

export const SKY = { width: 2400, height: 1800, depth: 1800 };

const MIDDLE = { x: SKY.width / 2, y: 0.45 * SKY.height, z: SKY.depth / 2 };
/** Pixels from the middle of the flock to its rim, when it lies flat. */
const SHEET = { along: 860, across: 560, above: 46 };
/** Pixels a second. */
const SPEED = 190;
/** Pixels between the crests of the eddies that fold the flock. */
const EDDY = 1000;
/** In top speeds: an eddy's strength, and the pull on a bird that is one eddy away from its place. */
const [GUST, HOMING] = [0.32, 2];
/** Turns a second of the slow clock that moves the eddies and the roost. */
const CHANGE = 0.034;
/** Pixels from the falcon within which a starling swerves. */
const ALARM = 150;

/** What every bird feels alike, worked out once a tick. */
interface Evening {
  phase: number;
  roost: Point;
  /** How the flock lies: the direction of its length in x and z, and the slope of its breadth. */
  lie: { x: number; z: number; roll: number };
  falcon: Required<Point>;
}

/** A smooth wave from -1 to 1 with a period of 1. Unlike `Math.sin`, it is the same in every engine. */
function wave(turns: number): number {
  const x = 2 * (turns - Math.round(turns));
  return 4 * x * (1 - Math.abs(x));
}

/**
 * Local rules alone would break a flock of this size into streams. So each bird also keeps loosely to the place
 * in the flock where it began, while eddies stretch and fold the whole. The folds are the dark bands.
 */
function wheel(evening: Evening): Behaviour {
  return defineBehaviour({
    name: 'wheel',
    state: ['along', 'across', 'above'],
    enter({ id, x, y, z }, _params, { along, across, above }) {
      along[id] = (x - MIDDLE.x) / EDDY;
      above[id] = (y - MIDDLE.y) / EDDY;
      across[id] = (z - MIDDLE.z) / EDDY;
    },
    update(bird, _params, { along, across, above }) {
      const { phase, roost, lie } = evening;
      const { id } = bird;
      const x = (bird.x - roost.x) / EDDY;
      const y = (bird.y - roost.y) / EDDY;
      const z = (bird.z - MIDDLE.z) / EDDY;
      const homeX = along[id] * lie.x - across[id] * lie.z - x;
      const homeY = above[id] + across[id] * lie.roll - y;
      const homeZ = along[id] * lie.z + across[id] * lie.x - z;
      // No eddy varies along its own axis, so they stir the flock without squeezing it.
      const eddyX = wave(1.5 * y + phase) + wave(z - 1.7 * phase);
      const eddyY = 0.7 * (wave(z + 2.3 * phase) + wave(x - 1.9 * phase));
      const eddyZ = wave(x + 1.6 * phase) + wave(1.5 * y - 1.1 * phase);
      bird.push(
        HOMING * homeX + GUST * eddyX - bird.vx / SPEED,
        HOMING * homeY + GUST * eddyY - bird.vy / SPEED,
        HOMING * homeZ + GUST * eddyZ - bird.vz / SPEED,
      );
    },
  });
}

/** A starling's `sight` reaches only its nearest few, which keeps the tick cheap. It sees the falcon from afar. */
function swerve({ falcon }: Evening): Behaviour {
  return defineBehaviour({
    name: 'swerve',
    update(bird) {
      const x = bird.x - falcon.x;
      const y = bird.y - falcon.y;
      // Depth counts for less, so that the gap opens right through the flock and can be seen.
      const z = (bird.z - falcon.z) / 4;
      const near = 1 - (x * x + y * y + z * z) / (ALARM * ALARM);
      if (near <= 0) return;
      bird.setTopSpeed(SPEED * (1 + near));
      bird.steer(x, y, z, 3 * near);
    },
  });
}

function passTime(sim: Terrarium, evening: Evening): void {
  const { roost, lie, falcon } = evening;
  const phase = (evening.phase += CHANGE / sim.tickRate);
  roost.x = MIDDLE.x + 0.1 * SKY.width * wave(1.1 * phase);
  roost.y = MIDDLE.y + 0.03 * SKY.height * wave(1.7 * phase);
  lie.x = wave(0.4 * phase + 0.25);
  lie.z = wave(0.4 * phase);
  lie.roll = 0.6 * wave(0.9 * phase);
  sim.each('falcon', ({ x, y, z }) => Object.assign(falcon, { x, y, z }));
}

/** Starts the birds as one rippled sheet. */
function spreadOut(sim: Terrarium): void {
  const random = sim.random('murmuration');
  const ripple = random();
  for (const id of sim.agents('starling')) {
    let [u, v, w] = [1, 1, 1];
    while (u * u + v * v + w * w > 1) [u, v, w] = [2 * random() - 1, 2 * random() - 1, 2 * random() - 1];
    sim.place(id, {
      x: MIDDLE.x + SHEET.along * u,
      y: MIDDLE.y + SHEET.above * (w + 3 * wave(0.4 * (u + v) + ripple)),
      z: MIDDLE.z + SHEET.across * v,
      vx: SPEED / 3,
    });
  }
}

export function createMurmuration(seed: Seed, starlings = 100_000): Terrarium {
  const evening: Evening = {
    phase: 0,
    roost: { x: 0, y: 0 },
    lie: { x: 1, z: 0, roll: 0 },
    falcon: { x: 0, y: 0, z: 0 },
  };
  const sim = createTerrarium(
    {
      seed,
      ...SKY,
      tickRate: 20,
      binLimit: 12,
      species: {
        starling: {
          count: starlings,
          radius: 1.5,
          speed: SPEED,
          minSpeed: 0.3 * SPEED,
          sight: 9,
          spacing: 6,
          cohesion: 0,
          // `swerve` and `wheel` do the work of these two.
          fear: 0,
          avoidance: 0,
          behaviour: 'murmur',
          blends: { murmur: { flock: 0.15, wheel: 0.5, swerve: 1 } },
        },
        falcon: {
          count: 1,
          area: { x: 300, y: 400, width: 200, height: 100 },
          hunts: ['starling'],
          radius: 10,
          speed: 1.3 * SPEED,
          minSpeed: SPEED,
          sight: 40,
          turnRate: 150,
          digestion: 2,
          behaviour: 'stoop',
          blends: { stoop: { hunt: 1, keepWithin: 1 } },
          // Above the horizon, and in sight.
          params: { keepWithin: { area: { x: 100, y: 200, width: SKY.width - 200, height: 1200 } } },
          destinationRadius: 0,
          destinationWeight: 8,
        },
      },
    },
    { behaviours: [wheel(evening), swerve(evening)] },
  );
  // At a multiple of 2.5 the flock lies along x, as it is spread out.
  sim.registerState('evening', evening).phase = 2.5 * Math.floor(100 * sim.random('murmuration')());
  spreadOut(sim);
  sim.addSystem({ name: 'evening', update: () => passTime(sim, evening) }, { before: 'steering' });
  return sim;
}
