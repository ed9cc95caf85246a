import { Exhibit } from './exhibit.js';
import type { Panel } from './panel.js';
import { createWildfire, ignite } from './worlds/wildfire.js';

const DRYNESS = { Damp: 0.2, Dry: 0.34, Tinder: 0.5 };

export class WildfireScene extends Exhibit {
  private shape: 'square' | 'hex' = 'hex';
  private spread = DRYNESS.Dry;
  private burnt = 0;

  protected populate(): void {
    const sim = createWildfire(this.seed, this.shape, this.spread);
    this.burnt = 0;
    sim.on('removed', ({ cause }) => (this.burnt += cause === 'killed' ? 1 : 0));
    ignite(sim, { x: sim.width / 3, y: sim.height / 2 });
    this.show(sim);
  }

  protected addControls(panel: Panel): void {
    panel.readout('Deer', () => this.views[0].sim.count());
    panel.readout('Caught by fire', () => this.burnt);
    panel.choice('Cells', { Hexagons: 'hex', Squares: 'square' } as const, (shape) => {
      this.shape = shape;
      this.repopulate();
    });
    const dry = (spread: number): void => {
      this.spread = spread;
      this.repopulate();
    };
    panel.choice('Grass', DRYNESS, dry, this.spread);
    this.addSpeedControl(1);
    this.onPress((place) => ignite(this.views[0].sim, place));
  }
}
