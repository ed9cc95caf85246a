// The records that ../../simd.ts and ../../simd-cells.ts write for the kernels. They fill their fields in this order.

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
  behaviour: usize;
  cellIndex: usize;
  roster: usize;
  sorted: usize;
  senses: usize;
  spans: usize;
  /** Room for an entry for each agent. */
  close: usize;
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

/** The lattice's shape, and the addresses of the arrays in ../../cell-memory.ts. */
@unmanaged
export class Cells {
  rowPitch: f64;
  seconds: f64;
  columns: i32;
  rows: i32;
  stride: usize;
  column: usize;
  row: usize;
  ticksLeft: usize;
  credit: usize;
  phase: usize;
  facing: usize;
  closed: usize;
  planes: usize;
  facings: usize;
  claims: usize;
  proposals: usize;
  rivals: usize;
  visits: usize;
  bands: usize;
  flockWeights: usize;
  looks: usize;
  shapes: usize;
  sums: usize;
  sectors: usize;
  axes: usize;
  choices: usize;
  steps: usize;
  strides: usize;
}

// @inline
export const world = changetype<World>(1024);
// @inline
export const cells = changetype<Cells>(1280);

/** Bytes of a sorted record: x, y, vx, vy, id, and with depth z, vz. */
// @inline
export function recordBytes(deep: bool): usize {
  return deep ? 28 : 20;
}
