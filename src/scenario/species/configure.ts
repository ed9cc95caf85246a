import type { Feature } from '../../api/feature.js';
import type { Species, SpeciesNames, SpeciesSettings } from '../../api/scenario.js';
import type { KnownBehaviours } from '../../features/behaviours/known.js';
import { TerrariumError } from '../../validation/errors.js';
import { isRecord } from '../../validation/schema.js';
import { speciesListed } from '../../world/lookup.js';
import { checkTable } from '../../world/terrain/terrain-names.js';
import type { World } from '../../world/world.js';
import { overlay, settingsIn } from '../feature-settings.js';
import type { LiveScenario } from '../live-scenario.js';
import { readSpecies } from '../schema.js';
import { updateSpecies } from './update.js';

export function configure(
  world: World,
  live: LiveScenario,
  names: SpeciesNames,
  settings: SpeciesSettings,
): void {
  const species = { ...live.scenario.species };
  for (const { settings: present } of speciesListed(world, names, 'configure')) {
    const where = `configure("${present.name}")`;
    const changes = readSpecies(settings, live.features, where);
    refuseFixed(changes, present, where);
    species[present.name] = merge(species[present.name], changes, live.features);
    if (changes.terrain) checkTable(world, species[present.name].terrain, `${where}.terrain`);
  }
  const scenario = { ...live.scenario, species };
  const resolved = live.resolve(scenario);
  live.scenario = scenario;
  updateSpecies(world, resolved);
}

function refuseFixed(changes: SpeciesSettings, present: Species, where: string): void {
  for (const fixed of ['count', 'movement'] as const) {
    if (changes[fixed] === undefined || changes[fixed] === present[fixed]) continue;
    throw new TerrariumError(
      `${where}.${fixed}: it cannot change while running. Spawn and remove agents, or start anew.`,
    );
  }
}

function merge(
  before: SpeciesSettings,
  changes: SpeciesSettings,
  features: readonly Feature[],
): SpeciesSettings {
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
  for (const { name } of features) {
    const [had, change] = [settingsIn(before, name), settingsIn(changes, name)];
    if (change && isRecord(had))
      Object.assign(after, { [name]: change === true ? had : overlay(had, change) });
  }
  return after;
}

/** What `add` makes known may stand in for a built-in that is in use, so the species are resolved anew, or it is undone. */
export function makeKnown(world: World, live: LiveScenario, add: (known: KnownBehaviours) => void): void {
  const { known } = live;
  const before = { behaviours: new Map(known.behaviours), conditions: new Map(known.conditions) };
  try {
    add(known);
    updateSpecies(world, live.resolve());
  } catch (error) {
    Object.assign(known, before);
    throw error;
  }
}
