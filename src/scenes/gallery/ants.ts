import * as Phaser from 'phaser';
import antUrl from '../../../assets/gallery/ant.svg?no-inline';
import { addBackdrop, disc, fill } from './backdrop.js';
import { Exhibit } from './exhibit.js';
import type { Panel } from './panel.js';
import { createColony, dropFood, GROUND, NEST, STONES, type Colony } from './worlds/ants.js';

function paintGround(context: CanvasRenderingContext2D): void {
  const soil = context.createRadialGradient(NEST.x, NEST.y, NEST.radius, NEST.x, NEST.y, GROUND.width / 1.6);
  soil.addColorStop(0, '#b98f5c');
  soil.addColorStop(0.07, '#e3cba0');
  soil.addColorStop(1, '#cfb283');
  context.fillStyle = soil;
  context.fillRect(0, 0, GROUND.width, GROUND.height);

  const random = new Phaser.Math.RandomDataGenerator(['sand']);
  for (let grain = 0; grain < 6000; grain++) {
    context.fillStyle = grain % 2 ? '#fff3' : '#6b4a2018';
    context.fillRect(random.frac() * GROUND.width, random.frac() * GROUND.height, 1.6, 1.6);
  }
  for (const { x, y, radius } of STONES) {
    const light = context.createRadialGradient(x - radius / 3, y - radius / 3, 0, x, y, 1.2 * radius);
    light.addColorStop(0, '#a39a8c');
    light.addColorStop(0.7, '#91887b');
    light.addColorStop(1, '#625a52');
    fill(context, disc({ x: x + 3, y: y + 4, radius }), '#4a321840');
    fill(context, disc({ x, y, radius }), light);
  }
  fill(context, disc({ ...NEST, radius: 0.8 * NEST.radius }), '#2b1a10');
}

export class AntsScene extends Exhibit {
  private marking = true;
  private colony!: Colony;

  preload(): void {
    this.load.spritesheet('ant', antUrl, { frameWidth: 64 });
  }

  protected populate(): void {
    this.colony = createColony(this.seed, this.marking);
    const { sim } = this.colony;
    sim.configure('ant', {
      look: { texture: 'ant', frame: [0, 1], scale: 0.24, behaviours: { return: { frame: [2, 3] } } },
    });
    addBackdrop(this.show(sim), paintGround);
  }

  protected addControls(panel: Panel): void {
    panel.readout('Crumbs brought home', () => this.colony.state.delivered);
    panel.readout('Seconds', () => Math.floor(this.colony.sim.tick / this.colony.sim.tickRate));
    panel.choice('Pheromones', { On: true, Off: false }, (marking) => {
      this.marking = this.colony.state.marking = marking;
    });
    this.addSpeedControl(2);
    this.onPress((place) => dropFood(this.colony.sim, { ...place, radius: 26 }));
  }
}
