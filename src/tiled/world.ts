// The world that a map's file makes without Phaser. It is the one that the plugin makes of the same map.
import type { MapOptions, MapScenario, MapWorld } from '../api/maps.js';
import type { Scenario } from '../api/scenario.js';
import { compose, IDENTITY, inverse, translation, type Affine } from '../math/affine.js';
import type { Point, Rectangle } from '../math/geometry.js';
import { boundsOfAll, box, canBlock, withTerrain, type PixelShape } from '../space/pixel-shapes.js';
import { TerrariumError, unknownName, warn } from '../validation/errors.js';
import * as LIMITS from '../validation/limits.js';
import { anything, listOf, parse } from '../validation/schema.js';
import { objectsOf, tileLayerOf } from './file-layers.js';
import { layersOf, ORIENTATIONS, tilesOf, type MapFile, type NestedLayer } from './format.js';
import { boundsOfLayer } from './grids.js';
import {
  canProject,
  groundOf,
  isRaised,
  originOf,
  rounded,
  sizeReaching,
  surroundingsOf,
  outlinesOf,
  type LayerPlace,
  type PlacedGrid,
} from './layout.js';
import { objectsNamed, resolveObjectNames, type NamedObjects } from './object-names.js';
import {
  pathOfTiledObject,
  shapesOfObjects,
  shapesOfTiledObject,
  type MapObject,
  type ObjectMap,
} from './objects.js';
import { propertiesIn, terrainIn, terrainOfLayer } from './properties.js';
import { NAME_A_TERRAIN, NO_OBSTACLES, reviewFile, unusedShapesIn } from './review.js';
import { remembering, tileTypeIn } from './tile-types.js';
import { blocksOf, shapesOfBlock, type TileLayer } from './tiles.js';

type Layer = TileLayer & LayerPlace & { readonly name: string };

export class FileWorld implements NamedObjects {
  private readonly map: ObjectMap;
  private readonly objectLayers: NestedLayer[];
  private readonly objects: MapObject[];
  private readonly tileLayers: Layer[];
  /** The tile layers that say how far the world reaches. */
  private readonly ground: Layer[];
  /** From the map's pixels to the simulation. */
  private readonly transform: Affine;
  private readonly obstacles: PixelShape[];

  /** `where` names the file. It warns of what it doubts. */
  constructor(
    readonly file: MapFile,
    private readonly options: MapOptions,
    private readonly where: string,
  ) {
    const warnings = reviewFile(file, where);
    const typeOf = remembering((index) => tileTypeIn(file, index));
    const layers = layersOf(file).filter(({ layer }) => ['tilelayer', 'objectgroup'].includes(layer.type));
    const { wallLayers = [], wallShapes = false, tileShapes = true } = options;
    const names = layers.map(({ name }) => name);
    const unknown = wallLayers.find((name) => !names.includes(name));
    if (unknown !== undefined) throw unknownName(where, 'layer of tiles or objects', unknown, names);
    const marked = this.markedTiles();
    const isWall = (index: number): boolean =>
      marked.has(index) || (wallShapes && typeOf(index).shapes.length > 0);

    const orientation = ORIENTATIONS.indexOf(file.orientation);
    this.map = { orientation, tileWidth: file.tilewidth, tileHeight: file.tileheight, typeOf };
    this.objectLayers = layers.filter(({ layer }) => layer.type === 'objectgroup');
    this.objects = this.objectLayers.flatMap(objectsOf);
    this.tileLayers = layers
      .filter(({ layer }) => layer.type === 'tilelayer')
      .map((nested) => {
        const collides = wallLayers.includes(nested.name) ? () => true : isWall;
        return { ...tileLayerOf(file, nested, typeOf, collides, tileShapes), name: nested.name };
      });
    const filled = this.tileLayers.filter(({ grid }) => grid.width * grid.height > 0);
    this.ground = filled.filter((layer) => !filled.some((other) => isRaised(layer, other)));
    this.transform = this.place();
    this.obstacles = this.readObstacles(warnings);
    warnings.forEach(warn);
  }

  /** A scenario with the map's size unless it has its own, the map's obstacles under its own, and no names of objects. */
  under(scenario: MapScenario): MapWorld {
    const size = sizeReaching(this.bounds(this.transform));
    const { width = size.width, height = size.height, obstacles = [] } = scenario;
    const own = parse(listOf(anything), obstacles, 'scenario.obstacles') as NonNullable<
      Scenario['obstacles']
    >;
    return { ...resolveObjectNames(this, scenario), width, height, obstacles: [...this.obstacles, ...own] };
  }

  shapesOf(name: string, where: string): PixelShape[] {
    return this.named(name, where)
      .flatMap((object) => shapesOfTiledObject(this.transform, object, this.map))
      .filter(canBlock);
  }

  pathOf(name: string, where: string): Point[] {
    return this.named(name, where).flatMap((object) => pathOfTiledObject(this.transform, object, this.map));
  }

  private named(name: string, where: string): MapObject[] {
    return objectsNamed([this.objects], name, where).objects;
  }

  /** The indices of the tiles whose `wallProperty` is true. */
  private markedTiles(): Set<number> {
    const { wallProperty } = this.options;
    if (wallProperty === undefined) return new Set();
    const ticked = this.file.tilesets.flatMap((tileset) =>
      tilesOf(tileset).flatMap(({ id, properties }) =>
        propertiesIn(properties).flatMap(({ name, value }) =>
          value === true ? { name, index: tileset.firstgid + id } : [],
        ),
      ),
    );
    const marked = ticked.filter(({ name }) => name === wallProperty);
    if (marked.length > 0) return new Set(marked.map(({ index }) => index));
    const known = new Set(ticked.map(({ name }) => name));
    throw unknownName(this.where, 'ticked bool property of a tile', wallProperty, known);
  }

  /** Puts the corner of the map's bounds at the origin. */
  private place(): Affine {
    const [first] = this.ground;
    if (this.options.projection && !canProject(first?.grid))
      throw new TerrariumError(`${this.where}: a projection needs an isometric or staggered tile layer.`);
    const flat = this.options.projection ? inverse(groundOf(placed(IDENTITY, first), first.grid)) : IDENTITY;
    const { x, y } = this.bounds(flat);
    return compose(
      this.options.projection ? translation(-rounded(x), -rounded(y)) : translation(-x, -y),
      flat,
    );
  }

  private bounds(transform: Affine): Rectangle {
    const { width, height, tilewidth, tileheight } = this.file;
    return boundsOfAll(
      this.ground.length > 0
        ? this.ground.map((layer) => boundsOfLayer(placed(transform, layer), layer.grid))
        : [box(transform, { x: 0, y: 0, width: width * tilewidth, height: height * tileheight })],
    );
  }

  private readObstacles(warnings: string[]): PixelShape[] {
    const { file, transform, where, ground } = this;
    const { projection, wallLayers = [] } = this.options;
    const parts: PixelShape[][] = [];
    let count = 0;
    const add = (shapes: PixelShape[]): void => {
      parts.push(shapes.filter(canBlock));
      if ((count += parts[parts.length - 1].length) <= LIMITS.obstacles) return;
      throw new TerrariumError(
        `${where}: it makes more than ${LIMITS.obstacles} obstacles, which is the limit. Split the map.`,
      );
    };

    const terrain = terrainIn(file.properties);
    const grids = ground.map((layer): PlacedGrid => [placed(transform, layer), layer.grid]);
    if (terrain) add(withTerrain(grids.length > 0 ? outlinesOf(grids) : [this.bounds(transform)], terrain));
    for (const layer of this.tileLayers) {
      for (const block of blocksOf(layer.grid)) add(shapesOfBlock(placed(transform, layer), layer, block));
      const unused = unusedShapesIn(layer, layer.name);
      if (unused) warnings.push(`${where}: ${unused} ${NAME_A_TERRAIN}, or use wallShapes (--wall-shapes).`);
    }
    for (const layer of this.objectLayers) {
      const terrain = terrainOfLayer(layer);
      add(shapesOfObjects(transform, objectsOf(layer), this.map, terrain, wallLayers.includes(layer.name)));
    }
    if (count === 0)
      warnings.push(`${where}: ${NO_OBSTACLES} ${NAME_A_TERRAIN}, or use wallLayers (--wall-layer).`);
    return [...(projection || ground.length === 0 ? [] : surroundingsOf(...grids[0])), ...parts.flat()];
  }
}

/** From a layer's pixels, by a transform that takes the map's. */
function placed(transform: Affine, layer: LayerPlace): Affine {
  const { x, y } = originOf(layer);
  return compose(transform, translation(x, y));
}
