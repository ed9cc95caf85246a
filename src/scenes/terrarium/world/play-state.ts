import type { Look, Point, Terrarium, Traits } from '../../../index.js';

/** An animal, told from a later one that reuses its id. */
export interface Animal {
  id: number;
  serial: number;
}

/** The animal that the player steers. */
export interface Avatar extends Animal {
  species: string;
  since: number;
  meals: number;
  young: number;
  /** The way that the player is pushing, or 0 and 0. */
  x: number;
  y: number;
}

/** What the scene replaced to show a scenario with its own art, and puts back for an export. */
export interface Plain {
  looks: Record<string, Look | null>;
  lifeOpacity?: number;
}

/** All that the game adds to a simulation. It is registered, so it is saved and rewound with the world. */
export interface PlayState {
  version: number;
  plain: Plain;
  lure: (Point & { until: number }) | null;
  avatar: Avatar | null;
  /** How the last avatar ended. */
  result: { species: string; cause: string; score: number } | null;
  best: number;
  /** A row a second: the time, and then each species' count. */
  census: number[][];
  // Version 1 lacks these two, and so does a world that has no use for them.
  /** The mean of each trait, by species. */
  drift?: ({ second: number } & Record<keyof Traits, (number | null)[]>)[];
  /** `figure` is what the challenge measures. */
  challenge?: { name: string; figure: number; outcome?: 'won' | 'lost' };
}

/** The version of this state, and of the inputs that change it. */
export const PLAY_VERSION = 2;

export function createPlayState(plain: Plain): PlayState {
  return { version: PLAY_VERSION, plain, lure: null, avatar: null, result: null, best: 0, census: [] };
}

export const animalOf = (sim: Terrarium, id: number): Animal => ({ id, serial: sim.agent(id).serial });

export function isAlive(sim: Terrarium, { id, serial }: Animal): boolean {
  return sim.has(id) && sim.components.Identity.serial[id] === serial;
}
