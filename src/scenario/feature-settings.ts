// What a species says of the features that it opts in to. A feature's defaults are the schema of its settings.
import type { Feature } from '../api/feature.js';
import type { Scenario, Species, SpeciesSettings } from '../api/scenario.js';
import { TerrariumError } from '../validation/errors.js';
import { copyJson, deepFreeze } from '../validation/json.js';
import {
  anything,
  between,
  byName,
  either,
  fields,
  flag,
  isRecord,
  listOf,
  oneOf,
  text,
  type Schema,
} from '../validation/schema.js';
import { lookSchema } from '../world/agents/look-schema.js';

const anyNumber = between(-1e15, 1e15);

/** `complete`: an object needs all of its fields, as an item of a list does, which has no defaults to fall back on. */
function schemaLike(example: unknown, complete = false): Schema {
  if (typeof example === 'number') return anyNumber;
  if (typeof example === 'boolean') return flag;
  if (typeof example === 'string') return text();
  if (Array.isArray(example)) return listOf(schemaLike(example[0], true));
  if (!isRecord(example)) return anything;
  if (Object.keys(example).length === 0) return byName(anything);
  const parts = Object.fromEntries(
    Object.entries(example).map(([key, part]) => [key, schemaLike(part, complete)]),
  );
  return complete ? fields({}, parts) : fields(parts);
}

/** For a feature's `settings` or its `kinds`. */
export function settingsSchema({ ranges = {} }: Feature, defaults: object = {}): Schema {
  const bounded = Object.entries<readonly [number, number]>(ranges)
    .filter(([key]) => key in defaults)
    .map(([key, range]) => [key, between(...range)]);
  const look = 'look' in defaults && isRecord(defaults.look) && { look: lookSchema };
  return fields({ ...schemaLike(defaults).properties, ...Object.fromEntries(bounded), ...look });
}

/** The fields that features add to a scenario. */
export function kindFields(features: readonly Feature[]): Record<string, Schema> {
  return Object.fromEntries(
    features.flatMap((feature) =>
      feature.kinds ? [[feature.name, byName(settingsSchema(feature, feature.kinds))]] : [],
    ),
  );
}

/** What a scenario lists under a feature's name, with defaults. */
export function resolveKinds(scenario: Scenario, feature: Feature): Record<string, object> {
  const listed = (feature.kinds && settingsIn(scenario, feature.name)) || {};
  const kinds = Object.entries(listed).map(([name, given]) => {
    const where = `scenario.${feature.name}.${name}`;
    const kind = copyJson(overlay(feature.kinds, given) as object, where);
    const problem = feature.checkKind?.(kind, Object.keys(scenario.species ?? {}));
    if (problem) throw new TerrariumError(`${where}.${problem}.`);
    return [name, kind];
  });
  return deepFreeze(Object.fromEntries(kinds));
}

/** The fields that features add to a species. */
export function featureFields(features: readonly Feature[]): Record<string, Schema> {
  return Object.fromEntries(
    features
      .filter(({ settings }) => settings)
      .map((feature) => [
        feature.name,
        either(
          'an object of settings, true, false or null',
          settingsSchema(feature, feature.settings),
          oneOf(true, false, null),
        ),
      ]),
  );
}

/** What a species has under a feature's name: in a scenario what was given, and in a `Species` all of its settings or null. */
export function settingsIn(species: object, name: string): object | boolean | null | undefined {
  return (species as Record<string, object | boolean | null>)[name];
}

/** Lays changes over settings, to any depth. */
export function overlay(settings: unknown, changes: unknown): unknown {
  if (!isRecord(settings) || !isRecord(changes)) return changes;
  const changed = Object.entries(changes).map(([key, change]) => [key, overlay(settings[key], change)]);
  return { ...settings, ...Object.fromEntries(changed) };
}

/** A species' settings for each feature, with defaults, and its switches with theirs added. */
export function resolveFeatures(
  given: SpeciesSettings,
  features: readonly Feature[],
  speciesNames: readonly string[],
  where: string,
): Pick<Species, 'switches' | 'health' | 'bite'> {
  const resolved: Record<string, object | null> = {};
  const switches = [...(given.switches ?? [])];
  for (const feature of features) {
    const { name, settings: defaults } = feature;
    const changes = settingsIn(given, name);
    if (defaults) resolved[name] = null;
    if (!defaults || !changes) continue;
    const settings = (resolved[name] = copyJson(
      overlay(defaults, changes === true ? {} : changes) as object,
      where,
    ));
    const problem = feature.check?.(settings, speciesNames);
    if (problem) throw new TerrariumError(`${where}.${name}.${problem}.`);
    switches.push(...copyJson(feature.switches ?? [], where));
  }
  return { health: null, bite: null, ...resolved, switches };
}
