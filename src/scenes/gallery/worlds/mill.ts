// Couzin's schools: one range decides whether fish swarm, circle an empty centre, or swim off side by side.
import { createTerrarium } from '../../../core.js';
import type { Point, Terrarium } from '../../../core.js';
import type { Seed } from './seed.js';

export const TANK = { width: 300, height: 400 };

export const SIGHT = 120;
/** Pixels from a splash within which fish dart away, and their speed at its middle in pixels a second. */
const SPLASH = { radius: 70, speed: 400 };

/** Pixels within which a fish aligns. */
export const RANGES = { Swarm: 0, Mill: 12, School: 80 };

export interface Order {
  /** The length of the mean heading: 1 when all swim one way. */
  polarisation: number;
  /** The mean of each heading's part that goes round the centre: 1 when all circle one way. */
  milling: number;
}

export function createSchool(seed: Seed, alignmentRange: number): Terrarium {
  return createTerrarium({
    seed,
    ...TANK,
    edges: 'wrap',
    tickRate: 30,
    species: {
      fish: {
        count: 150,
        area: { x: TANK.width / 2, y: TANK.height / 2, radius: 70 },
        behaviour: 'flock',
        // A fish cannot hover, turn on the spot or see behind itself. It is drawn to the whole school.
        speed: 58,
        minSpeed: 50,
        turnRate: 200,
        fieldOfView: 270,
        sight: SIGHT,
        cohesion: 4,
        alignmentRange,
      },
    },
  });
}

export function startle(sim: Terrarium, splash: Point): void {
  for (const id of sim.inCircle({ ...splash, radius: SPLASH.radius })) {
    const { x, y, distance } = sim.agent(id).offsetTo(splash.x, splash.y);
    const away = (-SPLASH.speed * Math.max(1 - distance / SPLASH.radius, 0)) / (distance || 1);
    sim.impulse(id, { x: x * away, y: y * away });
  }
}

export function orderOf(sim: Terrarium): Order {
  const fish = sim.agents('fish').map((id) => sim.agent(id));
  // Offsets from one fish, which hold across the tank's edges.
  const places = fish.map(({ id }) => ({ ...fish[0].offsetToAgent(id) }));
  const mean = (value: (i: number) => number): number =>
    fish.reduce((sum, _, i) => sum + value(i), 0) / fish.length;
  const centre = { x: mean((i) => places[i].x), y: mean((i) => places[i].y) };
  const round = (i: number): number => {
    const [x, y] = [places[i].x - centre.x, places[i].y - centre.y];
    return (x * fish[i].headingY - y * fish[i].headingX) / (Math.hypot(x, y) || 1);
  };
  return {
    polarisation: Math.hypot(
      mean((i) => fish[i].headingX),
      mean((i) => fish[i].headingY),
    ),
    milling: Math.abs(mean(round)),
  };
}
