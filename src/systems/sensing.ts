import type { Sensed } from '../kernels/kernels.js';
import { sortIntoBins } from '../neighbours/finder.js';
import type { SpeciesState, State } from '../terrarium/state.js';

/** The one pass over pairs: writes each agent's flock summary, nearest threat and nearest prey. */
export function sensing(state: State): void {
  const { data, kernels, work } = state;
  state.sensedSerial = state.population.lastSerial;
  data.threat.fill(0, 0, state.population.idEnd);
  data.prey.fill(0, 0, state.population.idEnd);

  for (const species of state.species) {
    const { vision, flock, threats, preySensed, latticeOnly } = species;
    const { start, count } = species.bins;
    if (count === 0) continue;
    if (!latticeOnly && prepare(state, species, flock))
      kernels.senseFlock(start, start + count, vision, flock, work);
    if (prepare(state, species, threats))
      kernels.senseNearest(species.bins, vision, threats, data.threat, work);
    if (prepare(state, species, preySensed))
      kernels.senseNearest(species.bins, vision, preySensed, data.prey, work);
  }
}

/** Bins the observers and those that they look for, if there is anyone to find. */
function prepare(state: State, observer: SpeciesState, sensed: readonly Sensed[]): boolean {
  if (!sensed.some(({ bins }) => bins.count > 0)) return false;
  for (const species of state.species) {
    const needed = species === observer || sensed.some(({ bins }) => bins === species.bins);
    if (needed && species.binned !== 'fresh') sortIntoBins(state, species);
  }
  return true;
}
