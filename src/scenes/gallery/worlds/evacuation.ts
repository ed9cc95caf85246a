// RiMEA's test 9: 1,000 people leave a hall of 30 by 20 m, through four 1 m doors or through two.
import { createTerrarium, defineBehaviour, type Rectangle, type Terrarium } from '../../../core.js';
import type { Seed } from './seed.js';

/** Pixels. */
export const METRE = 20;
export const WALKERS = 1000;
export const HALL: Rectangle = { x: METRE, y: 3 * METRE, width: 30 * METRE, height: 20 * METRE };

const WALL = METRE / 2;
/** The left edges of the two doors in a long wall. */
const DOORS = [HALL.x + 7 * METRE, HALL.x + 22 * METRE];
/** How far past the wall a walker has left the scene. */
const CLEAR = 1.5 * METRE;

export interface Evacuation {
  readonly sim: Terrarium;
  readonly doors: readonly Rectangle[];
  /** Seconds since the alarm. It stops when the last walker is out. */
  seconds(): number;
}

/** Walks at 1.3 m/s in the open, and slows to 30% of that as the ten places within 0.9 m fill up. */
const pace = defineBehaviour({
  name: 'pace',
  update(walker) {
    walker.setTopSpeed(walker.species.speed * Math.max(1 - walker.neighbours / 10, 0.3));
  },
});

/** A long wall at `y`, with a gap for each door. */
function longWall(y: number, doors: readonly number[]): Rectangle[] {
  const starts = [HALL.x - WALL, ...doors.map((x) => x + METRE)];
  const ends = [...doors, HALL.x + HALL.width + WALL];
  return starts.map((x, i) => ({ x, y, width: ends[i] - x, height: WALL }));
}

export function createEvacuation(seed: Seed, exits: 2 | 4): Evacuation {
  const [top, bottom] = [HALL.y - WALL, HALL.y + HALL.height];
  const doors = (exits === 4 ? [top, bottom] : [bottom]).flatMap((y) =>
    DOORS.map((x) => ({ x, y, width: METRE, height: WALL })),
  );
  const sim = createTerrarium(
    {
      seed,
      width: HALL.width + 2 * HALL.x,
      height: HALL.height + 2 * HALL.y,
      tickRate: 15,
      grid: { shape: 'hex', cellSize: METRE / 2 },
      obstacles: [
        ...longWall(top, exits === 4 ? DOORS : []),
        ...longWall(bottom, DOORS),
        ...[HALL.x - WALL, HALL.x + HALL.width].map((x) => ({ ...HALL, x, width: WALL })),
      ],
      species: {
        walker: {
          count: WALKERS,
          area: {
            x: HALL.x + WALL,
            y: HALL.y + WALL,
            width: HALL.width - METRE,
            height: HALL.height - METRE,
          },
          movement: 'cells',
          speed: 1.3 * METRE,
          radius: 0.2 * METRE,
          sight: 0.9 * METRE,
          behaviour: 'walk',
          blends: { walk: { pace: 1 }, queue: { pace: 1 } },
          switches: [{ when: 'hemmedIn', to: 'queue' }],
          decisionInterval: 1,
          destination: doors.map(({ x, y }) => ({ x: x + METRE / 2, y: y === top ? 0 : bottom + HALL.y })),
          destinationRadius: 0,
        },
      },
    },
    { behaviours: [pace], conditions: { hemmedIn: (walker) => walker.neighbours >= 8 } },
  );

  const clock = sim.registerState('evacuation', { ticks: 0 });
  sim.addSystem({
    name: 'leaving',
    update() {
      if (sim.count() > 0) clock.ticks++;
      sim.each('walker', ({ id, y }) => {
        if (y < top - CLEAR || y > bottom + WALL + CLEAR) sim.remove(id);
      });
    },
  });
  return { sim, doors, seconds: () => clock.ticks / sim.tickRate };
}
