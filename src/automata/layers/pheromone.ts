import { show, TerrariumError } from '../../validation/errors.js';
import { between, byDefault, fields, oneOf, type Parsed } from '../../validation/schema.js';
import { countFilled } from '../cells.js';
import type { Layer } from '../layer.js';
import {
  BaseLayer,
  type Brush,
  coverEntries,
  type CoverSettings,
  createBrush,
  type LayerHost,
  wraps,
} from './base.js';

/** A scent that spreads and evaporates, by default in 15 steps a second. Dead edges hold it in. */
export interface PheromoneSettings extends CoverSettings {
  type: 'pheromone';
  /** How fast a cell passes its scent to the four beside it, in shares a second. Default 0.5. */
  spread?: number;
  /** How fast scent is lost, in shares a second: it halves in about `0.7 / evaporation` seconds. Default 0.1. */
  evaporation?: number;
  /** The most that a cell holds, and the level that is drawn at full opacity. Default 1. */
  saturation?: number;
}

/** A cell's value is its level of scent, from 0 to the layer's `saturation`. */
export interface PheromoneLayer extends Layer {
  readonly type: 'pheromone';
  /** Adds to the cell under a point in the world. A negative amount takes away. */
  deposit(x: number, y: number, amount: number): void;
}

export const pheromoneSettingsSchema = fields(
  {
    spread: byDefault(between(0, 1000), 0.5),
    evaporation: byDefault(between(0, 1000), 0.1),
    saturation: byDefault(between(1e-6, 1e9), 1),
    ...coverEntries({ rate: 15, colour: '#e8a33d', opacity: 0.7 }),
  },
  { type: oneOf('pheromone') },
);

/** Scent below this share of the saturation is gone, so that trails end and `count` falls to 0. */
const FAINTEST = 1e-6;

export class SimulatedPheromone extends BaseLayer implements PheromoneLayer {
  readonly type = 'pheromone';
  #levels: Float32Array;
  #spare: Float32Array;
  /** The share of a cell that goes to each neighbour in a step. */
  readonly #passed: number;
  /** The share that outlasts a step's evaporation. */
  readonly #kept: number;
  readonly #saturation: number;
  readonly #wrap: boolean;
  readonly #brush: Brush;

  constructor(name: string, settings: Parsed<typeof pheromoneSettingsSchema>, host: LayerHost) {
    super(name, settings, host);
    const { rate, spread, evaporation } = settings;
    this.#levels = new Float32Array(this.columns * this.rows);
    this.#spare = this.#levels.slice();
    // Past a fifth, a cell would keep less than it gives each neighbour, and levels would flicker.
    this.#passed = Math.min(0.2, spread / rate / 4);
    this.#kept = rate / (rate + evaporation);
    this.#saturation = settings.saturation;
    this.#wrap = wraps(settings, host);
    this.#brush = createBrush(settings);
  }

  deposit(x: number, y: number, amount: number): void {
    this.setAt(x, y, this.getAt(x, y) + amount);
  }

  count(): number {
    return countFilled(this.#levels);
  }

  paint(pixels: Uint8ClampedArray): void {
    const levels = this.#levels;
    pixels.fill(0);
    for (let cell = 0; cell < levels.length; cell++) {
      // The root keeps faint trails visible.
      if (levels[cell]) this.#brush(pixels, cell, Math.sqrt(levels[cell] / this.#saturation));
    }
  }

  protected read(column: number, row: number): number {
    return this.#levels[row * this.columns + column];
  }

  protected write(column: number, row: number, value: number): void {
    if (!Number.isFinite(value)) {
      throw new TerrariumError(`${this.host.where}: expected a finite amount of scent, got ${show(value)}.`);
    }
    this.#levels[row * this.columns + column] = Math.max(0, Math.min(value, this.#saturation));
  }

  protected step(): void {
    const { columns, rows } = this;
    const levels = this.#levels;
    const next = this.#spare;
    const passed = this.#passed;
    const kept = this.#kept;
    const faintest = FAINTEST * this.#saturation;
    // At a dead edge a cell is its own neighbour, so it gets back what it passes that way.
    const acrossX = this.#wrap ? columns - 1 : 0;
    const acrossY = this.#wrap ? (rows - 1) * columns : 0;
    for (let row = 0, cell = 0; row < rows; row++) {
      const up = row > 0 ? -columns : acrossY;
      const down = row < rows - 1 ? columns : -acrossY;
      for (let column = 0; column < columns; column++, cell++) {
        const west = levels[column > 0 ? cell - 1 : cell + acrossX];
        const east = levels[column < columns - 1 ? cell + 1 : cell - acrossX];
        const around = west + east + levels[cell + up] + levels[cell + down];
        const level = (levels[cell] + (around - 4 * levels[cell]) * passed) * kept;
        next[cell] = level < faintest ? 0 : level;
      }
    }
    this.#levels = next;
    this.#spare = levels;
  }

  memory(): ArrayBufferView[] {
    return [this.#levels];
  }
}
