// The shapes and paths of a game's things, and of a map's objects by name, in a simulation's coordinates.
import type * as Phaser from 'phaser';
import type { Point } from '../../math/geometry.js';
import { objectsNamed, type NamedObjects } from '../../tiled/object-names.js';
import { pathOfTiledObject, shapesOfTiledObject } from '../../tiled/objects.js';
import { show, TerrariumError } from '../../validation/errors.js';
import { canBlock, type PixelShape } from '../../space/pixel-shapes.js';
import { fromSceneOf, type FromScene, type PlacedView } from '../coordinates/placement.js';
import { mapTransform } from './layer-transforms.js';
import type { WatchOptions } from './shape-watcher.js';
import { mapsOf, ThingReader, type Things } from './things.js';
import { isTiledObject, objectMapOf, type TiledObject } from './tilesets.js';

/** A view, with what it was given as its map. */
export interface MappedView extends PlacedView {
  readonly map?: { readonly things: Things };
}

type Found = [object: TiledObject, map?: Phaser.Tilemaps.Tilemap];

export function requireFromScene(view: PlacedView, where: string): FromScene {
  const fromScene = fromSceneOf(view);
  if (fromScene) return fromScene;
  throw new TerrariumError(
    `${where}: nothing has a place in a view that is scaled to 0. Give it a scale first.`,
  );
}

/** Looks in the map that the view was given, and then in those that the scene shows. */
function find(view: MappedView, name: string, where: string): Found[] {
  const maps = mapsOf(view.map?.things ?? [], view.scene);
  const { objects, at } = objectsNamed(
    maps.map((map) => map.objects.flatMap((layer) => layer.objects)),
    name,
    where,
  );
  return objects.map((object) => [object, maps[at]]);
}

export function namedObjectsOf(view: MappedView): NamedObjects {
  return {
    shapesOf: (name, where) => shapesOf(view, name, where),
    pathOf: (name, where) => pathOf(view, name, where),
  };
}

export function shapesOf(view: MappedView, things: Things | string, where: string): PixelShape[] {
  const fromScene = requireFromScene(view, where);
  if (typeof things !== 'string')
    return shapesIn(new ThingReader(view.scene, things, where).check(), fromScene);
  return find(view, things, where)
    .flatMap(([object, map]) => shapesOfTiledObject(mapTransform(fromScene, map), object, objectMapOf(map)))
    .filter(canBlock);
}

/** The obstacles that a reader's things make now. */
export function shapesIn(
  reader: ThingReader,
  fromScene: FromScene,
  options: WatchOptions = {},
): PixelShape[] {
  return [...reader.watchers(options).values()]
    .flatMap((begin) => begin()(fromScene, true))
    .flatMap(([, shapes]) => shapes.filter(canBlock));
}

/** The objects that share a name are joined in the map's order. */
export function pathOf(view: MappedView, object: TiledObject | string, where: string): Point[] {
  const fromScene = requireFromScene(view, where);
  if (typeof object !== 'string' && !isTiledObject(object)) {
    throw new TerrariumError(`${where}: expected an object of a Tiled map or its name, got ${show(object)}.`);
  }
  const found: Found[] =
    typeof object === 'string'
      ? find(view, object, where)
      : [[object, new ThingReader(view.scene, view.map?.things ?? [], where).mapOf(object)]];
  return found.flatMap(([one, map]) =>
    pathOfTiledObject(mapTransform(fromScene, map), one, objectMapOf(map)),
  );
}
