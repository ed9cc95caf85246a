// The map that a view is started on: it places and sizes the world, and is there before the first agent.
import * as Phaser from 'phaser';
import type { Scenario } from '../api/scenario.js';
import type { Rectangle } from '../math/geometry.js';
import { shapeSchema } from '../space/shape-schemas.js';
import { TerrariumError } from '../validation/errors.js';
import { listOf, parse } from '../validation/schema.js';
import { compose, IDENTITY, scaling, translation, type Affine } from '../math/affine.js';
import { boundsOfAll, box, cornersOf, polygon, type PixelShape } from '../space/pixel-shapes.js';
import type { FromScene } from './coordinates/placement.js';
import { keyOf } from './links/linked-obstacles.js';
import type { LinkedView } from './links/links.js';
import { addObstacles, type ObstacleLink } from './links/obstacles.js';
import { boundsOfLayer, diamondOf, ISOMETRIC, STAGGERED } from './maps/grids.js';
import { groundLayers, layerTransform, mapTransform, type MapLayer } from './maps/layer-transforms.js';
import { requireFromScene, shapesIn } from './maps/shapes-and-paths.js';
import { isTileLayer, mapsOf, membersOf, ThingReader, type Things } from './maps/things.js';
import type { StartOptions } from './options.js';

type LayerData = Phaser.Tilemaps.LayerData;

const inScene: FromScene = () => IDENTITY;

/** To a thousandth of a pixel, which hides the rounding of Phaser's matrices. */
const rounded = (pixels: number): number => Math.round(pixels * 1000) / 1000;

export class ViewMap {
  private readonly reader: ThingReader;
  private readonly layers: MapLayer[];
  private obstacles?: ObstacleLink;

  /** Moves the view to the map's corner, or projects it onto the map's ground. */
  constructor(
    private readonly view: LinkedView,
    readonly things: Things,
    private readonly options: StartOptions,
  ) {
    this.reader = new ThingReader(view.scene, things, 'options.map').check();
    const layers = membersOf(things).flatMap((member): MapLayer[] => {
      if (isTileLayer(member)) return [[member.tilemap, member.layer]];
      return member instanceof Phaser.Tilemaps.Tilemap ? member.layers.map((layer) => [member, layer]) : [];
    });
    this.layers = groundLayers(layers);
    if (options.projection) this.project();
    else {
      const corner = this.bounds(inScene);
      view.setPosition(options.x ?? corner?.x ?? 0, options.y ?? corner?.y ?? 0);
    }
  }

  /** The size of a world that reaches the map's far edges. */
  get size(): Pick<Scenario, 'width' | 'height'> {
    const bounds = this.bounds(requireFromScene(this.view, 'options.map'));
    return bounds
      ? { width: rounded(bounds.x + bounds.width), height: rounded(bounds.y + bounds.height) }
      : {};
  }

  /** A scenario's own obstacles, on top of the map's. One that was taken from a running world has both already. */
  under(own: NonNullable<Scenario['obstacles']>): Scenario['obstacles'] {
    const fromScene = requireFromScene(this.view, 'options.map');
    const present = new Set(parse(listOf(shapeSchema), own, 'scenario.obstacles').map(keyOf));
    const shapes = [...this.surroundings(), ...shapesIn(this.reader, fromScene, this.options)];
    return [...shapes.filter((shape) => !present.has(keyOf(shape))), ...own];
  }

  /** From now on the simulation follows the map's changes. */
  link(): void {
    this.obstacles = addObstacles(this.view, this.things, { tileShapes: this.options.tileShapes });
  }

  update(): void {
    this.obstacles?.update();
  }

  private bounds(fromScene: FromScene): Rectangle | undefined {
    const boundsOfMap = (map: Phaser.Tilemaps.Tilemap): PixelShape =>
      box(mapTransform(fromScene, map), { x: 0, y: 0, width: map.widthInPixels, height: map.heightInPixels });
    const boxes =
      this.layers.length > 0
        ? this.layers.map(([map, layer]) => boundsOfLayer(layerTransform(fromScene, map, layer), layer))
        : mapsOf(this.things).map(boundsOfMap);
    return boxes.length > 0 ? boundsOfAll(boxes) : undefined;
  }

  /** Walls in the four corners that an isometric map leaves empty, unless the world is its ground. */
  private surroundings(): PixelShape[] {
    if (this.options.projection || this.layers[0]?.[1].orientation !== ISOMETRIC) return [];
    const [[map, layer]] = this.layers;
    const { width, height, baseTileWidth, baseTileHeight } = layer;
    const placed = layerTransform(requireFromScene(this.view, 'options.map'), map, layer);
    const diamond = compose(placed, diamondOf(baseTileWidth, baseTileHeight));
    const { points } = polygon(diamond, cornersOf({ x: 0, y: 0, width, height }));
    return points.map((from, side) => {
      const to = points[(side + 1) % 4];
      return { points: [from, side % 2 ? { x: from.x, y: to.y } : { x: to.x, y: from.y }, to] };
    });
  }

  private project(): void {
    const { view } = this;
    const [map, layer] = this.layers[0] ?? [];
    if (layer?.orientation !== ISOMETRIC && layer?.orientation !== STAGGERED) {
      throw new TerrariumError(
        'options.projection: it needs an isometric or staggered tile layer in options.map.',
      );
    }
    const ground = groundOf(layerTransform(inScene, map, layer), layer);
    const project = ({ a, b, c, d, e, f }: Affine): unknown =>
      view.projection.setTransform(a, b, c, d, e - view.x, f - view.y);
    project(ground);
    const corner = this.bounds(requireFromScene(view, 'options.map')) as Rectangle;
    project(compose(ground, translation(rounded(corner.x), rounded(corner.y))));
  }
}

/**
 * From the ground to the scene. There a tile is a square whose side is the tile's height, as it is for Tiled's objects.
 * A staggered map is a rectangle as it lies, so its ground is only stretched, not turned.
 */
function groundOf(
  placed: Affine,
  { orientation, baseTileWidth: width, baseTileHeight: height }: LayerData,
): Affine {
  const side = height * Math.hypot(placed.c, placed.d);
  const tile =
    orientation === ISOMETRIC
      ? diamondOf(width, height)
      : scaling(width * Math.SQRT1_2, height * Math.SQRT1_2);
  return compose(placed, tile, scaling(1 / side, 1 / side));
}
