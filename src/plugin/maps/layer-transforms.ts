// Where a map and its tile layers lie.
import type * as Phaser from 'phaser';
import { compose, IDENTITY, scaling, translation, type Affine } from '../../math/affine.js';
import type { FromScene } from '../coordinates/placement.js';
import { offsetOf, originOf, startOf } from './tiled-origin.js';

type LayerData = Phaser.Tilemaps.LayerData;
type Tilemap = Phaser.Tilemaps.Tilemap;

export type MapLayer = [Tilemap, LayerData];

const isCreated = ({ tilemapLayer }: LayerData): boolean => !!tilemapLayer?.scene;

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
  const created = map?.layers.filter(isCreated) ?? [];
  const layer = created.find((one) => !isParallax(one)) ?? created[0] ?? map?.layers[0];
  if (!map || !layer) return compose(fromScene(), IDENTITY);
  const { x, y } = originOf(map, layer);
  return compose(ownTransform(fromScene, layer), translation(-x, -y));
}

/** From a layer's pixels to the simulation. */
export function layerTransform(fromScene: FromScene, map: Tilemap, layer: LayerData): Affine {
  if (isCreated(layer)) return ownTransform(fromScene, layer);
  const { x, y } = originOf(map, layer);
  return compose(mapTransform(fromScene, map), translation(x, y));
}

/** Whether a layer has the same cells as another, and is offset further in Tiled, as roofs and treetops are. */
function isRaised([map, layer]: MapLayer, [otherMap, other]: MapLayer): boolean {
  if (map !== otherMap || layer.width !== other.width || layer.height !== other.height) return false;
  const [start, otherStart] = [startOf(map, layer), startOf(map, other)];
  if (start.x !== otherStart.x || start.y !== otherStart.y) return false;
  const [offset, otherOffset] = [offsetOf(map, layer), offsetOf(map, other)];
  return Math.hypot(offset.x, offset.y) > Math.hypot(otherOffset.x, otherOffset.y);
}

/** Those that say where the ground is and how far it reaches: not parallax backgrounds, nor raised layers. */
export function groundLayers(layers: readonly MapLayer[]): MapLayer[] {
  const steady = layers.filter(([, layer]) => !isParallax(layer));
  const among = steady.length > 0 ? steady : layers;
  return among.filter((layer) => !among.some((other) => isRaised(layer, other)));
}
