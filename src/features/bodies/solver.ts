import { fadeOf } from '../../motion/impulses.js';
import { BodiesKernel } from '../../kernels/bodies-kernel.js';
import * as k from '../../kernels/bodies-memory.js';
import type { World } from '../../world/world.js';
import { Bodies } from './bodies.js';
import { planGrids } from './grids.js';
import { loadBodies, saveBodies } from './saved-bodies.js';
import { WallSurveys } from './walls.js';

/** The most seconds between a resting body's checks of what has changed near it. None looks ahead less often. */
const CHECK_SECONDS = 0.175;

/** What the `bodies` system works with. It is made for the first solid agent. */
export class BodySolver {
  readonly kernel: BodiesKernel;
  readonly bodies: Bodies;
  readonly walls: WallSurveys;
  /** Whether the lists of neighbours would serve another tick, so long as no body strays or hurries. */
  private listsLast = false;

  constructor(private readonly world: World) {
    const { shape, tickRate, columns } = world;
    const kernel = (this.kernel = new BodiesKernel(world.kernels.name === 'simd' ? 'auto' : 'js'));
    const { settings } = kernel;
    settings.seconds = Math.fround(1 / tickRate);
    settings.fade = Math.fround(fadeOf(tickRate));
    settings.checkTicks = 1 << (31 - Math.clz32(Math.max(CHECK_SECONDS * tickRate, 1)));
    settings.width = shape.width;
    settings.height = shape.height;
    settings.wrap = +shape.wrap;
    settings.deep = +(shape.depth > 0);
    this.bodies = new Bodies(world, kernel);
    this.walls = new WallSurveys(world, kernel);
    this.beginTick();
    loadBodies(columns, kernel);
    columns.writers.push(() => saveBodies(columns, kernel, this.bodies));
  }

  /** Returns whether there are any bodies. */
  beginTick(): boolean {
    const { kernel, world } = this;
    kernel.reserve('ids', world.population.idEnd);
    if (this.bodies.update()) this.listsLast = false;
    kernel.settings.tick = world.tick;
    kernel.settings.knocked = 0;
    for (const { settings, knocked } of world.species)
      if (settings.solid && knocked) kernel.settings.knocked = 1;
    return kernel.settings.count > 0;
  }

  /**
   * The lists follow from who the bodies are and where they were listed, which a save holds. So making them again changes
   * nothing, and only a body that strays or hurries has the places noted anew.
   */
  updateNeighbours(): void {
    const { kernel } = this;
    const { extremes } = kernel.arrays;
    const { smallest } = kernel.settings;
    const hurried = extremes[k.MOST_HASTE] > Math.fround(Math.fround(k.UNHURRIED) * smallest);
    if (hurried || extremes[k.MOST_STRAYED] > k.STRAYING * smallest) kernel.open().noteListedPlaces();
    else if (this.listsLast) return;
    this.listsLast = !hurried;
    kernel.settings.gridCount = kernel.open().classify();
    kernel.sortIntoCells(planGrids(kernel));
    kernel.open().listNeighbours();
  }
}
