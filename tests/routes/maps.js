// Seeded maps for the tests and the benchmark. A grid is a list of rows, in which 1 is a wall.
import { createStream } from '../../src/math/random.js';

export const TILE = 16;

export function diceFrom(seed) {
  const random = createStream(seed, 'maps');
  const between = (low, high) => low + random() * (high - low);
  const below = (count) => Math.floor(random() * count);
  return { between, below, pick: (...choices) => choices[below(choices.length)] };
}

const gridOf = (side, at) =>
  Array.from({ length: side }, (_, row) =>
    Array.from({ length: side }, (_, column) => Number(at(column, row))),
  );

/** Single blocks, on a share of the tiles. */
export const scattered = (side, dice, share = 0.1) => gridOf(side, () => dice.between(0, 1) < share);

/** Square rooms, with a door of one tile in most walls. */
export function rooms(side, dice, pitch) {
  const grid = gridOf(side, (column, row) => column % pitch === 0 || row % pitch === 0);
  for (let top = 0; top + pitch <= side; top += pitch) {
    for (let left = 0; left + pitch <= side; left += pitch) {
      if (dice.below(5) > 0) grid[top][left + 1 + dice.below(pitch - 1)] = 0;
      if (dice.below(5) > 0) grid[top + 1 + dice.below(pitch - 1)][left] = 0;
    }
  }
  return grid;
}

/** A maze with one way between any two places, and corridors of some tiles' width. */
export function maze(side, dice, width) {
  const pitch = width + 1;
  const count = Math.floor((side - 1) / pitch);
  const grid = gridOf(side, () => 1);
  const dig = ([ax, ay], [bx, by]) => {
    for (let row = Math.min(ay, by) * pitch + 1; row <= Math.max(ay, by) * pitch + width; row++)
      grid[row].fill(0, Math.min(ax, bx) * pitch + 1, (Math.max(ax, bx) + 1) * pitch);
  };
  const isUndug = ([x, y]) =>
    Math.min(x, y) >= 0 && Math.max(x, y) < count && grid[y * pitch + 1][x * pitch + 1] === 1;
  for (const trail = [[0, 0]]; trail.length > 0;) {
    const [x, y] = trail.at(-1);
    const next = dice.pick(
      ...[
        [x + 1, y],
        [x - 1, y],
        [x, y + 1],
        [x, y - 1],
      ].filter(isUndug),
    );
    if (next) dig([x, y], next);
    if (next) trail.push(next);
    else trail.pop();
  }
  return grid;
}

/** A rectangle for each run of wall in a row. */
export function wallsOf(grid) {
  return grid.flatMap((tiles, row) =>
    [...tiles.join('').matchAll(/1+/g)].map(({ 0: run, index }) => ({
      x: index * TILE,
      y: row * TILE,
      width: run.length * TILE,
      height: TILE,
    })),
  );
}

export const centreOf = (column, row) => ({ x: (column + 0.5) * TILE, y: (row + 0.5) * TILE });

/** The centres of the tiles of the largest connected part of a grid. */
export function openTiles(grid) {
  const left = grid.map((row) => [...row]);
  let largest = [];
  left.forEach((tiles, top) =>
    tiles.forEach((_, first) => {
      const part = [];
      const visit = (column, row) => {
        if (left[row]?.[column] !== 0) return;
        left[row][column] = 1;
        part.push([column, row]);
      };
      visit(first, top);
      for (const [column, row] of part) {
        for (const step of [-1, 1]) {
          visit(column + step, row);
          visit(column, row + step);
        }
      }
      if (part.length > largest.length) largest = part;
    }),
  );
  return largest.map(([column, row]) => centreOf(column, row));
}

/** A wall of any kind, at no round place. `size` is about its greatest extent. */
export function someShape(dice, width, height, size) {
  const [x, y] = [dice.between(0, width), dice.between(0, height)];
  const around = (angle, reach) => ({ x: x + reach * Math.cos(angle), y: y + reach * Math.sin(angle) });
  const turn = dice.between(0, 7);
  const star = (count) =>
    Array.from({ length: count }, (_, i) =>
      around(turn + (2 * Math.PI * i) / count, dice.between(0.1, 0.5) * size),
    );
  return dice.pick(
    () => ({ x, y, radius: dice.between(0, size / 3) }),
    () => ({ x, y, width: dice.between(0, size), height: dice.pick(0, 3, size / 3) }),
    () => ({ x, y, width: dice.pick(0, 3, size / 3), height: dice.between(0, size) }),
    () => ({ points: star(3 + dice.below(6)) }),
    () => ({ points: [around(turn, size / 2), around(turn + 0.1, size / 2), around(turn, -size / 2)] }),
    () => ({ points: star(3), closed: false }),
  )();
}
