import * as LIMITS from '../../validation/limits.js';
import type { AnyFeature, Feature } from '../../api/feature.js';
import { behaviourSchema } from '../../features/behaviours/known.js';
import { ARRAY_TYPES } from '../../saves/array-types.js';
import { settingsSchema } from '../../scenario/feature-settings.js';
import { SPECIES_FIELDS, WORLD_FIELDS } from '../../scenario/schema.js';
import { BUILT_IN_FEATURES } from '../../systems/schedule.js';
import { taken, unknownName } from '../../validation/errors.js';
import { copyJson } from '../../validation/json.js';
import {
  anything,
  between,
  byName,
  callable,
  custom,
  either,
  fields,
  listOf,
  nameSchema,
  objectSchema,
  parse,
  text,
  whole,
} from '../../validation/schema.js';

const arrayTypes: readonly unknown[] = Object.values(ARRAY_TYPES);
const arrayType = custom('a type of array, such as Float32Array', (input) => arrayTypes.includes(input));
const fieldSchema = either(
  'a type of array such as Float32Array, or { type, width, initial }',
  arrayType,
  fields({ width: whole(1, LIMITS.componentWidth), initial: between(-1e15, 1e15) }, { type: arrayType }),
);
const featureName = text('a name of letters and digits, such as thirst', /^[a-zA-Z]\w{0,99}$/);
const componentName = text('a name that begins with a capital, such as Thirst', /^[A-Z]\w{0,99}$/);

const featureSchema = fields(
  {
    settings: objectSchema,
    ranges: byName(listOf(between(-Infinity, Infinity), 2, 2)),
    check: callable,
    kinds: objectSchema,
    checkKind: callable,
    components: byName(byName(fieldSchema)),
    optional: listOf(componentName),
    state: objectSchema,
    hashed: callable,
    events: listOf(nameSchema),
    systems: listOf(
      fields(
        { before: nameSchema, after: nameSchema, runsIf: callable },
        { name: nameSchema, update: callable },
      ),
    ),
    behaviours: listOf(behaviourSchema),
    conditions: byName(callable),
    switches: SPECIES_FIELDS.switches,
    on: byName(callable),
    onJoin: callable,
    onChange: callable,
    onCatch: callable,
    onBirth: callable,
  },
  { name: featureName },
);

/** The built-in features and then a game's own, checked. One with a built-in's name stands in for it. */
export function readFeatures(inputs: readonly AnyFeature[] = []): readonly Feature[] {
  const own = [...new Set(parse(listOf(anything, LIMITS.features), inputs, 'options.features'))] as Feature[];
  const names = new Set<string>();
  own.forEach((feature, i) => {
    const { name } = parse(featureSchema, feature, `options.features.${i}`);
    const isSetting = name in SPECIES_FIELDS || ['name', 'index', 'behaviours', 'areaShape'].includes(name);
    const isField = feature.kinds && (name in WORLD_FIELDS || name === 'species');
    if (names.has(name) || isSetting || isField) throw taken(`options.features.${i}`, name);
    names.add(name);
    checkParts(feature, `The feature "${name}"`);
  });
  return [...BUILT_IN_FEATURES.filter(({ name }) => !names.has(name)), ...own];
}

function checkParts(feature: Feature, where: string): void {
  const { settings = {}, kinds = {}, ranges = {}, components = {}, optional = [], state = {} } = feature;
  copyJson({ settings, kinds, state }, where);
  const numbers = Object.entries({ ...settings, ...kinds }).flatMap(([key, value]) =>
    typeof value === 'number' ? [key] : [],
  );
  for (const key in ranges)
    if (!numbers.includes(key))
      throw unknownName(`${where}.ranges`, 'number among its settings', key, numbers);
  parse(settingsSchema(feature, settings), settings, `${where}.settings`);
  parse(settingsSchema(feature, kinds), kinds, `${where}.kinds`);
  for (const name of optional)
    if (!Object.hasOwn(components, name))
      throw unknownName(`${where}.optional`, 'component', name, Object.keys(components));
  for (const name in components) {
    parse(componentName, name, `${where}.components`);
    // bitECS would take the whole for `{ component, data }`.
    if ('component' in components[name]) throw taken(`${where}.components.${name}`, 'component');
  }
}
