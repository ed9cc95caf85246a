// What in a map would otherwise be lost in silence.
import { IDENTITY } from '../math/affine.js';
import { canBlock } from '../space/pixel-shapes.js';
import { show, TerrariumError } from '../validation/errors.js';
import { isSlip, plainName } from '../validation/slips.js';
import {
  INDEX_BITS,
  layersOf,
  tilesetOf,
  tilesOf,
  type MapFile,
  type NestedLayer,
  type ObjectInFile,
  type TilesetInFile,
} from './format.js';
import { shapesOfTiledObject, shapesOnTile } from './objects.js';
import { propertiesIn, terrainIn, terrainOfLayer, thicknessIn } from './properties.js';
import { tileTypeIn } from './tile-types.js';
import { blocksOf, type TileLayer } from './tiles.js';

/** Something that can have properties, and what a message calls it. */
type Part = [label: string, part: { properties?: unknown }];

/** A fault, and the part that has it. */
type Doubt = [label: string, problem: string];

const AS_SAVED = 'Load the map with this.load.terrariumMap';

const labelOf = ({ id, name }: ObjectInFile, owner: string): string =>
  `object ${name ? show(name) : id} of ${owner}`;

function partsOfTileset(tileset: TilesetInFile): Part[] {
  const name = `tileset ${show(tileset.name)}`;
  const tiles = tilesOf(tileset).flatMap(({ id, properties, objectgroup = {} }): Part[] => {
    const tile = `tile ${id} of ${name}`;
    const shapes = (objectgroup.objects ?? []).map((shape): Part => [labelOf(shape, tile), shape]);
    return [[tile, { properties }], [tile, objectgroup], ...shapes];
  });
  const paints = (tileset.wangsets ?? []).flatMap((set) => [set, ...(set.colors ?? [])]);
  return [[name, tileset], ...tiles, ...paints.map((one): Part => [`${show(one.name)} of ${name}`, one])];
}

function partsOfLayer({ layer, name }: NestedLayer): Part[] {
  const label = `layer ${show(name)}`;
  return [[label, layer], ...(layer.objects ?? []).map((object): Part => [labelOf(object, label), object])];
}

function doubtsOfProperties([label, { properties }]: Part, where: string): Doubt[] {
  if (terrainIn(properties) !== undefined) return [];
  return propertiesIn(properties).flatMap(({ name, value, propertytype }): Doubt[] => {
    if (!isSlip(name, 'terrain')) return [];
    if (plainName(name) !== 'terrain')
      return [[label, `the property ${show(name)} is not read. Did you mean "terrain"?`]];
    if (typeof value === 'number' && propertytype) {
      throw new TerrariumError(
        `${where}: ${label}: its terrain is the number ${value}, since the enum ${show(propertytype)} is saved as numbers. ` +
          'In Tiled\'s Custom Types Editor, set "Save as" to String, and set the property again.',
      );
    }
    if (typeof value === 'string') return [];
    return [[label, 'its terrain is not text, and is not read. Make it a string property, such as "wall".']];
  });
}

function doubtsOfObject(object: ObjectInFile, layer: NestedLayer, file: MapFile): string[] {
  const { template, gid, polyline, properties } = object;
  const index = (gid ?? 0) & INDEX_BITS;
  if (template)
    return [`Phaser's own loader drops what it has from the template ${show(template)}. ${AS_SAVED}.`];
  if (polyline && !(thicknessIn(properties) >= 0))
    return ['its thickness is not read. Make it a number of pixels, 0 or more.'];
  if (!gid) {
    const isIdle = terrainIn(properties) && !shapesOfTiledObject(IDENTITY, object).some(canBlock);
    return isIdle
      ? ['it has a terrain, but covers nothing. Draw it as a rectangle, an ellipse or a polygon.']
      : [];
  }
  const usual = file.orientation === 'isometric' ? 'bottom' : 'bottomleft';
  const { objectalignment = usual } = tilesetOf(file, index) ?? {};
  if ([usual, 'unspecified'].includes(objectalignment)) return [];
  if (!(terrainIn(properties) ?? tileTypeIn(file, index).terrain ?? terrainOfLayer(layer))) return [];
  return [
    "Phaser ignores its tileset's Object Alignment, so it lies elsewhere than in Tiled. Set that to Unspecified.",
  ];
}

function doubtsOfLayer(nested: NestedLayer, file: MapFile, where: string): Doubt[] {
  const { layer, name } = nested;
  const label = `layer ${show(name)}`;
  const instance = layer.objects?.find(({ template }) => template);
  if (instance && terrainOfLayer(nested)) {
    throw new TerrariumError(
      `${where}: ${labelOf(instance, label)}: ${doubtsOfObject(instance, nested, file)[0]}`,
    );
  }
  if (layer.compression) return [[label, `Phaser's own loader drops a compressed layer. ${AS_SAVED}.`]];
  if (layer.type === 'imagelayer' && terrainIn(layer.properties))
    return [[label, 'an image layer has no terrain. Draw its shape in an object layer.']];
  return (layer.objects ?? []).flatMap((object) =>
    doubtsOfObject(object, nested, file).map((problem): Doubt => [labelOf(object, label), problem]),
  );
}

function doubtsOfMap({ orientation, staggeraxis = 'y', staggerindex = 'odd', tilesets }: MapFile): Doubt[] {
  const doubts = tilesets
    .filter(({ source }) => source)
    .map(({ source }): Doubt => [
      `tileset ${show(source)}`,
      `Phaser's own loader drops an external tileset. ${AS_SAVED}.`,
    ]);
  if (orientation === 'staggered' && (staggeraxis !== 'y' || staggerindex !== 'odd'))
    doubts.push([
      'the map',
      'Phaser staggers only odd rows. Set its Stagger Axis to Y and its Stagger Index to Odd.',
    ]);
  return doubts;
}

/** Throws for terrain that is surely lost, and returns a warning for each kind of thing that may be. */
export function reviewFile(file: MapFile, where: string): string[] {
  const layers = layersOf(file);
  const parts: Part[] = [
    ['the map', file],
    ...file.tilesets.flatMap(partsOfTileset),
    ...layers.flatMap(partsOfLayer),
  ];
  const labels = new Map<string, string[]>();
  for (const [label, problem] of [
    ...doubtsOfMap(file),
    ...parts.flatMap((part) => doubtsOfProperties(part, where)),
    ...layers.flatMap((layer) => doubtsOfLayer(layer, file, where)),
  ]) {
    if (!labels.get(problem)?.push(label)) labels.set(problem, [label]);
  }
  return [...labels].map(
    ([problem, [first, ...more]]) =>
      `${where}: ${first}${more.length > 0 ? `, and ${more.length} more` : ''}: ${problem}`,
  );
}

/** Says which of a layer's tiles, if any, has collision shapes of which none counts. */
export function unusedShapesIn(layer: TileLayer, name: string): string | undefined {
  if (!layer.tileShapes) return undefined;
  for (const block of blocksOf(layer.grid)) {
    for (const tile of layer.tilesIn(block)) {
      const type = layer.typeOf(tile.index);
      if (type.shapes.length === 0 || tile.collides || layer.terrainOf(tile) !== undefined) continue;
      if (shapesOnTile(IDENTITY, type).some(({ terrain }) => terrain !== undefined)) continue;
      return (
        `layer ${show(name)}: the collision shapes of the tile at ${tile.x}, ${tile.y} are not used, ` +
        'since it has no terrain and does not collide.'
      );
    }
  }
  return undefined;
}

export const NO_OBSTACLES = 'it gives no obstacle, since no tile collides and nothing has a terrain.';

export const NAME_A_TERRAIN =
  'In Tiled, give a tile, an object or a layer the string property terrain = wall';
