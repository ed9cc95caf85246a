// Phaser reports no changes to tiles or bodies, so whatever has a shape is watched for them.
import type { PixelShape } from '../../space/pixel-shapes.js';
import type { FromScene } from '../coordinates/placement.js';

/**
 * Gives the shapes of those parts of a thing that have changed since the last call, by the parts' numbers. The first
 * call gives all. Unless it is `thorough`, a large thing is compared over several calls.
 */
export type ShapeWatcher = (
  fromScene: FromScene,
  thorough: boolean,
) => [part: number, shapes: PixelShape[]][];

export interface WatchOptions {
  /** The terrain of whatever names none, in place of `'wall'`. */
  terrain?: string;
  /** With `false`, a tile fills its cell whatever collision shapes it has, as it does for Arcade physics. */
  tileShapes?: boolean;
}

function isSame(one: unknown, other: unknown): boolean {
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return Object.is(one, other);
  const keys = Object.keys(one) as (keyof object)[];
  return keys.length === Object.keys(other).length && keys.every((key) => isSame(one[key], other[key]));
}

/** Returns a test of whether some plain data differs from what it was last given. */
export function changeDetector(): (data: object) => boolean {
  let last: object | undefined;
  return (data) => {
    if (isSame(last, data)) return false;
    last = data;
    return true;
  };
}
