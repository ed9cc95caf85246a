import { CELL, COST, doubled, NONE } from '../mesh/cells.js';
import type { Cells } from '../mesh/cells.js';
import * as L from './labels.js';
import type { Labels } from './labels.js';

/** In place of a label: the gate that the funnel is being drawn to, which has none yet. */
export const GATE = -2;
/** Square pixels: a gate that makes a smaller triangle with the apex is seen edge on. */
const EDGE_ON = 1e-7;

/**
 * Pulls a path taut as it goes from portal to portal. From its last corner, the apex, it keeps the view through all
 * the portals since. When the next lies outside that view, the path bends round the view's bound.
 */
export class Funnel {
  /** Set these to the ends of a gate in the cell that a label enters, then call `draw`. They are equal for a point. */
  gateLeftX = 0.5;
  gateLeftY = 0.5;
  gateRightX = 0.5;
  gateRightY = 0.5;

  apex = 0;
  apexX = 0.5;
  apexY = 0.5;
  /** As in a label. */
  left = NONE;
  right = NONE;
  leftX = 0.5;
  leftY = 0.5;
  rightX = 0.5;
  rightY = 0.5;
  /** The cost of a pixel from the apex on. */
  rate = 0.5;
  /** Set these to an offset from the apex, then call `bend` or `measure`. */
  dx = 0.5;
  dy = 0.5;
  /** What `measure` gives: the cost of the whole path to there. */
  spent = 0.5;

  /** The gate, and then the labels back from the one being extended. */
  private chain = new Int32Array(16);

  constructor(private readonly labels: Labels) {}

  /** Goes on from a label to the gate. Any new corners are added to the labels' list. */
  draw(cells: Cells, label: number): void {
    const { links } = this.labels;
    this.load(label);
    this.rate = cells.shapes[links[label * L.LINKS + L.ENTERS] * CELL + COST];
    this.chain[0] = GATE;
    this.chain[1] = label;
    for (let i = 0, known = 1; i >= 0; i--) {
      const bentAt = this.narrow(cells, this.chain[i]);
      if (bentAt === NONE) continue;
      // The view from the new apex is found by going through the portals after it again.
      i = 1 + links[label * L.LINKS + L.DEPTH] - links[bentAt * L.LINKS + L.DEPTH];
      while (i >= this.chain.length) this.chain = doubled(this.chain);
      for (; known < i; known++) this.chain[known + 1] = links[this.chain[known] * L.LINKS + L.PARENT];
    }
  }

  /** For a point on the gate. If that is out of view, it counts the path round the view's bound. */
  measure(): void {
    const { dx, dy } = this;
    let viaX = 0;
    let viaY = 0;
    if (this.left !== NONE && this.leftX * dy < this.leftY * dx) {
      viaX = this.leftX;
      viaY = this.leftY;
    } else if (this.left !== NONE && this.rightX * dy > this.rightY * dx) {
      viaX = this.rightX;
      viaY = this.rightY;
    }
    const span =
      Math.sqrt(viaX * viaX + viaY * viaY) + Math.sqrt((dx - viaX) * (dx - viaX) + (dy - viaY) * (dy - viaY));
    this.spent = this.labels.corners[this.apex * L.CORNER + L.SPENT] + span * this.rate;
  }

  /** Makes a corner, which is the new apex. */
  bend(): void {
    const { labels, dx, dy } = this;
    const span = Math.sqrt(dx * dx + dy * dy);
    this.left = this.right = NONE;
    if (span < EDGE_ON) return;
    const before = this.apex;
    const at = (this.apex = labels.addCorner()) * L.CORNER;
    const { corners } = labels;
    corners[at + L.X] = this.apexX += dx;
    corners[at + L.Y] = this.apexY += dy;
    corners[at + L.SPENT] = corners[before * L.CORNER + L.SPENT] + span * this.rate;
    corners[at + L.WALKED] = corners[before * L.CORNER + L.WALKED] + span;
    corners[at + L.BEFORE] = before;
  }

  store(label: number): void {
    const { links, values } = this.labels;
    links[label * L.LINKS + L.APEX] = this.apex;
    links[label * L.LINKS + L.LEFT] = this.left === GATE ? label : this.left;
    links[label * L.LINKS + L.RIGHT] = this.right === GATE ? label : this.right;
    values[label * L.VALUES + L.LEFT_X] = this.leftX;
    values[label * L.VALUES + L.LEFT_Y] = this.leftY;
    values[label * L.VALUES + L.RIGHT_X] = this.rightX;
    values[label * L.VALUES + L.RIGHT_Y] = this.rightY;
  }

  private load(label: number): void {
    const { links, values, corners } = this.labels;
    const apex = (this.apex = links[label * L.LINKS + L.APEX]);
    this.apexX = corners[apex * L.CORNER + L.X];
    this.apexY = corners[apex * L.CORNER + L.Y];
    this.left = links[label * L.LINKS + L.LEFT];
    this.right = links[label * L.LINKS + L.RIGHT];
    this.leftX = values[label * L.VALUES + L.LEFT_X];
    this.leftY = values[label * L.VALUES + L.LEFT_Y];
    this.rightX = values[label * L.VALUES + L.RIGHT_X];
    this.rightY = values[label * L.VALUES + L.RIGHT_Y];
  }

  /** Narrows the view to the gate or a label's portal. If that is out of view it bends, and gives the label at which. */
  private narrow({ ends }: Cells, label: number): number {
    let leftX = this.gateLeftX;
    let leftY = this.gateLeftY;
    let rightX = this.gateRightX;
    let rightY = this.gateRightY;
    if (label !== GATE) {
      // The portal back has the same ends the other way round, in the coordinates of the cell that was entered.
      const { links, values } = this.labels;
      const back = 4 * (links[label * L.LINKS + L.PORTAL] ^ 1);
      leftX = ends[back + 2] + values[label * L.VALUES + L.SHIFT_X];
      leftY = ends[back + 3] + values[label * L.VALUES + L.SHIFT_Y];
      rightX = ends[back] + values[label * L.VALUES + L.SHIFT_X];
      rightY = ends[back + 1] + values[label * L.VALUES + L.SHIFT_Y];
    }
    leftX -= this.apexX;
    leftY -= this.apexY;
    rightX -= this.apexX;
    rightY -= this.apexY;

    const open = this.left === NONE;
    const pastLeft = !open && this.leftX * rightY < this.leftY * rightX;
    if (pastLeft || (!open && this.rightX * leftY > this.rightY * leftX)) {
      const bentAt = pastLeft ? this.left : this.right;
      this.dx = pastLeft ? this.leftX : this.rightX;
      this.dy = pastLeft ? this.leftY : this.rightY;
      this.bend();
      return bentAt;
    }
    if (leftX * rightY - leftY * rightX <= EDGE_ON) {
      // The path has to come to the nearest point of a gate that it sees edge on, or of a point.
      const acrossX = rightX - leftX;
      const acrossY = rightY - leftY;
      const along = -(leftX * acrossX + leftY * acrossY) / (acrossX * acrossX + acrossY * acrossY || 1);
      this.dx = leftX + Math.min(Math.max(along, 0), 1) * acrossX;
      this.dy = leftY + Math.min(Math.max(along, 0), 1) * acrossY;
      this.bend();
      return NONE;
    }
    if (open || this.leftX * leftY >= this.leftY * leftX) {
      this.left = label;
      this.leftX = leftX;
      this.leftY = leftY;
    }
    if (open || this.rightX * rightY <= this.rightY * rightX) {
      this.right = label;
      this.rightX = rightX;
      this.rightY = rightY;
    }
    return NONE;
  }
}
