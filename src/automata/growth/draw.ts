import { TerrariumError } from '../../validation/errors.js';
import { oneOf, parse, whole } from '../../validation/schema.js';
import type { Culture } from './culture.js';

export const GROWTH_SHAPES = ['point', 'square', 'sized-square', 'circle', 'sized-circle'] as const;

/** How a cell is drawn. A sized shape grows with the cell's state, and fills the cell at the highest. */
export type GrowthShape = (typeof GROWTH_SHAPES)[number];

export const shapeSchema = oneOf(...GROWTH_SHAPES);

/** The side of a sized shape at state 1, as a share of its cell. Any smaller, and young cells would vanish. */
const SMALLEST = 0.3;

/**
 * Draws a culture as RGBA at `scale` pixels a cell, alpha not premultiplied, and clear where nothing lives.
 * The pixels at a shape's edge are as opaque as the shape covers them.
 */
export function drawCulture(
  { program, states, types }: Culture,
  pixels: Uint8ClampedArray,
  scale: number,
  shape: GrowthShape,
  opacity = 1,
): void {
  parse(whole(1, 256), scale, 'scale');
  parse(shapeSchema, shape, 'shape');
  const length = states.length * scale * scale * 4;
  if (pixels?.length !== length) {
    throw new TerrariumError(`pixels: expected a Uint8ClampedArray of length ${length}.`);
  }

  const { columns } = program;
  const masks: Float32Array[] = [];
  pixels.fill(0);
  for (let cell = 0; cell < states.length; cell++) {
    const state = states[cell];
    if (state === 0) continue;
    const maturity = program.states > 2 ? (state - 1) / (program.states - 2) : 0;
    const mask = (masks[state] ??= coverage(shape, scale, program.states > 2 ? maturity : 1));
    const [from, to] = program.types[types[cell]].ramp;
    const red = from[0] + (to[0] - from[0]) * maturity;
    const green = from[1] + (to[1] - from[1]) * maturity;
    const blue = from[2] + (to[2] - from[2]) * maturity;
    const column = cell % columns;
    const corner = ((cell - column) * scale + column) * scale;
    for (let y = 0; y < scale; y++) {
      for (let x = 0, at = (corner + y * columns * scale) * 4; x < scale; x++, at += 4) {
        const covered = mask[y * scale + x];
        if (covered === 0) continue;
        pixels[at] = red;
        pixels[at + 1] = green;
        pixels[at + 2] = blue;
        pixels[at + 3] = 255 * opacity * covered;
      }
    }
  }
}

/** How much of each of a cell's pixels the shape covers, from 0 to 1. */
function coverage(shape: GrowthShape, scale: number, maturity: number): Float32Array {
  const radius = (scale / 2) * (shape.startsWith('sized') ? SMALLEST + (1 - SMALLEST) * maturity : 1);
  const within = (distance: number): number => Math.max(0, Math.min(1, radius + 0.5 - distance));
  return new Float32Array(scale * scale).map((_, pixel) => {
    const column = pixel % scale;
    const row = (pixel - column) / scale;
    const x = Math.abs(column + 0.5 - scale / 2);
    const y = Math.abs(row + 0.5 - scale / 2);
    if (shape === 'point') return Number(column === scale >> 1 && row === column);
    return shape.endsWith('circle') ? within(Math.sqrt(x * x + y * y)) : within(x) * within(y);
  });
}
