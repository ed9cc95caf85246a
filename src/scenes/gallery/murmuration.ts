import type * as Phaser from 'phaser';
import duskUrl from '../../../assets/gallery/dusk.svg?no-inline';
import { type Terrarium } from '../../index.js';
import { Exhibit } from './exhibit.js';
import type { Panel } from './panel.js';
import { createMurmuration, SKY } from './worlds/murmuration.js';

const FLOCKS = { '25,000': 25_000, '50,000': 50_000, '100,000': 100_000 };

export class MurmurationScene extends Exhibit {
  protected override fit = 'cover' as const;
  /** A phone starts with fewer. */
  private starlings = Math.min(screen.width, screen.height) < 600 ? 25_000 : 100_000;
  private sim!: Terrarium;

  preload(): void {
    this.load.image('dusk', duskUrl);
  }

  protected populate(): void {
    const sim = (this.sim = createMurmuration(this.seed, this.starlings));
    const silhouette = { shape: 'bird', tint: '#140d1c', shadow: 0, heightScale: 1.9 } as const;
    // Fewer birds are drawn larger, so that the flock is as dark.
    sim.configure('starling', { look: { ...silhouette, scale: 0.6 * Math.sqrt(100_000 / this.starlings) } });
    sim.configure('falcon', { look: { ...silhouette, tint: '#5c1a12', frameRate: 12 } });
    const sky = this.add.image(0, 0, 'dusk').setOrigin(0).setDisplaySize(SKY.width, SKY.height);
    this.show(sim).addAt(sky, 0);
    // A tall screen shows more above the picture, in the colour of its top edge.
    this.cameras.main.setBackgroundColor('#46588f');
  }

  protected addControls(panel: Panel): void {
    panel.readout('Starlings', () => this.sim.count('starling'));
    panel.readout('Caught', () => this.starlings - this.sim.count('starling'));
    const resize = (starlings: number): void => {
      this.starlings = starlings;
      this.repopulate();
    };
    panel.choice('Flock', FLOCKS, resize, this.starlings);

    const lead = (pointer: Phaser.Input.Pointer): void =>
      this.sim.setDestination('falcon', (pointer.isDown && this.placeUnder(pointer)) || null);
    for (const event of ['pointerdown', 'pointermove', 'pointerup', 'pointerupoutside'])
      this.input.on(event, lead);
  }
}
