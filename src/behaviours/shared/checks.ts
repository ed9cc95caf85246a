import type { Point } from '../../api/geometry.js';
import { show } from '../../validation/errors.js';

/** A species' name, a fixed point, or `null` for the agent's sensed prey or threat. */
export type Target = string | Point | null;

export function isPoint(value: unknown): value is Point {
  const { x, y, z = 0 } = (value ?? {}) as Partial<Point>;
  return [x, y, z].every((coordinate) => typeof coordinate === 'number');
}

/** Finds the first parameter that is a number below 0. */
export function checkNumbers(params: object): string | undefined {
  const wrong = Object.entries(params).find(([, value]) => typeof value === 'number' && value < 0);
  return wrong && `${wrong[0]}: expected a number of 0 or more, got ${wrong[1]}`;
}

export function checkTarget(params: { target: Target }, speciesNames: readonly string[]): string | undefined {
  const { target } = params;
  if (target === null || isPoint(target) || speciesNames.includes(target)) return checkNumbers(params);
  return `target: expected null, a point { x, y } or one of the species ${speciesNames.join(', ')}, got ${show(target)}`;
}
