// Where a map and its tile layers lie.
import type * as Phaser from 'phaser';
import { compose, IDENTITY, scaling, translation, type Affine } from '../../math/affine.js';
import { box, withTerrain, type PixelShape } from '../../space/pixel-shapes.js';
import { isRaised, originOf, outlinesOf, type PlacedGrid } from '../../tiled/layout.js';
import { terrainIn } from '../../tiled/properties.js';
import type { FromScene } from '../coordinates/placement.js';
import { placeOf } from './map-file.js';
import { changeDetector, type ShapeWatcher } from './shape-watcher.js';

type LayerData = Phaser.Tilemaps.LayerData;
type Tilemap = Phaser.Tilemaps.Tilemap;

export type MapLayer = [Tilemap, LayerData];

const isCreated = ({ tilemapLayer }: LayerData): boolean => !!tilemapLayer?.scene;

/** An empty layer of an infinite map has none. */
const hasCells = ({ width, height }: LayerData): boolean => width * height > 0;

function isParallax({ tilemapLayer }: LayerData): boolean {
  return !!tilemapLayer && (tilemapLayer.scrollFactorX !== 1 || tilemapLayer.scrollFactorY !== 1);
}

/** Neither Phaser's physics nor its WebGL renderer turns a layer. One that is not created lies where Phaser would put it. */
function ownTransform(fromScene: FromScene, layer: LayerData): Affine {
  if (!isCreated(layer)) return compose(fromScene(), translation(layer.x, layer.y));
  const { x, y, scaleX, scaleY, parentContainer } = layer.tilemapLayer;
  const parent = parentContainer?.getWorldTransformMatrix() ?? IDENTITY;
  return compose(fromScene(layer.tilemapLayer), parent, translation(x, y), scaling(scaleX, scaleY));
}

/** From a map's pixels to the simulation, by way of its first created layer that is no parallax background. */
export function mapTransform(fromScene: FromScene, map?: Tilemap): Affine {
  const created = map?.layers.filter((one) => isCreated(one) && hasCells(one)) ?? [];
  const layer = created.find((one) => !isParallax(one)) ?? created[0] ?? map?.layers.find(hasCells);
  if (!map || !layer) return compose(fromScene(), IDENTITY);
  const { x, y } = originOf(placeOf(map, layer));
  return compose(ownTransform(fromScene, layer), translation(-x, -y));
}

/** From a layer's pixels to the simulation. */
export function layerTransform(fromScene: FromScene, map: Tilemap, layer: LayerData): Affine {
  if (isCreated(layer)) return ownTransform(fromScene, layer);
  const { x, y } = originOf(placeOf(map, layer));
  return compose(mapTransform(fromScene, map), translation(x, y));
}

/** Those that say where the ground is and how far it reaches: not parallax backgrounds, nor raised layers. */
export function groundLayers(layers: readonly MapLayer[]): MapLayer[] {
  const filled = layers.filter(([, layer]) => hasCells(layer));
  const steady = filled.filter(([, layer]) => !isParallax(layer));
  const among = steady.length > 0 ? steady : filled;
  return among.filter(
    (one) => !among.some((other) => one[0] === other[0] && isRaised(placeOf(...one), placeOf(...other))),
  );
}

/** How far a map reaches that has no tile layer. */
export function boxOfMap(fromScene: FromScene, map: Tilemap): PixelShape {
  return box(mapTransform(fromScene, map), {
    x: 0,
    y: 0,
    width: map.widthInPixels,
    height: map.heightInPixels,
  });
}

/** Watches the terrain that a map names for itself, which lies under all its layers. */
export function watchUnderlay(map: Tilemap): ShapeWatcher {
  const changed = changeDetector();
  return (fromScene) => {
    const grids = groundLayers(map.layers.map((layer) => [map, layer])).map(([, layer]): PlacedGrid => [
      layerTransform(fromScene, map, layer),
      layer,
    ]);
    const outlines = grids.length > 0 ? outlinesOf(grids) : [boxOfMap(fromScene, map)];
    const shapes = withTerrain(outlines, terrainIn(map.properties));
    return changed(shapes) ? [[0, shapes]] : [];
  };
}
