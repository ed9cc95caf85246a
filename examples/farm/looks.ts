// Each animal has a row of sprites.png: three frames facing down, three up and three right. The first of each stands.
import type { Look, Pose } from 'phaser-terrarium';

export const ROW = { whiteHen: 0, brownHen: 1, duck: 2, crow: 3, fox: 4, farmer: 5 };
export const FRAME = { egg: 54, corn: 55, stubble: 56, feathers: 57, bale: 58 };
export const FEET = { x: 0.5, y: 0.85 };

export function framesOf(row: number, steps: number[]): Record<'down' | 'up' | 'right', number[]> {
  const facing = (way: number): number[] => steps.map((step) => 9 * row + 3 * way + step);
  return { down: facing(0), up: facing(1), right: facing(2) };
}

export function still(frame: number): Look {
  return { texture: 'sprites', origin: FEET, frame, face: 'none' };
}

/** `stride` is how far it walks in two steps, in pixels. */
export function walker(row: number, stride: number): Look {
  return {
    texture: 'sprites',
    origin: FEET,
    directions: framesOf(row, [1, 2]),
    stride,
    standing: { directions: framesOf(row, [0]) },
  };
}

export function flier(row: number): Look {
  return { texture: 'sprites', origin: FEET, directions: framesOf(row, [1, 0, 2, 0]), depth: 1 };
}

export function remains(frame: number): Pose {
  return { frame, tint: 0xffffff, alpha: 1 };
}
