// Noise that a few generations smooth into caves, with pools. Bats fly over the water, and fish keep to it.
import { createTerrarium, defineLayer, type Terrarium } from '../../../core.js';
import type { Seed } from './seed.js';

export const cave = defineLayer({
  name: 'cave',
  // Rock is the first state, so that what lies past the edges is rock.
  states: {
    rock: { colour: '#10131c', terrain: 'wall' },
    floor: { colour: '#4d4a55' },
    pool: { colour: '#276d94', terrain: 'water' },
  },
  params: { open: 0.55 },
  rate: 0,
  warmUp: 6,
  start: (cell, { rock, floor, pool }, { open }) =>
    !cell.chance(open) ? rock : cell.chance(0.45) ? pool : floor,
  update(cell, { rock, floor, pool }) {
    // Each cell goes with the majority, and a tie leaves it as it is.
    const [floors, pools] = [cell.count(floor), cell.count(pool)];
    const lead = cell.count(rock) - floors - pools;
    if (lead > 0 || (lead === 0 && cell.state === rock)) return rock;
    return pools > floors || (pools === floors && cell.state === pool) ? pool : floor;
  },
});

export interface Digging {
  shape: 'square' | 'hex';
  /** The share of the noise that is not rock. */
  open: number;
  generations: number;
}

export function createCave(seed: Seed, { shape, open, generations }: Digging): Terrarium {
  return createTerrarium(
    {
      seed,
      width: 1000,
      height: 625,
      layers: {
        cave: { type: 'custom', rule: 'cave', shape, cellSize: 12.5, warmUp: generations, params: { open } },
      },
      species: {
        bat: {
          count: 150,
          radius: 3,
          speed: 70,
          lookAhead: 0.3,
          behaviour: 'flock',
          look: { shape: 'bird', tint: '#ffd9a0' },
        },
        fish: {
          count: 120,
          speed: 25,
          lookAhead: 0.4,
          behaviour: 'flock',
          terrain: { ground: 0 },
          look: { tint: '#a8f0ff' },
        },
      },
    },
    { layers: [cave] },
  );
}

/** Opens the rock round a point. */
export function dig(sim: Terrarium, x: number, y: number): void {
  const layer = sim.layer('cave', 'custom');
  const { rock, floor } = layer.states;
  for (let cell; (cell = layer.nearest({ x, y }, rock, 2 * layer.cellSize));)
    layer.setAt(cell.x, cell.y, floor);
}
