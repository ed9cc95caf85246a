import { Command, Option } from 'commander';
import type { MapOptions } from '../api/maps.js';
import { openMap } from '../tiled/files/open.js';
import { beside } from '../tiled/files/paths.js';
import { FileWorld } from '../tiled/world.js';
import { readScenario } from '../scenario/schema.js';
import { show, TerrariumError, warn } from '../validation/errors.js';
import { isSlip } from '../validation/slips.js';
import { checkOutput, isPlainFile, print, readInput, writeOutputs } from './files.js';

export interface MapFlags extends Omit<MapOptions, 'wallLayers'> {
  map?: string;
  wallLayer?: string[];
}

export const MAP_HELP = 'a Tiled map, for the size and the obstacles of the world';

/** Adds the options that say how a map is read. */
export function addMapOptions(command: Command): Command {
  const collect = (name: string, earlier: string[] = []): string[] => [...earlier, name];
  return command
    .option('--wall-layer <name>', "all of this layer's tiles or objects are walls; may be repeated", collect)
    .option('--wall-property <name>', 'the tiles that have this bool property set are walls')
    .option('--wall-shapes', 'the tiles that have collision shapes are walls')
    .option('--no-tile-shapes', 'a tile fills its cell, whatever collision shapes it has')
    .addOption(new Option('--projection <kind>', "the world is the map's ground").choices(['isometric']));
}

export function mapCommand(): Command {
  const command = new Command('map')
    .summary('turn a Tiled map into a scenario')
    .description("Prints a Tiled map's size and obstacles as a scenario in JSON.")
    .argument('<file>', 'TMX or JSON, as Tiled saves it')
    .option('-o, --output <file>', 'write to this file, not to standard output');
  return addMapOptions(command).action(printMap);
}

/** `openMap` names the file, so an error here gives only the reason. */
function readPart(path: string, isReferredTo: boolean): Uint8Array {
  if (isReferredTo && !isPlainFile(path)) throw new TerrariumError('it is not a file');
  try {
    return readInput(path);
  } catch (cause) {
    throw new TerrariumError((cause as Error).message.split(`${path}: `).at(-1), { cause });
  }
}

export async function loadWorld(flags: MapFlags): Promise<FileWorld | undefined> {
  const { map, wallLayer, wallProperty, wallShapes, tileShapes, projection } = flags;
  if (map !== undefined) {
    const file = await openMap(map, (path) => readPart(path ? beside(map, path) : map, !!path));
    return new FileWorld(
      file,
      { wallLayers: wallLayer, wallProperty, wallShapes, tileShapes, projection },
      map,
    );
  }
  if (wallLayer || wallProperty || wallShapes || tileShapes === false || projection)
    throw new TerrariumError('the options for walls, tile shapes and projection need a map. Add --map FILE.');
  return undefined;
}

async function printMap(map: string, { output, ...flags }: MapFlags & { output?: string }): Promise<void> {
  if (output !== undefined) checkOutput(output);
  const { width, height, obstacles } = ((await loadWorld({ ...flags, map })) as FileWorld).under({});
  readScenario({ width, height, obstacles }, []);
  // Only a scenario's species could tell whether these are meant.
  for (const terrain of new Set(obstacles.map((shape) => shape.terrain ?? 'wall'))) {
    if (terrain !== 'wall' && isSlip(terrain, 'wall'))
      warn(`${map}: the terrain ${show(terrain)} is no wall. Did you mean "wall"?`);
  }
  const list = obstacles.map((shape) => `\n    ${JSON.stringify(shape)}`).join(',');
  const text = `{\n  "width": ${width},\n  "height": ${height},\n  "obstacles": [${list && `${list}\n  `}]\n}\n`;
  await (output === undefined ? print([text]) : writeOutputs({ [output]: [text] }));
}
