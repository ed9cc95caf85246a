import { Exhibit } from './exhibit.js';
import type { Panel } from './panel.js';
import { createCave, dig, type Digging } from './worlds/cave.js';

const ROOM = { Narrow: 0.5, Roomy: 0.55, Open: 0.62 };

export class CaveScene extends Exhibit {
  private digging: Digging = { shape: 'square', open: ROOM.Roomy, generations: 6 };

  protected populate(): void {
    this.show(createCave(this.seed, this.digging));
  }

  protected addControls(panel: Panel): void {
    const change = (changes: Partial<Digging>): void => {
      this.digging = { ...this.digging, ...changes };
      this.repopulate();
    };
    panel.readout('Open cells', () => this.views[0].sim.layer('cave').count());
    panel.choice('Cells', { Squares: 'square', Hexagons: 'hex' } as const, (shape) => change({ shape }));
    panel.choice('Caves', ROOM, (open) => change({ open }), this.digging.open);
    panel.number('Generations', this.digging.generations, 50, (generations) => change({ generations }));
    this.onPress(({ x, y }) => dig(this.views[0].sim, x, y));
  }
}
