import type { Columns } from '../../components/columns.js';
import type { NumberArray } from '../../math/arrays.js';

/** An agent looks at its path again after this many ticks. A power of 2. */
export const REVIEW_TICKS = 16;

/** Bits of `PathColumns.flags`. An agent with none has no path. */
export const KNOWN = 1;
/** It has no corner to go to, until a search has had its turn. */
export const WAITING = 2;
/** The end falls short of the goal. */
export const UNREACHABLE = 4;
/** The end is the goal itself, and moves with it. */
export const EXACT = 8;
/** The corner is the end. */
export const LAST = 16;
/** The corner after it is the end. */
export const LAST_NEXT = 32;
/** The corners come from a list that was found for this agent alone. */
export const LISTED = 64;
/** From where the agent took up its corner, the path turns right there. */
export const TURNS_RIGHT = 128;
/** The bits that tell how a path ends, and not how far along it an agent is. */
export const ENDING = KNOWN | UNREACHABLE | EXACT;

/** By id, the next two corners of each agent's path. They are columns, so they are saved and hashed. */
export class PathColumns {
  readonly flags: Uint8Array;
  readonly cornerX: Float64Array;
  readonly cornerY: Float64Array;
  /** The corner after. It is the same corner while that is not known. */
  readonly nextX: Float64Array;
  readonly nextY: Float64Array;
  /** The length of the path after the corner, and its cost. */
  readonly beyond: Float32Array;
  readonly costBeyond: Float32Array;
  readonly endX: Float64Array;
  readonly endY: Float64Array;
  /** Where the goal was at the last review, and the tick of the next. */
  readonly goalX: Float32Array;
  readonly goalY: Float32Array;
  readonly reviewAt: Int32Array;
  /** Stands for the mesh and the search that the corners came from. */
  readonly stamp: Int32Array;
  /** The corner's index in a list of the agent's own. */
  readonly index: Int32Array;
  /** The tick after the one at which it was first refused a search, or 0. */
  readonly askedAt: Int32Array;

  constructor(columns: Columns, name: string) {
    const column = <Array extends NumberArray>(field: string, Type: new (length: number) => Array): Array =>
      columns.obtain(`${name}.${field}`, Type);
    this.flags = column('flags', Uint8Array);
    this.cornerX = column('cornerX', Float64Array);
    this.cornerY = column('cornerY', Float64Array);
    this.nextX = column('nextX', Float64Array);
    this.nextY = column('nextY', Float64Array);
    this.beyond = column('beyond', Float32Array);
    this.costBeyond = column('costBeyond', Float32Array);
    this.endX = column('endX', Float64Array);
    this.endY = column('endY', Float64Array);
    this.goalX = column('goalX', Float32Array);
    this.goalY = column('goalY', Float32Array);
    this.reviewAt = column('reviewAt', Int32Array);
    this.stamp = column('stamp', Int32Array);
    this.index = column('index', Int32Array);
    this.askedAt = column('askedAt', Int32Array);
  }
}
