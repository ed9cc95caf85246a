import coral from '../../../assets/growth/coral.grow?raw';
import lichen from '../../../assets/growth/lichen.grow?raw';
import tree from '../../../assets/growth/tree.grow?raw';
import type { GrowthLayer } from '../../index.js';
import { addBackdrop } from './backdrop.js';
import { Exhibit } from './exhibit.js';
import type { Panel } from './panel.js';
import { createGarden, type Planting } from './worlds/automata.js';

/** A planting, and the colours behind it at the top and at the bottom. */
type Bed = Planting & { ground: [string, string] };

const BEDS: Record<string, Bed> = {
  'Cherry tree': { program: tree, shape: 'circle', until: 100, ground: ['#16223f', '#4b5a86'] },
  Coral: { program: coral, shape: 'circle', until: 150, ground: ['#0b3a5c', '#050f20'] },
  Lichen: { program: lichen, shape: 'square', until: 100, ground: ['#3c3f47', '#2a2c33'] },
};
const SHAPES = ['circle', 'sized-circle', 'square', 'sized-square', 'point'] as const;

export class GardenScene extends Exhibit {
  protected override fit = 'upright' as const;
  private bed = BEDS['Cherry tree'];
  private garden!: GrowthLayer;

  protected populate(): void {
    const { ground, ...planting } = this.bed;
    const sim = createGarden(this.seed, planting);
    this.garden = sim.layer('garden', 'growth');
    addBackdrop(this.show(sim), (context) => {
      const gradient = context.createLinearGradient(0, 0, 0, sim.height);
      ground.forEach((colour, stop) => gradient.addColorStop(stop, colour));
      context.fillStyle = gradient;
      context.fillRect(0, 0, sim.width, sim.height);
    });
  }

  protected addControls(panel: Panel): void {
    panel.readout('Generation', () => this.garden.generation);
    panel.readout('Cells', () => this.garden.count());
    const grow = (changes: Partial<Bed>): void => {
      this.bed = { ...this.bed, program: editor.value, ...changes };
      this.repopulate();
    };
    panel.choice('Example', BEDS, (bed) => {
      [editor.value, shapes.value, until.valueAsNumber] = [bed.program, bed.shape, bed.until];
      grow(bed);
    });
    const named = Object.fromEntries(SHAPES.map((shape) => [shape, shape]));
    const shapes = panel.choice('Shape', named, (shape) => grow({ shape }));
    const until = panel.number('Generations', this.bed.until, 9999, (until) => grow({ until }));
    panel.button('Grow', () => grow({}));
    const editor = panel.editor('Program', this.bed.program);
    panel.download('Save program', 'garden.grow', () => editor.value);
  }
}
