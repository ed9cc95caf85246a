import type { Species, SpeciesNames, SpeciesSettings } from '../api/scenario.js';
import type { KnownBehaviours } from '../behaviours/known.js';
import { readSpecies } from '../scenario/schema.js';
import { checkTable } from '../space/terrain-names.js';
import type { Simulation } from '../terrarium/simulation.js';
import { TerrariumError } from '../validation/errors.js';
import { speciesListed } from './lookup.js';
import { updateSpecies } from './update.js';

export function configure({ state, live }: Simulation, names: SpeciesNames, settings: SpeciesSettings): void {
  const species = { ...live.scenario.species };
  for (const { settings: present } of speciesListed(state, names, 'configure')) {
    const where = `configure("${present.name}")`;
    const changes = readSpecies(settings, where);
    refuseFixed(changes, present, where);
    species[present.name] = merge(species[present.name], changes);
    if (changes.terrain) checkTable(state, species[present.name].terrain, `${where}.terrain`);
  }
  const scenario = { ...live.scenario, species };
  updateSpecies(state, live.resolve(scenario));
  live.scenario = scenario;
}

function refuseFixed(changes: SpeciesSettings, present: Species, where: string): void {
  for (const fixed of ['count', 'movement'] as const) {
    if (changes[fixed] === undefined || changes[fixed] === present[fixed]) continue;
    throw new TerrariumError(
      `${where}.${fixed}: it cannot change while running. Spawn and remove agents, or start anew.`,
    );
  }
}

function merge(before: SpeciesSettings, changes: SpeciesSettings): SpeciesSettings {
  const after = { ...before, ...changes };
  for (const group of ['energy', 'grazes', 'breeds'] as const) {
    if (changes[group]) after[group] = { ...before[group], ...changes[group] };
  }
  if (changes.evolves) after.evolves = { ...before.evolves, ...changes.evolves };
  if (changes.terrain) after.terrain = { ...before.terrain, ...changes.terrain };
  if (changes.params) {
    const merged = Object.entries(changes.params).map(
      ([name, params]) => [name, { ...before.params?.[name], ...params }] as const,
    );
    after.params = { ...before.params, ...Object.fromEntries(merged) };
  }
  return after;
}

/** What `add` makes known may stand in for a built-in that is in use, so the species are resolved anew, or it is undone. */
export function makeKnown({ state, live, known }: Simulation, add: (known: KnownBehaviours) => void): void {
  const before = { behaviours: new Map(known.behaviours), conditions: new Map(known.conditions) };
  try {
    add(known);
    updateSpecies(state, live.resolve());
  } catch (error) {
    Object.assign(known, before);
    throw error;
  }
}
