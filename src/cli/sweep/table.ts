import { csvRow } from '../csv.js';
import type { Chunks } from '../files.js';
import type { Outcome } from '../sweep-worker.js';
import { POPULATION_COLUMNS } from './census.js';
import type { Run } from './plan.js';

/** A run with its outcome, or with the reason that it has none. */
export interface Row extends Run {
  outcome?: Outcome;
  error?: string;
}

export const allSurvived = ({ populations }: Outcome): boolean =>
  Object.values(populations).every(({ extinctAt }) => extinctAt === undefined);

type Column = [heading: string, cell: (row: Row) => unknown];

/** A name such as `toString` must not find what every object inherits. */
const own = <Value>(record: Record<string, Value> = {}, name: string): Value | undefined =>
  Object.hasOwn(record, name) ? record[name] : undefined;

export function* sweepTable(rows: Row[], fields: string[], species: string[]): Chunks {
  const namesIn = (part: 'populations' | 'measures'): string[] =>
    rows.flatMap(({ outcome }) => Object.keys(outcome?.[part] ?? {}));
  const columns: Column[] = [
    ['run', ({ number }) => number],
    ...fields.map((field): Column => [field, ({ settings }) => settings[field] ?? 'null']),
    ['seed', ({ seed }) => seed],
    ['survived', ({ outcome }) => outcome && allSurvived(outcome)],
    ...[...new Set([...species, ...namesIn('populations')])].flatMap((name) =>
      POPULATION_COLUMNS.map((key): Column => [
        `${name}.${key}`,
        ({ outcome }) => own(outcome?.populations, name)?.[key],
      ]),
    ),
    ...[...new Set(namesIn('measures'))].map((name): Column => [
      `measure.${name}`,
      ({ outcome }) => own(outcome?.measures, name),
    ]),
    ['hash', ({ outcome }) => outcome?.hash],
    ['error', ({ error }) => error],
  ];
  yield csvRow(columns.map(([heading]) => heading));
  for (const row of rows) yield csvRow(columns.map(([, cell]) => cell(row)));
}
