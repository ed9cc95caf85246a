import type { Species } from '../api/scenario.js';
import { ENTERING } from '../components/agent-data.js';
import { scramble } from '../math/random.js';
import { toTicks } from '../terrarium/state.js';
import type { SpeciesBehaviour, SpeciesState, Derived, State } from '../terrarium/state.js';
import { derive } from './derive.js';
import type { ResolvedSpecies } from './derive.js';

/** Gives each species of a running world what follows from its new settings. It cannot fail. */
export function updateSpecies(state: State, resolved: readonly ResolvedSpecies[]): void {
  for (const species of state.species) {
    const before = { ...species };
    Object.assign(species, derive(state, resolved, resolved[species.index]));
    species.binned = 'stale';
    if (species.ground !== before.ground) state.clearedRevision = -1;
    // Unchanged settings stay the same object, so that a view can tell a change by identity.
    if (JSON.stringify(before.settings) === JSON.stringify(species.settings))
      species.settings = before.settings;
    else carryOver(state, species, before);
  }
}

/** Keeps living agents in the same behaviours by name. */
function carryOver(state: State, species: SpeciesState, before: Derived): void {
  const { data } = state;
  const { settings, behaviours } = species;
  const madeOf = (entry: SpeciesBehaviour): string =>
    entry.blend.map(({ behaviour }) => behaviour.name).join();
  const places = before.behaviours.map(({ name }) => settings.behaviours.indexOf(name));
  const restarts = before.behaviours.map(
    (entry, i) => places[i] < 0 || madeOf(entry) !== madeOf(behaviours[places[i]]),
  );
  for (const id of state.population.list([species])) {
    if (restarts[data.behaviour[id]]) {
      data.intent[id] = ENTERING;
      data.target[id] = data.targetSerial[id] = 0;
    }
    data.behaviour[id] = Math.max(places[data.behaviour[id]], 0);
    fitToSettings(state, id, species, before.settings);
  }
}

/** Gives an agent that has lived under other settings what its species' present ones need. */
export function fitToSettings(state: State, id: number, species: SpeciesState, before: Species): void {
  const { data, tick } = state;
  const { settings } = species;
  const interval = toTicks(state, settings.decisionInterval);
  if (data.nextRollAt[id] > tick + interval) data.nextRollAt[id] = tick + 1 + (data.serial[id] % interval);
  // Those too old for a new lifespan get mixed ages, as at the start, and do not all die at once.
  const oldest = 0.6 * settings.lifespan * state.tickRate;
  if (settings.lifespan !== before.lifespan && oldest > 0 && tick - data.bornAt[id] > oldest)
    data.bornAt[id] = tick - ((scramble(~data.serial[id]) >>> 1) % Math.ceil(oldest));
  if (!settings.energy !== !before.energy) data.energy[id] = settings.energy?.start ?? 0;
  if (species.cellular && !data.puppet[id]) data.previous.z[id] = data.position.z[id] = species.limits.floor;
}
