import { LIVING } from '../components/agent-data.js';
import { shortest } from '../math/numbers.js';
import type { MotionState } from '../motion/state.js';
import { removeAgent } from '../world/agents/lifecycle.js';
import { longestStep } from '../world/neighbours/sweep.js';
import type { SpeciesState } from '../world/species.js';

interface Contact {
  predator: number;
  prey: number;
  /** When in the tick they first touch, from 0 to 1. */
  time: number;
}

/** Predators eat the prey that they touch at any moment of the tick. The first to touch gets it. */
export function consumption(motion: MotionState): void {
  const { world } = motion;
  const contacts: Contact[] = [];
  for (const species of world.species) {
    for (const index of species.prey) {
      const quarry = world.species[index];
      if (species.living > 0 && quarry.living > 0 && !world.sleepers.areAll(species))
        findContacts(motion, species, quarry, contacts);
    }
  }
  const { serial } = world.data;
  contacts.sort(
    (a, b) => a.time - b.time || serial[a.predator] - serial[b.predator] || serial[a.prey] - serial[b.prey],
  );
  for (const { predator, prey } of contacts)
    if (!world.optional.Asleep.has(predator)) eat(motion, predator, prey);
}

/** Looks around each agent of the smaller species for those of the larger. */
function findContacts(
  motion: MotionState,
  hunters: SpeciesState,
  hunted: SpeciesState,
  contacts: Contact[],
): void {
  const { world, cursor } = motion;
  const { finder, lattice, periodX, periodY } = world;
  const { roster, position, previous } = world.data;
  const fromHunters = hunters.living <= hunted.living;
  const [few, many] = fromHunters ? [hunters, hunted] : [hunted, hunters];
  // Two cellular movers never share a cell, so they catch from a touching one.
  const cell = hunters.cellular && hunted.cellular ? 1.01 * Math.max(...lattice.stepLength) : 0;
  const [fewRadius, manyRadius] = [few.settings.radius, many.settings.radius];
  const sizes = world.optional.Traits.count > 0 ? world.optional.Traits.arrays.size : undefined;
  const slack =
    Math.max(fewRadius * few.largest.size + manyRadius * many.largest.size, cell) + longestStep(world, many);
  cursor.use(hunters);

  for (let i = few.bins.start, end = i + few.bins.count; i < end; i++) {
    const one = roster[i];
    cursor.id = one;
    if (fromHunters && !cursor.hungry) continue;
    const stepX = shortest(position.x[one] - previous.x[one], periodX);
    const stepY = shortest(position.y[one] - previous.y[one], periodY);
    const stepZ = position.z[one] - previous.z[one];
    finder.x = position.x[one];
    finder.y = position.y[one];
    finder.radius = slack + Math.abs(stepX) + Math.abs(stepY);
    finder.count = 0;
    finder.gather(many, true);

    for (let found = 0; found < finder.count; found++) {
      const other = finder.ids[found];
      // The other's path as this one sees it: from (x, y, z), by (dx, dy, dz).
      const x = shortest(previous.x[other] - previous.x[one], periodX);
      const y = shortest(previous.y[other] - previous.y[one], periodY);
      if (Math.max(Math.abs(x), Math.abs(y)) > finder.radius) continue;
      const z = previous.z[other] - previous.z[one];
      const dx = shortest(position.x[other] - previous.x[other], periodX) - stepX;
      const dy = shortest(position.y[other] - previous.y[other], periodY) - stepY;
      const dz = position.z[other] - previous.z[other] - stepZ;
      const reach = Math.max(
        sizes ? fewRadius * sizes[one] + manyRadius * sizes[other] : fewRadius + manyRadius,
        cell,
      );
      const gap = x * x + y * y + z * z - reach * reach;
      const closing = -(x * dx + y * dy + z * dz);
      const discriminant = closing * closing - (dx * dx + dy * dy + dz * dz) * gap;
      if (other === one || (gap > 0 && (closing <= 0 || discriminant < 0))) continue;
      const time = gap > 0 ? gap / (closing + Math.sqrt(discriminant)) : 0;
      if (time <= 1)
        contacts.push(
          fromHunters ? { predator: one, prey: other, time } : { predator: other, prey: one, time },
        );
    }
  }
}

function eat(motion: MotionState, predator: number, prey: number): void {
  const { world, cursor } = motion;
  const { data, events, tick, tickRate } = world;
  if (data.status[predator] !== LIVING || data.status[prey] !== LIVING) return;
  const species = world.species[data.speciesIndex[predator]];
  const { name: predatorSpecies, energy, digestion } = species.settings;
  const [x, y] = [data.position.x[prey], data.position.y[prey]];
  cursor.use(species);
  cursor.id = predator;
  if (!cursor.hungry || !cursor.canReach(x, y)) return;
  // A feature may spare the prey, or put an end to either.
  if (!world.mayEat(predator, prey) || data.status[predator] !== LIVING || data.status[prey] !== LIVING)
    return;

  if (data.puppet[prey]) {
    const safeUntil = world.columns.obtain('safeUntil', Int32Array);
    if (safeUntil[prey] > tick) return;
    safeUntil[prey] = tick + Math.ceil(tickRate);
  }
  if (digestion > 0) data.fedUntil[predator] = tick + Math.ceil(digestion * tickRate);
  if (energy) cursor.eat(energy.meal);
  if (events.wanted('consumed')) {
    const preySpecies = world.species[data.speciesIndex[prey]].settings.name;
    events.post('consumed', { predator, prey, predatorSpecies, preySpecies, x, y });
  }
  if (!data.puppet[prey]) removeAgent(world, prey, 'eaten');
}
