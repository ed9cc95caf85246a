// Tells a game what its maps would lose in silence.
import * as Phaser from 'phaser';
import { NAME_A_TERRAIN, NO_OBSTACLES, reviewFile, unusedShapesIn } from '../../tiled/review.js';
import { show, warn } from '../../validation/errors.js';
import { fileOf } from './map-file.js';
import type { WatchOptions } from './shape-watcher.js';
import { mapsOf, membersOf, tileLayersOf, type ThingReader } from './things.js';
import { TileReader } from './tile-layers.js';

const { ObjectLayer } = Phaser.Tilemaps;

const reviewed = new WeakSet<Phaser.Tilemaps.Tilemap>();

/** Throws for a map whose terrain is lost, and warns once of what else in its file is in doubt. */
export function checkFiles(reader: ThingReader): void {
  const objectLayers = membersOf(reader.things).filter((member) => member instanceof ObjectLayer);
  for (const map of [
    ...mapsOf(reader.things),
    ...objectLayers.flatMap((layer) => reader.mapOf(layer) ?? []),
  ]) {
    const cached = reviewed.has(map) ? undefined : fileOf(map);
    if (cached) reviewFile(cached.file, `the map ${show(cached.key)}`).forEach(warn);
    reviewed.add(map);
  }
}

/** Warns of collision shapes that go unused, and of a map that is not blank but gives nothing. */
export function reviewTiles(reader: ThingReader, options: WatchOptions, givesNothing: boolean): void {
  const layers = tileLayersOf(reader.things);
  for (const [map, layer] of layers) {
    const tiles = new TileReader(map, layer, options);
    const unused = tiles.shaped && unusedShapesIn(tiles, layer.name);
    if (unused)
      warn(`${reader.where}: ${unused} ${NAME_A_TERRAIN}, or call setCollisionFromCollisionGroup first.`);
  }
  if (!givesNothing) return;
  const hasTiles = layers.some(([, { data }]) => data.some((row) => row.some((tile) => tile?.index >= 0)));
  if (hasTiles || mapsOf(reader.things).some((map) => map.objects.length > 0))
    warn(`${reader.where}: ${NO_OBSTACLES} ${NAME_A_TERRAIN}, or call a layer's setCollision first.`);
}
