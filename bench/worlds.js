/** The reference flock: 12 neighbours each at the start, on a wrapping square. */
export function referenceFlock(count, species = {}, others = {}) {
  const side = Math.sqrt((count * Math.PI * 400) / 12);
  const boid = { count, behaviour: 'flock', sight: 20, radius: 2, speed: 60, ...species };
  return { seed: 'bench', width: side, height: side, edges: 'wrap', species: { boid, ...others } };
}

/** Cellular movers on a square of hex cells, at a speed that has them all choose a cell on every tick. */
export function hexHerd(count, cells) {
  const cellSize = 8;
  return {
    seed: 'bench',
    width: cells * cellSize,
    height: (cells * cellSize * Math.sqrt(3)) / 2,
    edges: 'wrap',
    grid: { shape: 'hex', cellSize },
    species: { herd: { count, movement: 'cells', behaviour: 'flock', speed: cellSize * 60 } },
  };
}

/** The reference flock with the default tables, one predator in a hundred, and Life. */
export function foodWeb(count) {
  const hawk = { count: count / 100, hunts: ['boid'] };
  return {
    ...referenceFlock(count, { count: count - hawk.count, behaviour: undefined }, { hawk }),
    life: { cellSize: 8 },
  };
}
