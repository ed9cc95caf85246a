import type * as Phaser from 'phaser';
import type { MapScenario } from '../api/maps.js';
import type { Mirror } from '../api/feed.js';
import type { Scenario } from '../api/scenario.js';
import type { Terrarium, TerrariumOptions } from '../api/terrarium.js';
import { decodeText } from '../automata/text.js';
import { createTerrarium } from '../terrarium/create.js';
import { resolveObjectNames } from '../tiled/object-names.js';
import { TerrariumError, unknownName } from '../validation/errors.js';
import { mapValues } from '../validation/json.js';
import { isRecord, objectSchema, parse } from '../validation/schema.js';
import type { PlacedView } from './coordinates/placement.js';
import { namedObjectsOf } from './maps/shapes-and-paths.js';
import type { ViewMap } from './view-map.js';

/**
 * A scenario, the key of one that `this.load.json` has loaded, or a simulation or a mirror that exists already. The last
 * two share no field with a scenario here, so that a type error in a scenario names the field that is wrong.
 */
export type Source = MapScenario | string | Omit<Terrarium, keyof Scenario> | Omit<Mirror, keyof Scenario>;

function isSimulation(source: Source): source is Terrarium {
  return typeof (source as Terrarium | null)?.step === 'function';
}

export function simulationOf(
  view: PlacedView & { map?: ViewMap },
  source: Source,
  options: TerrariumOptions,
): Terrarium {
  if (isSimulation(source)) return source;
  const { cache, scale } = view.scene.sys;
  const given = scenarioOf(cache, source as MapScenario | string);
  const usual = { width: scale.width, height: scale.height, ...view.map?.size };
  const { width = usual.width, height = usual.height, obstacles = [], layers } = given;
  const scenario = { ...given, width, height, life: withFiles(cache, given.life) } as Scenario;
  if (view.map) scenario.obstacles = view.map.under(obstacles);
  if (isRecord(layers)) scenario.layers = mapValues(layers, (layer) => withFiles(cache, layer));
  return createTerrarium(resolveObjectNames(namedObjectsOf(view), scenario), options);
}

function scenarioOf({ json }: Phaser.Cache.CacheManager, source: MapScenario | string): MapScenario {
  if (typeof source === 'string' && !json.has(source))
    throw unknownName('scenario', 'loaded JSON file', source, json.getKeys());
  if ((source as Partial<Uint8Array> | null)?.byteLength)
    throw new TerrariumError('scenario: expected an object, got bytes. Open a save with restoreTerrarium.');
  return parse(objectSchema, typeof source === 'string' ? json.get(source) : source, 'scenario');
}

/** The settings of layers that hold the text of a file. */
const FILE_FIELDS = ['pattern', 'program', 'from'];

/** A layer's settings, with the text of a loaded file wherever a field holds that file's key. */
function withFiles<Settings>({ text, binary }: Phaser.Cache.CacheManager, settings: Settings): Settings {
  if (!isRecord(settings)) return settings;
  return mapValues(settings as Record<string, string>, (key, field) => {
    const file = FILE_FIELDS.includes(field) && (text.get(key) ?? binary.get(key));
    return file ? decodeText(file, key) : key;
  }) as Settings;
}
