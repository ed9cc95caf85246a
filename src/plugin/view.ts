import * as Phaser from 'phaser';
import type { Terrarium } from '../api/terrarium.js';
import { EVENT_NAMES, type EventName } from '../events/events.js';
import { TerrariumError } from '../validation/errors.js';
import { Clock } from './clock.js';
import { Picture } from './drawing/picture.js';
import type { Links } from './links/links.js';
import { checkOptions, type StartOptions } from './options.js';
import { simulationOf, type Source } from './sources.js';

type Listener = Parameters<Phaser.Events.EventEmitter['on']>[1];

/** The Game Object that runs and shows one simulation. Its own coordinates are the simulation's. */
export class TerrariumView extends Phaser.GameObjects.Container {
  /** @internal */
  clock!: Clock;
  /** @internal */
  picture!: Picture;
  /** @internal Absent until the first link is made. */
  links?: Links;

  private running!: Terrarium;
  /** Whether the view put the running simulation's agents in a game's own bitECS world, and must take them out. */
  private ownsAgents = false;
  private readonly layerDepth?: number;
  private readonly simOptions: Parameters<typeof simulationOf>[2];

  /** @internal */
  constructor(scene: Phaser.Scene, source: Source, options: StartOptions) {
    const { x = 0, y = 0, depth = 0, layerDepth, ...simOptions } = checkOptions(options);
    super(scene, x, y);
    this.layerDepth = layerDepth;
    this.simOptions = simOptions;
    try {
      this.run(source);
    } catch (error) {
      this.destroy();
      throw error;
    }
    scene.sys.displayList.add(this.setDepth(depth));
    this.once('destroy', () => {
      this.links?.end();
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
      this.links?.check(sim);
      picture = new Picture(this, sim, this.layerDepth);
    } catch (error) {
      if (ownsAgents) sim.destroy();
      throw error;
    }
    this.release();
    this.running = sim;
    this.ownsAgents = ownsAgents;
    this.picture = picture;
    this.clock = new Clock(sim.tickRate);
    this.links?.attach();
    this.refresh();
    return sim;
  }

  /** @internal */
  override on(event: string | symbol, listener: Listener, context?: unknown): this {
    return super.on(checkViewEvent(event), listener, context);
  }

  /** @internal */
  override once(event: string | symbol, listener: Listener, context?: unknown): this {
    return super.once(checkViewEvent(event), listener, context);
  }

  /** @internal From the scene's coordinates to the simulation's. */
  fromScene(): Phaser.GameObjects.Components.TransformMatrix {
    return this.getWorldTransformMatrix().invert();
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
    this.links?.refresh();
  }

  private runTicks(ticks: number): void {
    const { sim } = this;
    this.links?.beforeTicks(ticks);
    // A listener may end this view or replace its simulation.
    for (let tick = 0; tick < ticks && this.scene && this.sim === sim; tick++) {
      sim.step();
      this.links?.afterTick();
    }
  }

  private release(): void {
    this.picture?.destroy();
    if (this.ownsAgents) this.running.destroy();
  }
}

/** A Game Object takes any event's name, so a listener meant for the simulation would wait for ever. */
function checkViewEvent(event: string | symbol): string | symbol {
  if (EVENT_NAMES.includes(event as EventName))
    throw new TerrariumError(`${event as string}: it is the simulation's event. Use sim.on.`);
  return event;
}

export function checkView(view: TerrariumView, where: string): void {
  if (view instanceof TerrariumView && view.scene) return;
  throw new TerrariumError(`${where}: it needs a view that is not destroyed, such as this.terrarium.view.`);
}
