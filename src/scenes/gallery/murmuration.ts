import type * as Phaser from 'phaser';
import duskUrl from '../../../assets/gallery/dusk.svg?no-inline';
import { connectWorker, type Point, type WorkerMirror } from '../../index.js';
import { Exhibit } from './exhibit.js';
import type { Panel } from './panel.js';
import { SKY } from './worlds/murmuration.js';

const FLOCKS = { '25,000': 25_000, '50,000': 50_000, '100,000': 100_000 };

export class MurmurationScene extends Exhibit {
  protected override fit = 'cover' as const;
  /** A phone starts with fewer. */
  private starlings = Math.min(screen.width, screen.height) < 600 ? 25_000 : 100_000;
  /** The flock flies in a worker, and this is its mirror. */
  private flock?: WorkerMirror<Point | null>;
  /** Tells the latest start from one that it has overtaken. */
  private starts = 0;

  preload(): void {
    this.load.image('dusk', duskUrl);
  }

  protected override repopulate(): void {
    const start = ++this.starts;
    const worker = new Worker(new URL('./murmuration-worker.ts', import.meta.url), { type: 'module' });
    const onError = ({ message }: Error): void => this.panel.say(message);
    const settings = { seed: this.seed, starlings: this.starlings };
    connectWorker<Point | null>(worker, { settings, onError }).then((flock) => {
      if (start !== this.starts) return flock.destroy();
      this.flock = flock;
      super.repopulate();
    }, onError);
  }

  protected populate(): void {
    const flock = this.flock as WorkerMirror;
    const sky = this.add.image(0, 0, 'dusk').setOrigin(0).setDisplaySize(SKY.width, SKY.height);
    this.show(flock)
      .addAt(sky, 0)
      .once('destroy', () => flock.destroy());
    // A tall screen shows more above the picture, in the colour of its top edge.
    this.cameras.main.setBackgroundColor('#46588f');
  }

  protected addControls(panel: Panel): void {
    this.events.once('destroy', () => this.starts++);
    panel.readout('Starlings', () => this.flock?.count('starling') ?? '');
    panel.readout('Caught', () =>
      this.flock ? this.flock.species[0].count - this.flock.count('starling') : '',
    );
    const resize = (starlings: number): void => {
      this.starlings = starlings;
      this.repopulate();
    };
    panel.choice('Flock', FLOCKS, resize, this.starlings);

    const lead = (pointer: Phaser.Input.Pointer): void =>
      void this.flock?.input((pointer.isDown && this.placeUnder(pointer)) || null);
    for (const event of ['pointerdown', 'pointermove', 'pointerup', 'pointerupoutside'])
      this.input.on(event, lead);
  }
}
