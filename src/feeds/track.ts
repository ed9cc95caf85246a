// What both ends of a feed know of each agent: a record of eight words, by id.

export const RECORD = 8;
/** Its place, in steps of the feed's precision. */
export const X = 0;
export const Y = 1;
export const Z = 2;
/** The steps that it moved in the last message. */
export const MOVE_X = 3;
export const MOVE_Y = 4;
export const MOVE_Z = 5;
/** 0 where the mirror has no agent. */
export const SERIAL = 6;
/** From the lowest byte up: the heading's bearing and climb, the species, and `JUMPED`. */
export const STATE = 7;

export const HEADING = 0xffff;
export const SPECIES_SHIFT = 16;
/** It has just come, or has been put somewhere: it did not travel there. */
export const JUMPED = 1 << 24;

export const speciesIn = (state: number): number => (state >> SPECIES_SHIFT) & 0xff;

/** A direction as one of 256 points round the diamond |x| + |y| = 1, which takes no trigonometry. It is right to a degree. */
export function bearingOf(x: number, y: number): number {
  const half = (64.5 - (64 * x) / (Math.abs(x) + Math.abs(y))) | 0;
  // No branch, which would be mispredicted for every other agent.
  return (half * (1 - 2 * +(y < 0))) & 0xff;
}

/** The unit vector of each bearing, as x and y in turn. */
export function bearingTable(): Float32Array {
  return new Float32Array(512).map((_, at) => {
    const bearing = ((at >> 1) << 24) >> 24;
    const x = 1 - Math.abs(bearing) / 64;
    const y = Math.sign(bearing) * (1 - Math.abs(x));
    return (at & 1 ? y + 0 : x) / Math.sqrt(x * x + y * y);
  });
}

export const climbOf = (z: number): number => (Math.round(z * 127) & 0xff) << 8;
export const climbIn = (state: number): number => Math.max(((state << 16) >> 24) / 127, -1);
