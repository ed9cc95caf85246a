import * as Phaser from 'phaser';
import type { Colour } from '../../api/look.js';
import type { Terrarium } from '../../api/terrarium.js';
import { colourNumber } from './colours.js';
import { RANK, type Tiers } from './tiers.js';

const SLATE = 0x56657a;

/** Draws a simulation's obstacles in one colour. */
export class ObstacleDrawing {
  private readonly graphics: Phaser.GameObjects.Graphics;
  private readonly colour: number;
  private drawn: number[] = [];

  constructor(
    tiers: Tiers,
    private readonly sim: Terrarium,
    colour: true | Colour,
  ) {
    this.colour = colour === true ? SLATE : colourNumber(colour);
    this.graphics = new Phaser.GameObjects.Graphics(tiers.scene);
    tiers.put(this.graphics, RANK.obstacles);
  }

  refresh(): void {
    const { graphics, sim, drawn } = this;
    const ids = [...sim.obstacles.keys()];
    if (ids.length === drawn.length && ids.every((id, at) => id === drawn[at])) return;
    this.drawn = ids;
    graphics.clear().fillStyle(this.colour);
    for (const shape of sim.obstacles.values()) {
      if ('radius' in shape) {
        graphics.fillCircle(shape.x, shape.y, shape.radius);
      } else if ('width' in shape) {
        graphics.fillRect(shape.x, shape.y, shape.width, shape.height);
      } else {
        const corners = 'points' in shape ? shape.points : sim.grid.cornersOf(shape);
        graphics.fillPoints(corners as Phaser.Math.Vector2[], true);
      }
    }
  }
}
