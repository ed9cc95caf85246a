import type { Feature } from '../../api/feature.js';
import type { Scenario } from '../../api/scenario.js';
import { TerrariumError } from '../../validation/errors.js';
import { isRecord } from '../../validation/schema.js';
import { checkField, setField } from './fields.js';
import { MAX_RUNS, type Axis } from './values.js';

/** One combination of settings with one seed. */
export interface Run {
  /** Its place in the whole sweep, from 1, whichever shard plays it. */
  readonly number: number;
  readonly seed: string | number;
  /** The values of the varied fields. */
  readonly settings: Record<string, unknown>;
}

/** Every combination, with the first axis changing slowest and the seed fastest. */
export function planRuns(
  scenario: Scenario,
  axes: readonly Axis[],
  seeds: readonly (string | number)[],
  features: readonly Feature[],
): Run[] {
  for (const { field } of axes) checkField(scenario, field, features);
  const total = axes.reduce((product, { values }) => product * values.length, seeds.length);
  if (total > MAX_RUNS)
    throw new TerrariumError(`${total} runs are past the limit of ${MAX_RUNS}. Use fewer values or seeds.`);

  let combinations: Run['settings'][] = [{}];
  for (const { field, values } of axes)
    combinations = combinations.flatMap((others) => values.map((value) => ({ ...others, [field]: value })));
  return combinations.flatMap((settings, i) =>
    seeds.map((seed, j) => ({ number: i * seeds.length + j + 1, seed, settings })),
  );
}

export function withSettings(scenario: Scenario, settings: Run['settings']): Scenario {
  const copy = structuredClone(scenario);
  for (const [field, value] of Object.entries(settings)) setField(copy, field, value);
  return copy;
}

/** Every species that the scenario or a varied value names, so that all shards have the same columns. */
export function speciesOf(scenario: Scenario, axes: readonly Axis[]): string[] {
  const added = axes.flatMap(({ field, values }) => {
    const [top, name] = field.split('.');
    if (top !== 'species') return [];
    return name ?? values.flatMap((value) => (isRecord(value) ? Object.keys(value) : []));
  });
  return [...new Set([...Object.keys(scenario.species ?? {}), ...added])];
}
