import { MOST_LOOK } from '../../kernels/bodies-memory.js';
import { modulo } from '../../math/numbers.js';
import { toTicks, type World } from '../../world/world.js';
import { ASLEEP, type Members } from './members.js';

/** Seconds between the ticks on which every body is solved, so that a sleeper finds out what has changed near it. */
const REVIEW_SECONDS = 0.125;
/** With more than one body in this many awake, it is quicker to solve them all. */
const FEW = 16;
/** Blocks on a side of the map of who is near one that is awake. In a larger world it repeats. */
const SIDE = 128;

/** Values of `role`: a body is left out of a tick, only seen by others, or solved. */
const LEFT_OUT = 0;
const SEEN = 1;
export const SOLVED = 2;

/** Whether sleepers look round on this tick. */
export function isReview(world: World): boolean {
  return world.tick % toTicks(world, REVIEW_SECONDS) === 0;
}

/** The members that take part in a tick. Sleepers far from anyone awake do not. */
export class Cast {
  count = 0;
  /** Indexes of members, and the role of each. */
  readonly members: Int32Array;
  readonly role: Uint8Array;
  private readonly blocks = new Uint8Array(SIDE * SIDE);

  constructor(
    private readonly world: World,
    private readonly all: Members,
  ) {
    this.members = new Int32Array(all.ids.length);
    this.role = new Uint8Array(all.ids.length);
  }

  choose(): void {
    const { all, members, role } = this;
    this.count = 0;
    if (all.awake * FEW > all.count || isReview(this.world)) {
      for (let i = 0; i < all.count; i++) members[i] = i;
      role.fill(SOLVED, 0, all.count);
      this.count = all.count;
    } else if (all.awake > 0) {
      this.chooseAroundWakers();
    }
  }

  /** Those within a block of one that is awake are solved, and those within two, which is as far as it sees, are seen. */
  private chooseAroundWakers(): void {
    const { all, members, role, blocks } = this;
    const { x, y } = this.world.data.position;
    const { width, height } = this.world.shape;
    const block = (1 + MOST_LOOK / 2) * all.largest;
    const columns = Math.max(Math.floor(width / block), 1);
    const rows = Math.max(Math.floor(height / block), 1);
    // Just inside, so that the far edge is in the last block.
    const perX = (columns - 1e-6) / width;
    const perY = (rows - 1e-6) / height;
    blocks.fill(LEFT_OUT);
    for (let i = 0; i < all.count; i++) {
      if (all.kind[i] === ASLEEP) continue;
      const column = (x[all.ids[i]] * perX) | 0;
      const row = (y[all.ids[i]] * perY) | 0;
      for (let down = -2; down <= 2; down++) {
        for (let across = -2; across <= 2; across++) {
          const at = blockAt(modulo(column + across, columns), modulo(row + down, rows));
          blocks[at] = Math.max(blocks[at], down * down + across * across <= 2 ? SOLVED : SEEN);
        }
      }
    }
    let count = 0;
    for (let i = 0; i < all.count; i++) {
      const found = blocks[blockAt((x[all.ids[i]] * perX) | 0, (y[all.ids[i]] * perY) | 0)];
      if (found === LEFT_OUT) continue;
      members[count] = i;
      role[count++] = found;
    }
    this.count = count;
  }
}

function blockAt(column: number, row: number): number {
  return (row & (SIDE - 1)) * SIDE + (column & (SIDE - 1));
}
