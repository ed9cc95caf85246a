import { stringify } from 'csv-stringify/sync';

/** One line of CSV. A list or an object is written as JSON, and `null` and `undefined` leave the cell empty. */
export function csvRow(cells: unknown[]): string {
  // A spreadsheet would run a text such as "=A1" as a formula.
  return stringify([cells], { escape_formulas: true, cast: { boolean: String } });
}
