// Draws the shapes that make a simulation's terrain.
import type * as Phaser from 'phaser';
import type { Terrarium } from '../../api/terrarium.js';
import type { Shape } from '../../math/geometry.js';

type Graphics = Phaser.GameObjects.Graphics;

const USUAL_COLOURS = new Map([
  ['wall', 0x56657a],
  ['ground', 0x000000],
  ['water', 0x2f6fb5],
  ['grass', 0x4c8a45],
  ['road', 0xb5a27c],
  ['mud', 0x6b4a2f],
  ['sand', 0xd9c47a],
]);
const OTHER_COLOURS = [0x9a5fb0, 0xc2703d, 0x3fa39b, 0xb85570, 0x8f9c3a, 0x6f7fd1, 0xc9c9c9, 0x8a3b3b];

/** Gives a few common terrains their expected colour, and each other the next one of eight, which it keeps. */
export class TerrainColours {
  private readonly colours: Map<string, number>;
  private others = 0;

  constructor(chosen: Iterable<[string, number]> = []) {
    this.colours = new Map([...USUAL_COLOURS, ...chosen]);
  }

  of(terrain = 'wall'): number {
    if (!this.colours.has(terrain))
      this.colours.set(terrain, OTHER_COLOURS[this.others++ % OTHER_COLOURS.length]);
    return this.colours.get(terrain) as number;
  }
}

/** Each in its terrain's colour. Those that are not opaque are outlined as well. */
export function drawObstacles(
  graphics: Graphics,
  sim: Terrarium,
  colours: TerrainColours,
  lineWidth: number,
  alpha = 1,
): void {
  for (const shape of sim.obstacles.values()) {
    const colour = colours.of(shape.terrain);
    drawShape(graphics.fillStyle(colour, alpha).lineStyle(lineWidth, colour), sim, shape, alpha < 1);
  }
}

/** Fills a shape in the present fill style, and strokes its outline if asked. A polyline is always stroked. */
function drawShape(graphics: Graphics, sim: Terrarium, shape: Shape, outlined: boolean): void {
  if ('radius' in shape) {
    graphics.fillCircle(shape.x, shape.y, shape.radius);
    if (outlined) graphics.strokeCircle(shape.x, shape.y, shape.radius);
  } else if ('width' in shape) {
    graphics.fillRect(shape.x, shape.y, shape.width, shape.height);
    if (outlined) graphics.strokeRect(shape.x, shape.y, shape.width, shape.height);
  } else {
    const corners = ('points' in shape ? shape.points : sim.grid.cornersOf(shape)) as Phaser.Math.Vector2[];
    const closed = !('points' in shape) || shape.closed !== false;
    if (closed) graphics.fillPoints(corners, true);
    if (outlined || !closed) graphics.strokePoints(corners, closed);
  }
}
