// Worlds with a layer and no agents.
import { createTerrarium, type GrowthLayer, type Terrarium } from '../../../core.js';
import type { Seed } from './seed.js';

interface Size {
  width: number;
  height: number;
}

/** Pixels. */
const CELL = 5;

/** Whole cells, so that the wrapping edges meet. */
const inCells = ({ width, height }: Size): Size => ({
  width: CELL * Math.max(Math.round(width / CELL), 1),
  height: CELL * Math.max(Math.round(height / CELL), 1),
});

/** Life from a random soup. Where cells have lived lately, a scent layer glows. */
export function createLifeWorld(seed: Seed, size: Size, rule: string, density: number): Terrarium {
  const rate = 15;
  const sim = createTerrarium({
    seed,
    ...inCells(size),
    edges: 'wrap',
    tickRate: rate,
    layers: {
      glow: { type: 'pheromone', cellSize: CELL, rate, spread: 4, evaporation: 1.6, colour: '#2a7de1' },
      life: { type: 'life', cellSize: CELL, rate, rule, density, colour: '#c8ffe6', opacity: 1 },
    },
  });
  const [life, glow] = [sim.layer('life'), sim.layer('glow')];
  sim.addSystem({
    name: 'glowing',
    update() {
      for (let row = 0; row < life.rows; row++) {
        for (let column = 0; column < life.columns; column++) {
          if (life.get(column, row) === 1) glow.set(column, row, glow.get(column, row) + 0.3);
        }
      }
    },
  });
  return sim;
}

/** An elementary rule's history, from one cell or from a random row. */
export function createElementaryWorld(seed: Seed, size: Size, rule: number, random: boolean): Terrarium {
  const start = random ? { density: 0.5 } : {};
  return createTerrarium({
    seed,
    ...inCells(size),
    edges: 'wrap',
    layers: {
      history: { type: 'elementary', cellSize: CELL, rule, colour: '#ffc46b', opacity: 1, ...start },
    },
  });
}

export interface Planting {
  program: string;
  shape: GrowthLayer['shape'];
  /** The generation at which it stops. */
  until: number;
}

/** Throws a `TerrariumError` that names the line, if the program has a mistake. */
export function createGarden(seed: Seed, planting: Planting): Terrarium {
  return createTerrarium({
    seed,
    width: 1000,
    height: 625,
    layers: { garden: { type: 'growth', rate: 15, ...planting } },
  });
}
