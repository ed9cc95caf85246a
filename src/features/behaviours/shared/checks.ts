import type { Point } from '../../../math/geometry.js';
import type { SpeciesNames } from '../../../api/scenario.js';
import { didYouMean, show } from '../../../validation/errors.js';

/** A species' name or a list of them, a fixed point, or `null` for the agent's sensed prey or threat. */
export type Target = SpeciesNames | Point | null;

/** Keeps every force that a built-in behaviour makes finite. */
const MOST = 1_000_000;

export function isPoint(value: unknown): value is Point {
  const { x, y, z = 0 } = (value ?? {}) as Partial<Point>;
  return [x, y, z].every((coordinate) => typeof coordinate === 'number' && Math.abs(coordinate) <= 10 * MOST);
}

export function namesSpecies(target: Target): target is SpeciesNames {
  return typeof target === 'string' || Array.isArray(target);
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
  if (target === null || isPoint(target)) return checkNumbers(params);
  const names: readonly unknown[] = Array.isArray(target) && target.length > 0 ? target : [target];
  const wrong = names.findIndex((name) => !speciesNames.includes(name as string));
  if (wrong < 0) return checkNumbers(params);
  const problem = `target: expected null, a point { x, y } or one of the species ${speciesNames.join(', ')}, got ${show(names[wrong])}`;
  const question = didYouMean(names[wrong], speciesNames);
  return question ? `${problem}.${question} If so, write that` : problem;
}
