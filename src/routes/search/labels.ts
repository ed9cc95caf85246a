import { doubled, NONE } from '../mesh/cells.js';

/** A label's whole numbers in `Labels.links`, from `label * LINKS`: the cell that it enters, and the portal by which. */
export const ENTERS = 0;
export const PORTAL = 1;
/** The label that it came from, and how many came before it. */
export const PARENT = 2;
export const DEPTH = 3;
/** The last corner of its path. */
export const APEX = 4;
/** The labels whose portals bound the view from there; `NONE` while the apex is in the cell itself. */
export const LEFT = 5;
export const RIGHT = 6;
export const SETTLED = 7;
export const LINKS = 8;

/** Its fractions in `Labels.values`: the bounds of the view, as offsets from the apex. */
export const LEFT_X = 0;
export const LEFT_Y = 1;
export const RIGHT_X = 2;
export const RIGHT_Y = 3;
/** What turns its cell's coordinates into its path's, which run on past wrapping edges. */
export const SHIFT_X = 4;
export const SHIFT_Y = 5;
/** Its place in the queue, and the pixels to the target that are part of that. */
export const KEY = 6;
export const TO_GO = 7;
export const VALUES = 8;

/** A corner's numbers in `Labels.corners`: its place, the cost and length of the path to it, and the corner before. */
export const X = 0;
export const Y = 1;
export const SPENT = 2;
export const WALKED = 3;
export const BEFORE = 4;
export const CORNER = 5;

/** What a search has found: for each portal that it has come to, a label for the best path through; and those paths' corners. */
export class Labels {
  links = new Int32Array(64 * LINKS);
  values = new Float64Array(64 * VALUES);
  count = 0;
  /** By a portal's number halved, so that both directions share it. */
  ofPortal = new Int32Array(0);
  corners = new Float64Array(64 * CORNER);
  cornerCount = 0;

  clear(portalEnd: number): void {
    const { links, ofPortal } = this;
    if (2 * ofPortal.length < portalEnd) this.ofPortal = new Int32Array(portalEnd).fill(NONE);
    else if (16 * this.count > ofPortal.length) ofPortal.fill(NONE);
    else {
      for (let label = 0; label < this.count; label++) {
        const portal = links[label * LINKS + PORTAL];
        if (portal !== NONE) ofPortal[portal >> 1] = NONE;
      }
    }
    this.count = this.cornerCount = 0;
  }

  add(): number {
    if (this.count * LINKS === this.links.length) {
      this.links = doubled(this.links);
      this.values = doubled(this.values);
    }
    this.links[this.count * LINKS + SETTLED] = 0;
    return this.count++;
  }

  addCorner(): number {
    if (this.cornerCount * CORNER === this.corners.length) this.corners = doubled(this.corners);
    return this.cornerCount++;
  }
}
