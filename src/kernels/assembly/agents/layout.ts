// The records that ../../simd.ts writes for the kernels. It fills their fields in this order.

/** The addresses of the arrays in ../../memory.ts, and the world's shape. */
@unmanaged
export class World {
  x: usize;
  y: usize;
  z: usize;
  previousX: usize;
  previousY: usize;
  previousZ: usize;
  vx: usize;
  vy: usize;
  vz: usize;
  headingX: usize;
  headingY: usize;
  headingZ: usize;
  forceX: usize;
  forceY: usize;
  forceZ: usize;
  topSpeed: usize;
  mover: usize;
  roster: usize;
  sorted: usize;
  senses: usize;
  spans: usize;
  wrap: i32;
  deep: i32;
  binLimit: i32;
  width: f32;
  height: f32;
  depth: f32;
}

/** One species' bins, as in ../../kernels.ts, and how the observer weighs that species. */
@unmanaged
export class Bins {
  start: i32;
  count: i32;
  table: usize;
  columns: i32;
  rows: i32;
  worldColumns: i32;
  worldRows: i32;
  perX: f32;
  perY: f32;
  mass: f32;
  spacing: f32;
}

// @inline
export const world = changetype<World>(1024);

/** Bytes of a sorted record: x, y, vx, vy, id, and with depth z, vz. */
// @inline
export function recordBytes(deep: bool): usize {
  return deep ? 28 : 20;
}
