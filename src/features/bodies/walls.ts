import { shortest } from '../../math/numbers.js';
import type { Bounds } from '../../space/bounds.js';
import type { Ground } from '../../space/ground.js';

/** Radii by which a body may lie in a wall and be left alone. */
export const DIP = 0.01;
/** Times that a body is moved out of the nearest wall, before the place is taken to be too tight for it. */
const TRIES = 4;

/** Measures one body against forbidden terrain and the world's edges. Fields, so that no number is allocated. */
export class Walls {
  /** The body. */
  x = 0.5;
  y = 0.5;
  radius = 0.5;
  /** Pixels between it and the nearest wall, and the unit vector to that. */
  gap = 0.5;
  towardX = 0.5;
  towardY = 0.5;
  /** The step that `fit` works on. */
  stepX = 0.5;
  stepY = 0.5;

  constructor(private readonly bounds: Bounds) {}

  /** Finds the nearest wall within `gap`, and returns whether there is one. With no ground, only edges count. */
  measure(ground: Ground | undefined): boolean {
    const { x, y, radius } = this;
    const { width, height, wrap } = this.bounds;
    const reach = radius + this.gap;
    let nearest = reach;
    if (!wrap) {
      const side = Math.min(x, width - x);
      const end = Math.min(y, height - y);
      nearest = Math.min(side, end, reach);
      this.towardX = side > end ? 0 : x + x < width ? -1 : 1;
      this.towardY = side <= end ? 0 : y + y < height ? -1 : 1;
    }
    if (ground && nearest > 0) {
      const { probe } = ground;
      probe.x = !wrap ? x : x - width * Math.floor(x / width);
      probe.y = !wrap ? y : y - height * Math.floor(y / height);
      probe.distance = nearest;
      if (ground.measureNearest()) {
        nearest = probe.distance;
        this.towardX = -probe.normalX;
        this.towardY = -probe.normalY;
      }
    }
    this.gap = nearest - radius;
    return nearest < reach;
  }

  /** Changes the step so that it ends clear of the walls and crosses none. `gap` is the gap where it starts. */
  fit(ground: Ground): void {
    const { x, y, radius, gap } = this;
    const { width, height, wrap } = this.bounds;
    const { probe } = ground;
    const wedged = gap < -DIP * radius;
    this.x += this.stepX;
    this.y += this.stepY;
    const clear = this.leaveWalls(ground);
    const stepX = shortest(this.x - x, wrap ? width : 0);
    const stepY = shortest(this.y - y, wrap ? height : 0);
    probe.x = x;
    probe.y = y;
    probe.toX = x + stepX;
    probe.toY = y + stepY;
    const room = radius + gap;
    const mayCross = room <= 0 || stepX * stepX + stepY * stepY >= room * room;
    const taken = (clear || wedged) && !(mayCross && ground.blocksProbe());
    this.stepX = taken ? stepX : 0;
    this.stepY = taken ? stepY : 0;
  }

  /** Returns whether it is clear. If not, it ends midway between the walls that pinch it. */
  private leaveWalls(ground: Ground): boolean {
    for (let tries = 1; ; tries++) {
      this.gap = 0;
      if (!this.measure(ground) || this.gap >= -DIP * this.radius) return true;
      const back = tries < TRIES ? this.gap : this.gap / 2;
      this.x += this.towardX * back;
      this.y += this.towardY * back;
      if (tries === TRIES) return false;
    }
  }
}
