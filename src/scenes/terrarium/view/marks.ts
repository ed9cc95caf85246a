import type * as Phaser from 'phaser';
import type { Point, TerrariumView } from '../../../index.js';

export const INK = { foam: 0xcdf3f0, gold: 0xf4c552, coral: 0xf2836b, leaf: 0x7fd89b };
/** Milliseconds. */
const RIPPLE_TIME = 800;
const MOST_RIPPLES = 40;

/** What is drawn over the world: ripples, the tool's reach, and what the chosen animal sees and wants. */
export class Marks {
  private readonly graphics: Phaser.GameObjects.Graphics;
  private ripples: (Point & { radius: number; colour: number; age: number })[] = [];
  /** World pixels in a thin line. */
  private hairline = 1;

  constructor(private readonly scene: Phaser.Scene) {
    this.graphics = scene.add.graphics().setDepth(4);
  }

  ripple({ x, y }: Point, radius: number, colour: number): void {
    if (this.ripples.push({ x, y, radius, colour, age: 0 }) > MOST_RIPPLES) this.ripples.shift();
  }

  /** Starts a frame, which came `delta` milliseconds after the last. */
  begin(delta: number): void {
    const { width, height, zoom } = this.scene.cameras.main;
    this.hairline = Math.max(width, height, 900) / 900 / zoom;
    this.graphics.clear();
    this.ripples = this.ripples.filter((ripple) => (ripple.age += delta / RIPPLE_TIME) < 1);
    for (const ripple of this.ripples)
      this.ring(ripple, ripple.radius * Math.sqrt(ripple.age), ripple.colour, 0.6 * (1 - ripple.age));
  }

  /** A polygon, because Phaser's own circles take a hundred segments whatever their size. */
  ring({ x, y }: Point, radius: number, colour: number, alpha: number): void {
    const sides = radius < 20 ? 20 : 48;
    const { graphics } = this;
    graphics.lineStyle(this.hairline, colour, alpha).beginPath();
    for (let side = 0; side < sides; side++) {
      const angle = (2 * Math.PI * side) / sides;
      graphics[side === 0 ? 'moveTo' : 'lineTo'](x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    }
    graphics.closePath().strokePath();
  }

  lure(place: Point, seconds: number): void {
    this.graphics.fillStyle(INK.gold, 0.9).fillCircle(place.x, place.y, 4);
    for (const wave of [seconds % 1, (seconds + 0.5) % 1])
      this.ring(place, 60 * (1 - wave), INK.gold, 0.7 * wave);
  }

  animal(view: TerrariumView, id: number, colour: number): void {
    const { species, headingX, headingY, target, traits } = view.sim.agent(id);
    const place = view.positionOf(id);
    const facing = Math.atan2(headingY, headingX);
    const half = (species.fieldOfView * Math.PI) / 360;
    const { graphics } = this;
    graphics.fillStyle(colour, 0.1);
    graphics.slice(place.x, place.y, species.sight * traits.sight, facing - half, facing + half).fillPath();
    this.ring(place, 3.4 * species.radius * traits.size + 4, colour, 0.9);
    if (target === 0) return;
    const quarry = view.positionOf(target);
    graphics.lineStyle(this.hairline, INK.coral, 0.7).lineBetween(place.x, place.y, quarry.x, quarry.y);
    this.ring(quarry, 10, INK.coral, 0.9);
  }
}
