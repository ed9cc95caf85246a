import type { Terrarium } from '../../api/terrarium.js';

/** What links have put in a simulation. It is saved, so that after a restore they take it over and add no double. */
export interface Ledger {
  obstacles: number[];
  /** Serial numbers. */
  puppets: number[];
}

/** A simulation registers a state only once, but may pass through several views. */
const LEDGER = Symbol('ledger');

export function ledgerOf(sim: Terrarium & { [LEDGER]?: Ledger }): Ledger {
  return (sim[LEDGER] ??= sim.registerState<Ledger>('phaser links', { obstacles: [], puppets: [] }));
}
