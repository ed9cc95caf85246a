import { binForSensing, BLIND, isAmong } from '../neighbours/finder.js';
import type { SpeciesState, State } from '../terrarium/state.js';

/** Writes the flock summary of every agent of a species. */
export function senseFlock(state: State, species: SpeciesState): void {
  const { kernels, work, optional } = state;
  const { vision, flock, bins } = species;
  if (!binForSensing(state, species, flock)) return;
  species.flockSensed = true;
  const end = bins.start + bins.count;
  const plainVision = vision.heeds === 0 && vision.alignmentRange === Infinity;
  if (plainVision && (optional.Traits.count === 0 || !anyDiffer(state, species))) {
    kernels.senseFlock(bins.start, end, vision, flock, work);
  } else {
    writeSights(state, species);
    kernels.senseFlockVaried(bins.start, end, vision, flock, writeGrowths(state, species), work);
  }
}

/**
 * Call this before reading a summary. A solid crowd seldom needs one, so `sensing` leaves it out, and it is made at the
 * first read in a tick. Between ticks it follows from the present state alone, so that looking changes nothing.
 */
export function senseFlockIfDue(state: State, species: SpeciesState): void {
  if (!species.settings.solid) return;
  state.population.settle();
  if (!species.flockSensed || species.binned === 'stale') senseFlock(state, species);
}

/** Whether any observer's sight, or the size of any that it senses, is not its species'. */
function anyDiffer(state: State, observer: SpeciesState): boolean {
  const { sight, size } = state.optional.Traits.arrays;
  return (
    !areAllOne(state, observer, sight) ||
    state.species.some((species) => isAmong(species, observer.flock) && !areAllOne(state, species, size))
  );
}

function areAllOne({ data: { roster } }: State, { bins }: SpeciesState, values: Float32Array): boolean {
  for (let i = bins.start, end = i + bins.count; i < end; i++) if (values[roster[i]] !== 1) return false;
  return true;
}

function writeSights({ data, optional: { Traits } }: State, { bins }: SpeciesState): void {
  const { roster, senses, sensesStride } = data;
  const sights = Traits.count > 0 ? Traits.arrays.sight : undefined;
  for (let i = bins.start, end = i + bins.count; i < end; i++) {
    const id = roster[i];
    senses[id * sensesStride] = !sights ? 1 : sights[id] >= BLIND ? sights[id] : 0;
  }
}

/** Returns a bound on them. */
function writeGrowths({ data, species: all, optional: { Traits } }: State, observer: SpeciesState): number {
  const { roster, scratchFloats: growths } = data;
  const sizes = Traits.count > 0 ? Traits.arrays.size : undefined;
  let most = 0;
  for (const species of all) {
    if (!isAmong(species, observer.flock)) continue;
    const { radius } = species.settings;
    for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
      const id = roster[i];
      growths[id] = sizes ? radius * (sizes[id] - 1) : 0;
      if (growths[id] > most) most = growths[id];
    }
  }
  return most;
}
