// The map that a view is started on: it places and sizes the world, and is there before the first agent.
import type { Scenario } from '../api/scenario.js';
import type { Rectangle } from '../math/geometry.js';
import { shapeSchema } from '../space/shape-schemas.js';
import { TerrariumError } from '../validation/errors.js';
import { listOf, parse } from '../validation/schema.js';
import { compose, IDENTITY, translation, type Affine } from '../math/affine.js';
import { boundsOfAll, type PixelShape } from '../space/pixel-shapes.js';
import { boundsOfLayer } from '../tiled/grids.js';
import { canProject, groundOf, rounded, sizeReaching, surroundingsOf } from '../tiled/layout.js';
import type { FromScene } from './coordinates/placement.js';
import { keyOf } from './links/linked-obstacles.js';
import type { LinkedView } from './links/links.js';
import { addObstacles, type ObstacleLink } from './links/obstacles.js';
import { boxOfMap, groundLayers, layerTransform, type MapLayer } from './maps/layer-transforms.js';
import { checkFiles } from './maps/review.js';
import { requireFromScene, shapesIn } from './maps/shapes-and-paths.js';
import { mapsOf, ThingReader, tileLayersOf, type Things } from './maps/things.js';
import type { StartOptions } from './options.js';

const inScene: FromScene = () => IDENTITY;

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
    checkFiles(this.reader);
    this.layers = groundLayers(tileLayersOf(things));
    if (options.projection) this.project();
    else {
      const corner = this.bounds(inScene);
      view.setPosition(options.x ?? corner?.x ?? 0, options.y ?? corner?.y ?? 0);
    }
  }

  /** The size of a world that reaches the map's far edges. */
  get size(): Pick<Scenario, 'width' | 'height'> {
    const bounds = this.bounds(requireFromScene(this.view, 'options.map'));
    return bounds ? sizeReaching(bounds) : {};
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
    this.obstacles = addObstacles(
      this.view,
      this.things,
      { tileShapes: this.options.tileShapes },
      'options.map',
    );
  }

  update(): void {
    this.obstacles?.update();
  }

  private bounds(fromScene: FromScene): Rectangle | undefined {
    const boxes =
      this.layers.length > 0
        ? this.layers.map(([map, layer]) => boundsOfLayer(layerTransform(fromScene, map, layer), layer))
        : mapsOf(this.things).map((map) => boxOfMap(fromScene, map));
    return boxes.length > 0 ? boundsOfAll(boxes) : undefined;
  }

  /** Walls in the four corners that an isometric map leaves empty, unless the world is its ground. */
  private surroundings(): PixelShape[] {
    if (this.options.projection || this.layers.length === 0) return [];
    const [[map, layer]] = this.layers;
    return surroundingsOf(layerTransform(requireFromScene(this.view, 'options.map'), map, layer), layer);
  }

  private project(): void {
    const { view } = this;
    const [map, layer] = this.layers[0] ?? [];
    if (!canProject(layer)) {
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
