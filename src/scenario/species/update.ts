import { ENTERING } from '../../components/agent-data.js';
import { fitToSettings } from '../../world/agents/change-species.js';
import type { Derived, SpeciesBehaviour, SpeciesState } from '../../world/species.js';
import type { World } from '../../world/world.js';
import { derive, type ResolvedSpecies } from './derive.js';

/** Gives each species of a running world what follows from its new settings. It cannot fail. */
export function updateSpecies(world: World, resolved: readonly ResolvedSpecies[]): void {
  const bins = world.species.map((species) => species.bins);
  const earlier = world.species.map(({ settings }) => settings);
  for (const species of world.species) {
    const before = { ...species };
    Object.assign(species, derive(world, resolved, bins, resolved[species.index]));
    species.binned = 'stale';
    if (species.ground !== before.ground) world.clearedRevision = -1;
    // Unchanged settings stay the same object, so that a view can tell a change by identity.
    if (JSON.stringify(before.settings) === JSON.stringify(species.settings))
      species.settings = before.settings;
    else carryOver(world, species, before);
  }
  // Last, since this runs a game's own code.
  const { population } = world;
  const changed = world.species.filter(({ settings, index }) => settings !== earlier[index]);
  for (const id of population.list(changed))
    population.onSettings?.(id, earlier[world.data.speciesIndex[id]]);
}

/** Keeps living agents in the same behaviours by name. */
function carryOver(world: World, species: SpeciesState, before: Derived): void {
  const { data } = world;
  const { settings, behaviours } = species;
  const madeOf = (entry: SpeciesBehaviour): string =>
    entry.blend.map(({ behaviour }) => behaviour.name).join();
  const places = before.behaviours.map(({ name }) => settings.behaviours.indexOf(name));
  const restarts = before.behaviours.map(
    (entry, i) => places[i] < 0 || madeOf(entry) !== madeOf(behaviours[places[i]]),
  );
  for (const id of world.population.list([species])) {
    if (restarts[data.behaviour[id]]) {
      data.intent[id] = ENTERING;
      data.target[id] = data.targetSerial[id] = 0;
    }
    data.behaviour[id] = Math.max(places[data.behaviour[id]], 0);
    fitToSettings(world, id, species, before.settings);
  }
}
