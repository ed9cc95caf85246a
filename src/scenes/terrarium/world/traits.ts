import type { Terrarium, Traits } from '../../../index.js';
import type { PlayState } from './play-state.js';

export type TraitName = keyof Traits;
export const TRAIT_NAMES: readonly TraitName[] = ['speed', 'size', 'sight'];

/** Seconds between rows, and the rows that are kept: an hour. */
const DRIFT_INTERVAL = 10;
const DRIFT_ROWS = 360;

/** Nothing for a species that has died out. */
export function meanTrait(sim: Terrarium, species: string, trait: TraitName): number | null {
  const ids = sim.ids(species);
  const values = sim.components.Traits[trait];
  return ids.length > 0 ? ids.reduce((sum, id) => sum + values[id], 0) / ids.length : null;
}

/** The system that notes each species' mean traits, in a world where any evolves. */
export function noteDrift(sim: Terrarium, play: PlayState): void {
  const second = DRIFT_INTERVAL * Math.floor(sim.tick / sim.tickRate / DRIFT_INTERVAL);
  if (play.drift?.at(-1)?.second === second || !sim.species.some(({ evolves }) => evolves)) return;
  const means = (trait: TraitName): (number | null)[] =>
    sim.species.map(({ name, evolves }) => {
      const mean = evolves?.[trait] && meanTrait(sim, name, trait);
      return mean ? Math.round(1000 * mean) / 1000 : null;
    });
  const drift = (play.drift ??= []);
  drift.push({ second, speed: means('speed'), size: means('size'), sight: means('sight') });
  if (drift.length > DRIFT_ROWS) drift.shift();
}
