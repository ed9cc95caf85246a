import type * as Phaser from 'phaser';
import type { Scenario } from '../api/scenario.js';
import type { Terrarium, TerrariumOptions } from '../api/terrarium.js';
import { BASIC_CATALOGUE } from '../simulation/catalogue.js';
import { createFrom } from '../simulation/create.js';
import { TerrariumError, unknownName } from '../validation/errors.js';
import { objectSchema, parse } from '../validation/schema.js';
import type { StartOptions } from './options.js';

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
  { extras, ...options }: TerrariumOptions & Pick<StartOptions, 'extras'>,
): Terrarium {
  if (isSimulation(source)) return source;
  if (typeof source === 'string' && !cache.json.has(source)) {
    throw unknownName('scenario', 'loaded JSON file', source, cache.json.getKeys());
  }
  if ((source as Partial<Uint8Array> | null)?.byteLength)
    throw new TerrariumError('scenario: expected an object, got bytes. Open a save with restoreTerrarium.');
  const given: Scenario = typeof source === 'string' ? cache.json.get(source) : source;
  const { width = scale.width, height = scale.height } = parse(objectSchema, given, 'scenario') as Scenario;
  const scenario = { ...given, width, height };
  return extras ? extras.create(scenario, options, cache) : createFrom(BASIC_CATALOGUE, scenario, options);
}
