// A mirror's species have their settings and the names of their behaviours, but none of the code.
import type { Feature } from '../api/feature.js';
import type { SpeciesSettings } from '../api/scenario.js';
import type { SpeciesNotes } from '../feeds/notes.js';
import { featureFields } from '../scenario/feature-settings.js';
import type { LiveScenario } from '../scenario/live-scenario.js';
import { readSpecies, SPECIES_FIELDS } from '../scenario/schema.js';
import { resolveSpecies } from '../scenario/species-defaults.js';
import { addNewSpecies, derive, type ResolvedSpecies } from '../scenario/species/derive.js';
import { deepFreeze, mapValues } from '../validation/json.js';
import { isRecord } from '../validation/schema.js';
import type { World } from '../world/world.js';

export interface MirroredSpecies {
  readonly given: Record<string, SpeciesSettings>;
  readonly resolved: readonly ResolvedSpecies[];
}

/** Leaves out the settings of any feature but these. */
export function knownSettings(given: SpeciesSettings, features: readonly Feature[]): SpeciesSettings {
  const known = { ...SPECIES_FIELDS, ...featureFields(features) };
  return isRecord(given) ? Object.fromEntries(Object.entries(given).filter(([key]) => key in known)) : given;
}

/** Checks them, and changes nothing. A species that the feed gives no look keeps that of `own`. */
export function readMirroredSpecies(
  { scenario, shape, features }: LiveScenario,
  notes: SpeciesNotes,
  own: Record<string, SpeciesSettings>,
): MirroredSpecies {
  const given = mapValues(notes, ({ settings }, name) =>
    readSpecies({ look: own[name]?.look, ...knownSettings(settings, features) }, features, `species.${name}`),
  );
  const resolved = Object.entries(notes).map(([name, { behaviours }], index): ResolvedSpecies => {
    const settings = resolveSpecies(name, index, { ...scenario, species: given }, shape, features);
    const names = [...behaviours];
    const table = {
      names,
      blend: names.map(() => []),
      odds: names.map(() => new Float64Array()),
      switches: [],
    };
    return { settings: deepFreeze({ ...settings, behaviours: names }), table };
  });
  return { given, resolved };
}

export function takeUpSpecies(world: World, live: LiveScenario, { given, resolved }: MirroredSpecies): void {
  live.scenario = { ...live.scenario, species: given };
  addNewSpecies(world, resolved);
  const bins = world.species.map((species) => species.bins);
  for (const species of world.species) {
    const { settings } = species;
    Object.assign(species, derive(world, resolved, bins, resolved[species.index]));
    // A view tells a change by identity.
    if (JSON.stringify(settings) === JSON.stringify(species.settings)) species.settings = settings;
  }
  world.population.roster.noteNewSpecies();
  world.population.settle();
}
