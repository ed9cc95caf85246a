import type { Point } from '../../api/geometry.js';
import { show } from '../../validation/errors.js';

/** A species' name, a fixed point, or `null` for the agent's sensed prey or threat. */
export type Target = string | Point | null;

/** Keeps every force that a built-in behaviour makes finite. */
const MOST = 1_000_000;

export function isPoint(value: unknown): value is Point {
  const { x, y, z = 0 } = (value ?? {}) as Partial<Point>;
  return [x, y, z].every((coordinate) => typeof coordinate === 'number' && Math.abs(coordinate) <= 10 * MOST);
}

/** Finds the first parameter that is a number out of range. */
export function checkNumbers(params: object): string | undefined {
  const wrong = Object.entries(params).find(
    ([, value]) => typeof value === 'number' && !(value >= 0 && value <= MOST),
  );
  return wrong && `${wrong[0]}: expected a number from 0 to ${MOST}, got ${wrong[1]}`;
}

export function checkTarget(params: { target: Target }, speciesNames: readonly string[]): string | undefined {
  const { target } = params;
  if (target === null || isPoint(target) || speciesNames.includes(target)) return checkNumbers(params);
  return `target: expected null, a point { x, y } or one of the species ${speciesNames.join(', ')}, got ${show(target)}`;
}
