import * as Phaser from 'phaser';
import type { Mirror, Point, StartOptions, Terrarium, TerrariumView } from '../../index.js';
import { arrange, type Fit, type Frame } from './arrange.js';
import type { Panel } from './panel.js';

export const FONT = 'system-ui, sans-serif';

export interface Visit {
  panel: Panel;
  seed: string;
  paused: boolean;
}

/** What the gallery's scenes share: worlds that fit the stage, a panel of controls, and a seed. */
export abstract class Exhibit extends Phaser.Scene {
  protected panel!: Panel;
  protected seed!: string;
  protected fit: Fit = 'turn';
  private frames: Frame[] = [];

  /** Makes the scene's worlds from its present settings, and calls `show` for each. */
  protected abstract populate(): void;
  protected abstract addControls(panel: Panel): void;

  create({ panel, seed, paused }: Visit): void {
    [this.panel, this.seed, this.terrarium.paused] = [panel, seed, paused];
    this.repopulate();
    this.addControls(panel);
    panel.text('Seed', seed, (text) => {
      this.seed = text;
      this.repopulate();
    });
    panel.button('Start again', () => this.repopulate());

    const layOut = (): void => arrange(this.frames, this.fit, this.scale);
    const refresh = (): void => panel.refresh();
    this.scale.on('resize', layOut);
    this.events.on('postupdate', refresh).once('shutdown', () => {
      this.scale.off('resize', layOut);
      this.events.off('postupdate', refresh);
    });
  }

  protected get views(): TerrariumView[] {
    return this.frames.map(({ view }) => view);
  }

  /** The stage's size in CSS pixels. */
  protected get stage(): { width: number; height: number } {
    return { width: this.scale.width * this.scale.zoom, height: this.scale.height * this.scale.zoom };
  }

  /** Replaces the worlds. If a new one cannot be made, the old ones run on. */
  protected repopulate(): void {
    const old = this.frames.length;
    this.populate();
    for (const { view, caption } of this.frames.splice(0, old)) {
      view.destroy();
      caption?.destroy();
    }
    arrange(this.frames, this.fit, this.scale);
  }

  protected show(sim: Terrarium | Mirror, title?: string, options?: StartOptions): TerrariumView {
    const view = this.terrarium.add(sim, options);
    const caption = title ? this.add.text(0, 0, title, { fontFamily: FONT, color: '#e8ecf4' }) : undefined;
    this.frames.push({ view, caption: caption?.setOrigin(0, 0.5) });
    return view;
  }

  /** The place under a pointer in whichever world it is over. */
  protected placeUnder(pointer: Phaser.Input.Pointer): Point | undefined {
    const { width, height } = this.views[0].sim;
    return this.views
      .map((view) => view.pointAt(pointer))
      .find(({ x, y }) => x >= 0 && y >= 0 && x < width && y < height);
  }

  /** Calls `use` when a world is clicked or touched. */
  protected onPress(use: (place: Point) => void): void {
    this.input.on('pointerdown', (pointer: Phaser.Input.Pointer) => {
      const place = this.placeUnder(pointer);
      if (place) use(place);
    });
  }

  protected addSpeedControl(initial: number): void {
    this.terrarium.timeScale = initial;
    const speeds = Object.fromEntries([1, 2, 4, 8].map((speed) => [`${speed}×`, speed]));
    this.panel.choice('Speed', speeds, (speed) => (this.terrarium.timeScale = speed), initial);
  }
}
