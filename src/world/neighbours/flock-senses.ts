import { RECORD_ID } from '../../kernels/memory.js';
import type { SpeciesState } from '../species.js';
import type { World } from '../world.js';
import { binForSensing, BLIND, isAmong } from './finder.js';

/** Writes the flock summary of every agent of a species. Sleepers may be left out. */
export function senseFlock(world: World, species: SpeciesState): void {
  const { kernels, work, optional } = world;
  const { vision, flock, bins } = species;
  if (!binForSensing(world, species, flock)) return;
  species.flockSensed = true;
  const plainVision = vision.heeds === 0 && vision.alignmentRange === Infinity;
  const alike = plainVision && (optional.Traits.count === 0 || !anyDiffer(world, species));
  if (!alike) writeSights(world, species);
  const growth = alike ? 0 : writeGrowths(world, species);
  const end = bins.start + bins.count;
  const mostlyAsleep = 2 * world.sleepers.countOf(species) > bins.count;
  for (let from = bins.start, to = end; from < end; from = to) {
    if (mostlyAsleep) {
      from = nextSlot(world, from, end, false);
      to = nextSlot(world, from, end, true);
    }
    if (alike) kernels.senseFlock(from, to, vision, flock, work);
    else kernels.senseFlockVaried(from, to, vision, flock, growth, work);
  }
}

/** The first of some slots whose agent is asleep, or is awake; or else `end`. */
function nextSlot({ data, optional }: World, from: number, end: number, asleep: boolean): number {
  const { sortedIds, sortedStride } = data;
  const { holders } = optional.Asleep;
  while (from < end && holders[sortedIds[from * sortedStride + RECORD_ID]] !== +asleep) from++;
  return from;
}

/**
 * Call this before reading a summary. A solid crowd seldom needs one, so `sensing` leaves it out, and it is made at the
 * first read in a tick. Between ticks it follows from the present state alone, so that looking changes nothing.
 */
export function senseFlockIfDue(world: World, species: SpeciesState): void {
  if (!species.settings.solid) return;
  world.population.settle();
  if (!species.flockSensed || species.binned === 'stale') senseFlock(world, species);
}

/** Whether any observer's sight, or the size of any that it senses, is not its species'. */
function anyDiffer(world: World, observer: SpeciesState): boolean {
  const { sight, size } = world.optional.Traits.arrays;
  return (
    !areAllOne(world, observer, sight) ||
    world.species.some((species) => isAmong(species, observer.flock) && !areAllOne(world, species, size))
  );
}

function areAllOne({ data: { roster } }: World, { bins }: SpeciesState, values: Float32Array): boolean {
  for (let i = bins.start, end = i + bins.count; i < end; i++) if (values[roster[i]] !== 1) return false;
  return true;
}

function writeSights({ data, optional: { Traits } }: World, { bins }: SpeciesState): void {
  const { roster, senses, sensesStride } = data;
  const sights = Traits.count > 0 ? Traits.arrays.sight : undefined;
  for (let i = bins.start, end = i + bins.count; i < end; i++) {
    const id = roster[i];
    senses[id * sensesStride] = !sights ? 1 : sights[id] >= BLIND ? sights[id] : 0;
  }
}

/** Returns a bound on them. */
function writeGrowths({ data, species: all, optional: { Traits } }: World, observer: SpeciesState): number {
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
