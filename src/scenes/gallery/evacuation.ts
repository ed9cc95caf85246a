import { addBackdrop, fill, outlineOf } from './backdrop.js';
import { Exhibit } from './exhibit.js';
import type { Panel } from './panel.js';
import { createEvacuation, HALL, METRE, type Evacuation } from './worlds/evacuation.js';

function paintHall(context: CanvasRenderingContext2D, { sim, doors }: Evacuation): void {
  fill(context, outlineOf({ x: 0, y: 0, width: sim.width, height: sim.height }), '#131925');
  fill(context, outlineOf(HALL), '#1c2436');
  // Floor tiles, a metre square.
  for (let y = 0; y < HALL.height; y += METRE) {
    for (let x = y % (2 * METRE); x < HALL.width; x += 2 * METRE) {
      fill(context, outlineOf({ x: HALL.x + x, y: HALL.y + y, width: METRE, height: METRE }), '#20293d');
    }
  }
  for (const wall of sim.obstacles.values()) fill(context, outlineOf(wall), '#8391b5');
  Object.assign(context, { shadowColor: '#3ddc84', shadowBlur: 60 });
  for (const door of doors) fill(context, outlineOf(door), '#3ddc84');
}

export class EvacuationScene extends Exhibit {
  private halls: Evacuation[] = [];

  protected populate(): void {
    this.halls = ([4, 2] as const).map((exits) => {
      const hall = createEvacuation(this.seed, exits);
      hall.sim.configure('walker', {
        look: { shape: 'disc', tint: '#8fd3ff', behaviours: { queue: { tint: '#ff9d5c' } } },
      });
      addBackdrop(this.show(hall.sim, `${exits} exits`), (context) => paintHall(context, hall));
      return hall;
    });
  }

  protected addControls(panel: Panel): void {
    this.halls.forEach(({ doors }, i) => {
      panel.readout(`Inside, ${doors.length} exits`, () => this.halls[i].sim.count());
      panel.readout(`Seconds, ${doors.length} exits`, () => Math.round(this.halls[i].seconds()));
    });
    panel.readout('Times as long', () => (this.halls[1].seconds() / this.halls[0].seconds() || 1).toFixed(2));
    this.addSpeedControl(4);
  }
}
