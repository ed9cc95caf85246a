import type * as Phaser from 'phaser';
import type { Scenario } from '../api/scenario.js';
import type { Terrarium, TerrariumOptions } from '../api/terrarium.js';
import { decodeText } from '../automata/text.js';
import { createTerrarium } from '../terrarium/create.js';
import { TerrariumError, unknownName } from '../validation/errors.js';
import { isRecord, objectSchema, parse } from '../validation/schema.js';

/**
 * A scenario, the key of one that `this.load.json` has loaded, or a simulation that exists already. The last shares
 * no field with a scenario here, so that a type error in a scenario names the field that is wrong.
 */
export type Source = Scenario | string | Omit<Terrarium, keyof Scenario>;

function isSimulation(source: Source): source is Terrarium {
  return typeof (source as Terrarium | null)?.step === 'function';
}

export function simulationOf(
  { sys: { cache, scale } }: Phaser.Scene,
  source: Source,
  options: TerrariumOptions,
): Terrarium {
  if (isSimulation(source)) return source;
  if (typeof source === 'string' && !cache.json.has(source)) {
    throw unknownName('scenario', 'loaded JSON file', source, cache.json.getKeys());
  }
  if ((source as Partial<Uint8Array> | null)?.byteLength)
    throw new TerrariumError('scenario: expected an object, got bytes. Open a save with restoreTerrarium.');
  const given: Scenario = typeof source === 'string' ? cache.json.get(source) : source;
  const { width = scale.width, height = scale.height } = parse(objectSchema, given, 'scenario') as Scenario;
  const scenario = { ...given, width, height, life: withFiles(cache, given.life) };
  if (isRecord(given.layers)) {
    const entries = Object.entries(given.layers).map(([name, layer]) => [name, withFiles(cache, layer)]);
    scenario.layers = Object.fromEntries(entries);
  }
  return createTerrarium(scenario, options);
}

/** The settings of layers that hold the text of a file. */
const FILE_FIELDS = ['pattern', 'program', 'from'];

/** A layer's settings, with the text of a loaded file wherever a field holds that file's key. */
function withFiles<Settings>({ text, binary }: Phaser.Cache.CacheManager, settings: Settings): Settings {
  if (!isRecord(settings)) return settings;
  const entries = Object.entries(settings as Record<string, string>).map(([field, key]) => {
    const file = FILE_FIELDS.includes(field) && (text.get(key) ?? binary.get(key));
    return [field, file ? decodeText(file, key) : key];
  });
  return Object.fromEntries(entries);
}
