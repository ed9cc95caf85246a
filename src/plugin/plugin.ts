import * as Phaser from 'phaser';
import type { Terrarium } from '../api/terrarium.js';
import { TerrariumError } from '../validation/errors.js';
import { between, orNull, parse, whole } from '../validation/schema.js';
import { loadMap } from './maps/loader.js';
import type { StartOptions } from './options.js';
import type { Source } from './sources.js';
import { TerrariumView } from './view.js';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Phaser's types are a global namespace.
  namespace Phaser {
    interface Scene {
      /** The terrarium plugin, where the game's config maps it to `terrarium`. */
      terrarium: TerrariumPlugin;
    }
    // eslint-disable-next-line @typescript-eslint/no-namespace -- As above.
    namespace Loader {
      interface LoaderPlugin {
        /** Loads a map as Tiled saves it into the tilemap cache, with its tilesets, templates and images. */
        terrariumMap(key: string | { key: string; url?: string }, url?: string): this;
      }
    }
  }
}

/** Runs a scene's terrariums on the scene's own time, and ends them with it. */
export class TerrariumPlugin extends Phaser.Plugins.ScenePlugin {
  /** Holds every terrarium still while the scene runs on. Set in a listener, it stops on that tick. */
  paused = false;

  private speed = 1;
  private lastTick: number | null = null;
  private main?: TerrariumView;
  private readonly views = new Set<TerrariumView>();

  /** Simulated seconds in a second of the scene's time. */
  get timeScale(): number {
    return this.speed;
  }

  set timeScale(value: number) {
    this.speed = parse(between(0, 100), value, 'timeScale');
  }

  /**
   * No terrarium runs past this tick; `null` is no limit. Raise it as each turn of a lockstep game comes in, and the
   * world keeps just far enough behind to move smoothly, and catches up after a stall.
   */
  get runUntil(): number | null {
    return this.lastTick;
  }

  set runUntil(tick: number | null) {
    this.lastTick = parse(orNull(whole(0, Number.MAX_SAFE_INTEGER)), tick, 'runUntil');
  }

  /** The Game Object that shows the terrarium from `start`. */
  get view(): TerrariumView {
    if (!this.main?.scene) throw new TerrariumError('No terrarium is running: call terrarium.start first.');
    return this.main;
  }

  /** The simulation that `view` shows. */
  get sim(): Terrarium {
    return this.view.sim;
  }

  /** Runs a scenario, a loaded scenario's key or a simulation, in place of the one that was started before. */
  override start(source: Source = {}, options?: StartOptions): Terrarium {
    const view = this.add(source, options);
    this.main?.destroy();
    this.main = view;
    return view.sim;
  }

  /** Runs one more terrarium beside the others, until the view that it returns is destroyed. */
  add(source: Source = {}, options: StartOptions = {}): TerrariumView {
    const view = new TerrariumView(this.scene as Phaser.Scene, source, options);
    this.views.add(view);
    return view.once('destroy', () => this.views.delete(view));
  }

  /** Runs some ticks at once, paused or not, but none past `runUntil`. */
  step(ticks = 1): void {
    parse(whole(0, 1e9), ticks, 'step.ticks');
    for (const view of [...this.views]) if (view.active) view.step(ticks, this);
  }

  /** Ends every terrarium in the scene. */
  override stop(): void {
    for (const view of this.views) view.destroy();
    this.main = undefined;
  }

  /** @internal */
  override boot(): void {
    const { load } = this.scene as Phaser.Scene;
    // A scene may be made without a loader.
    if (load) load.terrariumMap = (key, url) => loadMap(load, key, url);
    // A paused or sleeping scene sends no update, and a destroyed one drops its listeners.
    // A headless game never renders, but may have bound Sprites for their bodies.
    (this.systems as Phaser.Scenes.Systems).events
      .on('update', this.update, this)
      .on(this.game.renderer ? 'prerender' : 'postupdate', this.refresh, this)
      .on('shutdown', this.reset, this)
      .once('destroy', this.destroy, this);
  }

  /** @internal */
  override destroy(): void {
    this.stop();
    super.destroy();
  }

  private update(_time: number, delta: number): void {
    for (const view of [...this.views]) {
      if (view.active) view.advance(delta, this);
    }
  }

  private refresh(): void {
    for (const view of this.views) view.refresh();
    // Phaser has sorted already, and a view may have moved parts of itself since.
    this.systems?.depthSort();
  }

  private reset(): void {
    this.stop();
    this.paused = false;
    this.speed = 1;
    this.lastTick = null;
  }
}
