import type * as Phaser from 'phaser';
import { decodeText } from '../automata/text.js';
import { createTerrarium } from '../simulation/create.js';
import { isRecord } from '../validation/schema.js';
import type { Extras } from './options.js';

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

/**
 * Pass it to `start` or `add` for all that a scenario can name: the steering behaviours, growth, elementary and
 * pheromone layers, and Life patterns. It also speeds cellular movers up.
 */
export const extras: Extras = {
  create(scenario, options, cache) {
    const { life, layers } = scenario;
    const complete = { ...scenario, life: withFiles(cache, life) };
    if (isRecord(layers)) {
      const entries = Object.entries(layers).map(([name, layer]) => [name, withFiles(cache, layer)]);
      complete.layers = Object.fromEntries(entries);
    }
    return createTerrarium(complete, options);
  },
};
