import type * as Phaser from 'phaser';
import type { Scenario } from '../api/scenario.js';
import type { Terrarium, TerrariumOptions } from '../api/terrarium.js';
import { decodeText } from '../automata/text.js';
import { createTerrarium } from '../core.js';
import { show, TerrariumError, unknownName } from '../validation/errors.js';

/** A scenario, the key of one that `this.load.json` has loaded, or a simulation that exists already. */
export type Source = Scenario | string | Terrarium;

/** The settings of layers that hold the text of a file. */
const FILE_FIELDS = ['pattern', 'program', 'from'];

function isSimulation(source: Source): source is Terrarium {
  return typeof (source as Terrarium | null)?.step === 'function';
}

function isRecord(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A layer's settings, with the text of a loaded file wherever a field holds that file's key. */
function withFiles<Settings>({ text, binary }: Phaser.Cache.CacheManager, settings: Settings): Settings {
  if (!isRecord(settings)) return settings;
  const entries = Object.entries(settings).map(([field, key]) => {
    const file = FILE_FIELDS.includes(field) && (text.get(key) ?? binary.get(key));
    return [field, file ? decodeText(file, key) : key];
  });
  return Object.fromEntries(entries);
}

export function simulationOf(scene: Phaser.Scene, source: Source, options: TerrariumOptions): Terrarium {
  if (isSimulation(source)) return source;
  const { cache, scale } = scene.sys;
  if (typeof source === 'string' && !cache.json.has(source)) {
    throw unknownName('scenario', 'loaded JSON file', source, cache.json.getKeys());
  }
  const scenario: Scenario = typeof source === 'string' ? cache.json.get(source) : source;
  if (!isRecord(scenario)) {
    throw new TerrariumError(`scenario: expected an object, got ${show(scenario)}.`);
  }
  const { width = scale.width, height = scale.height } = scenario;
  const { life, layers } = scenario;
  const complete = { ...scenario, width, height };
  if (life) complete.life = withFiles(cache, life);
  if (isRecord(layers)) {
    const entries = Object.entries(layers).map(([name, layer]) => [name, withFiles(cache, layer)]);
    complete.layers = Object.fromEntries(entries);
  }
  return createTerrarium(complete, options);
}
