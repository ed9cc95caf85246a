import * as Phaser from 'phaser';
import type { Point } from '../api/geometry.js';
import type { Terrarium, TerrariumOptions } from '../api/terrarium.js';
import { show, TerrariumError } from '../validation/errors.js';
import { Clock } from './clock.js';
import { Picture } from './drawing/picture.js';
import { interpolate, periodsOf } from './interpolation.js';
import { checkSpecies, type Hooks, type Keeper, type Link } from './links/link.js';
import { checkOptions, type DrawingOptions, type StartOptions } from './options.js';
import { pointUnder } from './pointer.js';
import { simulationOf, type Source } from './sources.js';

/** The Game Object that runs and shows one simulation. Its own coordinates are the simulation's. */
export class TerrariumView extends Phaser.GameObjects.Container {
  /** @internal */
  clock!: Clock;
  /** @internal */
  picture!: Picture;

  private running!: Terrarium;
  /** Whether the view put the running simulation's agents in a game's own bitECS world, and must take them out. */
  private ownsAgents = false;
  private readonly drawingOptions: DrawingOptions;
  private readonly simOptions: TerrariumOptions;
  private readonly links = new Map<Hooks, Link>();
  private readonly keepers = new Map<unknown, Keeper>();

  /** @internal */
  constructor(scene: Phaser.Scene, source: Source, options: StartOptions) {
    const { x = 0, y = 0, depth = 0, layerDepth, drawObstacles, ...simOptions } = checkOptions(options);
    super(scene, x, y);
    this.drawingOptions = { layerDepth, drawObstacles };
    this.simOptions = simOptions;
    try {
      this.run(source);
    } catch (error) {
      this.destroy();
      throw error;
    }
    scene.sys.displayList.add(this.setDepth(depth));
    this.once('destroy', () => {
      for (const link of this.links.values()) link.destroy();
      this.release();
    });
  }

  get sim(): Terrarium {
    return this.running;
  }

  /** Runs another simulation, such as a restored save, in place of this one. The view's links carry over. */
  run(source: Source): Terrarium {
    checkView(this, 'run');
    const sim = simulationOf(this.scene, source, this.simOptions);
    if (sim === this.running) return sim;
    const ownsAgents = sim !== source && this.simOptions.world !== undefined;
    let picture: Picture;
    try {
      for (const { species } of this.links.keys()) if (species) checkSpecies(sim, species, 'run, for a link');
      picture = new Picture(this, sim, this.drawingOptions);
    } catch (error) {
      if (ownsAgents) sim.destroy();
      throw error;
    }
    this.release();
    this.running = sim;
    this.ownsAgents = ownsAgents;
    this.picture = picture;
    this.clock = new Clock(sim.tickRate);
    for (const keeper of this.keepers.values()) keeper.reset?.();
    for (const hooks of this.links.keys()) hooks.attach?.();
    this.refresh();
    return sim;
  }

  /** The place under a pointer, in the simulation's coordinates. */
  pointAt(pointer: Phaser.Input.Pointer): Point {
    checkView(this, 'pointAt');
    return pointUnder(this, pointer);
  }

  /** The agents whose bodies are within `radius` of the place under a pointer, nearest first. */
  agentsAt(pointer: Phaser.Input.Pointer, radius = 0, species?: string): number[] {
    return this.sim.inCircle({ ...this.pointAt(pointer), radius }, species);
  }

  /** Where an agent is drawn in this frame, in the simulation's coordinates. */
  positionOf(id: number): Required<Point> {
    const { sim, clock } = this;
    if (!sim.has(id)) throw new TerrariumError(`positionOf: no living agent has the id ${show(id)}.`);
    const { Position, PreviousPosition } = sim.components;
    const [across, down] = periodsOf(sim);
    return {
      x: interpolate(PreviousPosition.x[id], Position.x[id], clock.blend, across),
      y: interpolate(PreviousPosition.y[id], Position.y[id], clock.blend, down),
      z: interpolate(PreviousPosition.z[id], Position.z[id], clock.blend),
    };
  }

  /** @internal From the scene's coordinates to the simulation's. */
  fromScene(): Phaser.GameObjects.Components.TransformMatrix {
    return this.getWorldTransformMatrix().invert();
  }

  /** @internal This view's one keeper of a kind. Links bring their own, so that a game bundles only those it uses. */
  keeper<Kind extends Keeper>(Kind: new (view: TerrariumView) => Kind): Kind {
    if (!this.keepers.has(Kind)) this.keepers.set(Kind, new Kind(this));
    return this.keepers.get(Kind) as Kind;
  }

  /** @internal */
  link(hooks: Hooks): Link {
    const link = {
      destroy: (): void => {
        if (this.links.delete(hooks)) hooks.end?.();
      },
    };
    hooks.attach?.();
    this.links.set(hooks, link);
    return link;
  }

  /** @internal */
  advance(delta: number, timeScale: number): void {
    this.runTicks(this.clock.advance(delta, timeScale));
  }

  /** @internal */
  step(ticks: number): void {
    this.clock.blend = 1;
    this.runTicks(ticks);
  }

  /** @internal */
  refresh(): void {
    this.picture.refresh(this.clock.blend);
    for (const hooks of this.links.keys()) hooks.refresh?.();
  }

  private runTicks(ticks: number): void {
    const { sim } = this;
    for (const hooks of this.links.keys()) hooks.beforeTicks?.(ticks);
    for (const keeper of this.keepers.values()) keeper.settle();
    // A listener may end this view or replace its simulation.
    for (let tick = 0; tick < ticks && this.scene && this.sim === sim; tick++) {
      sim.step();
      for (const hooks of this.links.keys()) hooks.afterTick?.();
    }
  }

  private release(): void {
    this.picture?.destroy();
    if (this.ownsAgents) this.running.destroy();
  }
}

export function checkView(view: TerrariumView, where: string): void {
  if (view instanceof TerrariumView && view.scene) return;
  throw new TerrariumError(`${where}: it needs a view that is not destroyed, such as this.terrarium.view.`);
}
