// Everything in a game that has a shape, told apart and taken apart.
import * as Phaser from 'phaser';
import type { AnyShape, Cell } from '../../math/geometry.js';
import { shapeSchema } from '../../space/shape-schemas.js';
import { shapesOfObjects, shapesOfTiledObject } from '../../tiled/objects.js';
import { terrainIn } from '../../tiled/properties.js';
import { show, TerrariumError } from '../../validation/errors.js';
import { isRecord, parse } from '../../validation/schema.js';
import { IDENTITY, type Affine } from '../../math/affine.js';
import {
  box,
  disc,
  isInRange,
  polygon,
  REACH,
  withTerrain,
  type PixelShape,
} from '../../space/pixel-shapes.js';
import type { FromScene } from '../coordinates/placement.js';
import { hasShape, isInPlay, shapesOfGameObject } from './game-objects.js';
import { mapTransform, watchUnderlay, type MapLayer } from './layer-transforms.js';
import { terrainOfLayerIn } from './map-file.js';
import { isBody, isEnabled, shapesOfBody, type ArcadeBody, type MatterBody } from './physics-bodies.js';
import { changeDetector, type ShapeWatcher, type WatchOptions } from './shape-watcher.js';
import { watchTiles } from './tile-layers.js';
import { isTiledObject, objectMapOf, type TiledObject } from './tilesets.js';

type Body = ArcadeBody | MatterBody;
type GameObject = Phaser.GameObjects.GameObject;
type ObjectLayer = Phaser.Tilemaps.ObjectLayer;
type Tilemap = Phaser.Tilemaps.Tilemap;

/** One thing with a shape. A plain shape or one of `Phaser.Geom`'s is in the scene's coordinates. */
export type Thing = GameObject | Body | TiledObject | Exclude<AnyShape, Cell>;

/** A thing, a map, a layer of one, or a group or list of any of these, whose members may change. */
export type Things =
  | Thing
  | Tilemap
  | ObjectLayer
  | Phaser.GameObjects.Group
  | Phaser.GameObjects.Layer
  | MatterJS.CompositeType
  | readonly Things[];

const { Container, GameObject, Group, Layer } = Phaser.GameObjects;
const { ObjectLayer, Tilemap } = Phaser.Tilemaps;

/** Phaser 4 has two classes of them, and a game's own Sprite may well keep a `tilemap`. */
export function isTileLayer(thing: unknown): thing is Phaser.Tilemaps.TilemapLayer {
  return thing instanceof GameObject && 'tilemap' in thing && 'gidMap' in thing;
}

export function isDestroyed(things: Things): boolean {
  return 'scene' in things && !things.scene;
}

function holdsTiles(thing: unknown): thing is Phaser.GameObjects.Container {
  return thing instanceof Container && thing.list.some((child) => isTileLayer(child) || holdsTiles(child));
}

/** The `type` of a Tiled object is any text that its author likes. */
function isComposite(thing: unknown): thing is MatterJS.CompositeType {
  return isRecord(thing) && thing.type === 'composite' && 'bodies' in thing;
}

/** Opens lists, groups, Matter's composites and Containers of tile layers. Maps and their layers stay whole. */
export function membersOf(things: Things): (Thing | Tilemap | ObjectLayer)[] {
  if (Array.isArray(things)) return things.flatMap(membersOf);
  if (things instanceof Group || things instanceof Layer) {
    return things.scene ? membersOf(things.getChildren()) : [];
  }
  if (holdsTiles(things)) return membersOf(things.list);
  return isComposite(things) ? membersOf([things.bodies, things.composites]) : [things as Thing];
}

/** The maps that some things belong to, and then the others that the scene shows. */
export function mapsOf(things: Things, scene?: Phaser.Scene): Tilemap[] {
  const maps = membersOf([things, scene?.sys.displayList.list ?? []]).flatMap((member): Tilemap[] => {
    if (isTileLayer(member)) return member.scene ? [member.tilemap] : [];
    return member instanceof Tilemap ? [member] : [];
  });
  return [...new Set(maps)];
}

export function tileLayersOf(things: Things): MapLayer[] {
  return membersOf(things).flatMap((member): MapLayer[] => {
    if (isTileLayer(member)) return [[member.tilemap, member.layer]];
    return member instanceof Tilemap ? member.layers.map((layer) => [member, layer]) : [];
  });
}

/** Reads the shapes of one set of things. Phaser's object layers and objects do not know their map, so it finds that. */
export class ThingReader {
  private readonly maps = new WeakMap<object, Tilemap | undefined>();

  constructor(
    private readonly scene: Phaser.Scene,
    readonly things: Things,
    /** The call that an error names. */
    readonly where: string,
  ) {}

  /** Throws for a member whose shape cannot be read. */
  check(): this {
    for (const member of membersOf(this.things)) {
      const problem = this.problemWith(member);
      if (problem) throw new TerrariumError(`${this.where}: ${problem}`);
    }
    return this;
  }

  /** Whether it is in play: not destroyed, inactive or disabled. */
  isActive(thing: Thing, solidOnly: boolean): boolean {
    if (thing instanceof GameObject) return isInPlay(thing, solidOnly);
    return !isBody(thing) || isEnabled(thing, this.scene);
  }

  /** In the simulation's coordinates. With `solidOnly`, Matter's sensors are left out. */
  shapes(fromScene: FromScene, thing: Thing, solidOnly: boolean): PixelShape[] {
    if (thing instanceof GameObject) return shapesOfGameObject(fromScene(thing), thing, solidOnly);
    if (isBody(thing)) return shapesOfBody(fromScene(), thing, solidOnly);
    if (!isTiledObject(thing)) return transformShape(fromScene(), thing, this.where);
    const map = this.mapOf(thing);
    return shapesOfTiledObject(mapTransform(fromScene, map), thing, objectMapOf(map));
  }

  /** A way to begin watching each present member, from the bottom up. A map gives its own terrain, its tiles, then its objects. */
  watchers(options: WatchOptions): Map<object, () => ShapeWatcher> {
    const watchers = new Map<object, () => ShapeWatcher>();
    for (const member of membersOf(this.things)) {
      if (!member || isDestroyed(member)) continue;
      if (member instanceof Tilemap) {
        if (terrainIn(member.properties)) watchers.set(member, () => watchUnderlay(member));
        for (const layer of member.layers) watchers.set(layer, () => watchTiles(member, layer, options));
        // One that was listed by itself counts in full.
        for (const layer of member.objects.filter((one) => !watchers.has(one)))
          watchers.set(layer, () => watchObjects(member, layer, options, false));
      } else if (member instanceof ObjectLayer) {
        watchers.set(member, () => watchObjects(this.mapOf(member), member, options, true));
      } else if (isTileLayer(member)) {
        watchers.set(member.layer, () => watchTiles(member.tilemap, member.layer, options));
      } else {
        watchers.set(member, () => this.watchThing(member, options));
      }
    }
    return watchers;
  }

  mapOf(part: ObjectLayer | TiledObject): Tilemap | undefined {
    if (!this.maps.has(part)) {
      const holds = (layer: ObjectLayer): boolean =>
        layer === part || layer.objects.includes(part as TiledObject);
      const map = mapsOf(this.things, this.scene).find(({ objects }) => objects.some(holds));
      this.maps.set(part, map);
    }
    return this.maps.get(part);
  }

  private watchThing(thing: Thing, { terrain }: WatchOptions): ShapeWatcher {
    const changed = changeDetector();
    return (fromScene) => {
      const shapes = this.isActive(thing, true) ? this.shapes(fromScene, thing, true) : [];
      return changed(shapes) ? [[0, withTerrain(shapes, terrain)]] : [];
    };
  }

  private problemWith(member: Thing | Tilemap | ObjectLayer): string | undefined {
    if (!isRecord(member))
      return `expected a Game Object, a body, a shape or part of a map, got ${show(member)}.`;
    if (isDestroyed(member)) return 'expected a living Game Object or map, got one that has been destroyed.';
    if (member instanceof Tilemap || member instanceof ObjectLayer || isTileLayer(member)) return undefined;
    if (member instanceof GameObject && !hasShape(member)) {
      return `Phaser does not know the shape of a ${member.type}. Give it a body, or use a Zone or a Phaser.Geom shape.`;
    }
    if (this.shapes(() => IDENTITY, member, false).every(isInRange)) return undefined;
    return `expected places and sizes within ${REACH} pixels, got one that is beyond that or not a number.`;
  }
}

/** Unless `all` of its objects count, only those do that name a terrain, or whose layer does. */
function watchObjects(
  map: Tilemap | undefined,
  layer: ObjectLayer,
  options: WatchOptions,
  all: boolean,
): ShapeWatcher {
  const changed = changeDetector();
  const throughout = terrainOfLayerIn(map, layer);
  return (fromScene, thorough) => {
    const transform = mapTransform(fromScene, map);
    if (!changed([transform, layer.objects.length]) && !thorough) return [];
    const shapes = shapesOfObjects(transform, layer.objects, objectMapOf(map), throughout, all);
    return [[0, withTerrain(shapes, options.terrain)]];
  };
}

function transformShape(transform: Affine, input: object, where: string): PixelShape[] {
  const shape = parse(shapeSchema, input, where);
  if ('points' in shape) return [{ ...shape, ...polygon(transform, shape.points) }];
  if ('radius' in shape) return withTerrain([disc(transform, shape)], shape.terrain);
  if ('width' in shape) return withTerrain([box(transform, shape)], shape.terrain);
  throw new TerrariumError(
    `${where}: a cell has no place in the scene. Give it to the simulation's own method.`,
  );
}
