import type { Terrarium } from '../../index.js';
import { addBackdrop } from './backdrop.js';
import { Exhibit } from './exhibit.js';
import type { Panel } from './panel.js';
import { createSchool, orderOf, RANGES, SIGHT, startle, TANK } from './worlds/mill.js';

const TINTS = ['#ffc46b', '#8fe3ff', '#b7f59a'];

function paintWater(context: CanvasRenderingContext2D): void {
  const [x, y] = [TANK.width / 2, TANK.height / 2];
  const light = context.createRadialGradient(x, y, 0, x, y, 1.4 * x);
  light.addColorStop(0, '#14405a');
  light.addColorStop(1, '#0b1f33');
  context.fillStyle = light;
  context.fillRect(0, 0, TANK.width, TANK.height);
}

export class MillScene extends Exhibit {
  private readonly ranges = Object.values(RANGES);
  private schools: Terrarium[] = [];

  protected populate(): void {
    this.schools = Object.keys(RANGES).map((title, i) => {
      const sim = createSchool(this.seed, this.ranges[i]);
      sim.configure('fish', { look: { shape: 'fish', tint: TINTS[i] } });
      addBackdrop(this.show(sim, title), paintWater);
      return sim;
    });
  }

  protected addControls(panel: Panel): void {
    Object.keys(RANGES).forEach((title, i) => {
      panel.readout(`${title}: milling`, () => orderOf(this.schools[i]).milling.toFixed(2));
      panel.readout(`${title}: polarisation`, () => orderOf(this.schools[i]).polarisation.toFixed(2));
    });
    panel.number("The mill's range of alignment", RANGES.Mill, SIGHT, (alignmentRange) => {
      this.ranges[1] = alignmentRange;
      this.schools[1].configure('fish', { alignmentRange });
    });
    this.onPress((place) => this.schools.forEach((sim) => startle(sim, place)));
  }
}
