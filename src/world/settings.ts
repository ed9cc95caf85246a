import type { WorldShape } from '../kernels/kernels.js';

export interface WorldSettings extends WorldShape {
  readonly tickRate: number;
  readonly capacity: number;
  readonly gridShape: 'hex' | 'square';
  readonly cellSize: number;
  /** The terrains that block sight. */
  readonly opaque: readonly string[];
}
