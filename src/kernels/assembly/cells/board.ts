// Reading and writing the board. A place is `column | row << 16`.
import { RINGS } from '../../generated/cell-memory';
import { cells } from '../agents/layout';

// @inline
export function bitsAround(plane: usize, column: u32, row: u32): u32 {
  const stride = cells.stride;
  const at = cells.planes + plane + row * stride + (column >> 3);
  const shift = column & 7;
  return (
    ((load<u32>(at) >> shift) & 31) |
    (((load<u32>(at + stride) >> shift) & 31) << 5) |
    (((load<u32>(at + 2 * stride) >> shift) & 31) << 10) |
    (((load<u32>(at + 3 * stride) >> shift) & 31) << 15) |
    (((load<u32>(at + 4 * stride) >> shift) & 31) << 20)
  );
}

// @inline
export function placeAt(column: i32, row: i32): u32 {
  const columns = cells.columns;
  const rows = cells.rows;
  if (<u32>column >= <u32>columns) column += column < 0 ? columns : -columns;
  if (<u32>row >= <u32>rows) row += row < 0 ? rows : -rows;
  return column | (row << 16);
}

// @inline
export function step(place: u32, move: i32): u32 {
  const entry = cells.steps + (move << 4);
  return placeAt(
    (place & 0xffff) + load<i32>(entry + ((place >> 14) & 4)),
    (place >> 16) + load<i32>(entry, 8),
  );
}

// @inline
export function placeOf(id: usize): u32 {
  return (<u32>load<u16>(cells.column + (id << 1))) | ((<u32>load<u16>(cells.row + (id << 1))) << 16);
}

// @inline
export function indexOf(place: u32): u32 {
  return (place >> 16) * cells.columns + (place & 0xffff);
}

// @inline
function claimsOf(cell: u32): usize {
  return cells.claims + ((cell >> 4) << 2);
}

// @inline
export function claimOn(cell: u32): u32 {
  return (load<u32>(claimsOf(cell)) >> (cell << 1)) & 3;
}

// @inline
export function toggleClaims(cell: u32, bits: u32): void {
  store<u32>(claimsOf(cell), load<u32>(claimsOf(cell)) ^ (bits << (cell << 1)));
}

// @inline
export function flip(plane: usize, place: u32): void {
  const column = (place & 0xffff) + RINGS;
  const at = cells.planes + plane + ((place >> 16) + RINGS) * cells.stride + (column >> 3);
  store<u8>(at, (<u32>load<u8>(at)) ^ (1 << (column & 7)));
}
