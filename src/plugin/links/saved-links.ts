import type { Terrarium } from '../../api/terrarium.js';

/** What links have put in a simulation. It is saved, so that after a restore they take it over and add no double. */
export interface SavedLinks {
  obstacles: number[];
  /** Serial numbers. */
  puppets: number[];
}

/** A simulation registers a state only once, but may pass through several views. */
const SAVED = Symbol('saved links');

export function savedLinksOf(sim: Terrarium & { [SAVED]?: SavedLinks }): SavedLinks {
  return (sim[SAVED] ??= sim.registerState<SavedLinks>('phaser links', { obstacles: [], puppets: [] }));
}
