import { createTerrarium, defineBehaviour } from '../../../core.js';
import type { Agent, Behaviour, Circle, Terrarium } from '../../../core.js';
import type { Seed } from './seed.js';

export const GROUND = { width: 1100, height: 760 };
export const NEST: Circle = { x: 520, y: 390, radius: 16 };
export const STONES: readonly Circle[] = [
  { x: 735, y: 290, radius: 38 },
  { x: 335, y: 490, radius: 30 },
  { x: 360, y: 250, radius: 22 },
  { x: 690, y: 540, radius: 26 },
  { x: 560, y: 120, radius: 18 },
  { x: 110, y: 380, radius: 24 },
];
const FOOD: readonly Circle[] = [
  { x: 930, y: 150, radius: 46 },
  { x: 160, y: 620, radius: 46 },
  { x: 230, y: 110, radius: 40 },
];

/** Pixels from an ant to the tips of its antennae, ahead and to each side. */
const FEEL = { ahead: 14, aside: 8 };
/** The weakest scent that an ant notices. */
const FAINT = 0.02;
/** Scent laid a second by an ant with a crumb. */
const MARKING = 0.7;

/** With this few crumbs left, more fall. */
const SCARCE = 1200;

export interface Colony {
  readonly sim: Terrarium;
  /** `delivered` counts the crumbs brought home. Ants lay scent only while `marking` is set. */
  readonly state: { delivered: number; marking: boolean };
}

/** What one antenna smells: `side` is -1 for the left and 1 for the right. Food outweighs any trail. */
function sniff({ sim, x, y, headingX, headingY }: Agent, side: number): number {
  const tipX = x + headingX * FEEL.ahead - headingY * side * FEEL.aside;
  const tipY = y + headingY * FEEL.ahead + headingX * side * FEEL.aside;
  return sim.layer('scent').getAt(tipX, tipY) + 10 * sim.layer('food').getAt(tipX, tipY);
}

/** Turns towards the stronger antenna. Returns whether there is anything to smell. */
function followScent(ant: Agent, weight: number): boolean {
  const [left, right] = [sniff(ant, -1), sniff(ant, 1)];
  if (left + right < FAINT) return false;
  const turn = (weight * (right - left)) / (left + right);
  ant.push(-ant.headingY * turn, ant.headingX * turn);
  return true;
}

function turnRound({ sim, id, vx, vy }: Agent): void {
  sim.place(id, { vx: -vx, vy: -vy });
}

/** Follows any trail outwards, and picks up the first crumb that it treads on. */
const forage = defineBehaviour({
  name: 'forage',
  update(ant) {
    const { sim, headingX, headingY } = ant;
    const food = sim.layer('food');
    if (food.getAt(ant.x, ant.y)) {
      food.setAt(ant.x, ant.y, 0);
      turnRound(ant);
      return sim.setBehaviour(ant.id, 'return');
    }
    if (!followScent(ant, 2.5)) return;
    // A trail has no arrow, but an ant knows where home is, and food lies the other way.
    const home = ant.offsetTo(NEST.x, NEST.y);
    if (home.x * headingX + home.y * headingY > 0) ant.steer(-home.x, -home.y, 0, 1.5);
  },
});

/** Heads home by dead reckoning, keeping to a trail where there is one, and marks the way. */
function carry(state: Colony['state']): Behaviour {
  return defineBehaviour({
    name: 'carry',
    update(ant) {
      const { sim } = ant;
      const home = ant.offsetTo(NEST.x, NEST.y);
      ant.steer(home.x, home.y, 0, 0.9);
      if (sim.layer('scent').getAt(ant.x, ant.y) > FAINT) followScent(ant, 0.9);
      if (state.marking) sim.layer('scent', 'pheromone').deposit(ant.x, ant.y, MARKING / sim.tickRate);
      if (home.distance > NEST.radius) return;
      state.delivered++;
      turnRound(ant);
      sim.setBehaviour(ant.id, 'search');
    },
  });
}

/** Heaps crumbs on the ground, more thinly towards the rim. */
export function dropFood(sim: Terrarium, { x, y, radius }: Circle): void {
  const food = sim.layer('food');
  const random = sim.random('food');
  for (let dy = -radius; dy <= radius; dy += food.cellSize) {
    for (let dx = -radius; dx <= radius; dx += food.cellSize) {
      const heaped = (dx * dx + dy * dy) / (radius * radius) < Math.sqrt(random());
      if (heaped && !sim.isBlocked({ x: x + dx, y: y + dy })) food.setAt(x + dx, y + dy, 1);
    }
  }
}

/** Drops a heap somewhere when little food is left, so that the colony stays busy. */
function windfall(sim: Terrarium): void {
  if (sim.tick % sim.tickRate !== 0 || sim.layer('food').count() > SCARCE) return;
  const random = sim.random('food');
  const somewhere = (size: number): number => size * (0.1 + 0.8 * random());
  dropFood(sim, { x: somewhere(sim.width), y: somewhere(sim.height), radius: 40 });
}

export function createColony(seed: Seed, marking = true): Colony {
  const state = { delivered: 0, marking };
  const sim = createTerrarium(
    {
      seed,
      ...GROUND,
      tickRate: 30,
      obstacles: STONES,
      layers: {
        scent: {
          type: 'pheromone',
          cellSize: 5,
          spread: 0.4,
          evaporation: 0.12,
          colour: '#8a4fe0',
          opacity: 0.6,
        },
        food: { type: 'life', cellSize: 2, rate: 0, density: 0, colour: '#3f9b35', opacity: 1 },
      },
      species: {
        ant: {
          count: 400,
          area: { x: NEST.x - 60, y: NEST.y - 60, width: 120, height: 120 },
          speed: 60,
          radius: 2,
          sight: 8,
          spacing: 7,
          separation: 0.25,
          lookAhead: 0.3,
          behaviour: { search: { search: 1 }, return: { return: 1 } },
          blends: { search: { wander: 1, forage: 1 }, return: { wander: 1, carry: 1 } },
        },
      },
    },
    { behaviours: [forage, carry(state)] },
  );
  for (const heap of FOOD) dropFood(sim, heap);
  sim.addSystem({ name: 'windfall', update: windfall });
  return { sim, state: sim.registerState('colony', state) };
}
