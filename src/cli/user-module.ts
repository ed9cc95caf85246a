import { Console } from 'node:console';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Scenario } from '../api/scenario.js';
import type { Terrarium, TerrariumOptions } from '../api/terrarium.js';
import { createTerrarium } from '../terrarium/create.js';
import { optionsSchema } from '../terrarium/options.js';
import { TerrariumError } from '../validation/errors.js';
import { copyJson } from '../validation/json.js';
import { anything, byName, callable, fields, objectSchema, parse } from '../validation/schema.js';
import { readInput } from './files.js';

/** What the file that `--module` names may export: any option of a simulation, and two functions. */
export interface UserModule extends TerrariumOptions {
  /** Called at tick 0, to add systems, listeners and components. */
  setUp?(sim: Terrarium): unknown;
  /** Called after the last tick, for results of the user's own. */
  measure?(sim: Terrarium): unknown;
}

export const MODULE_HELP =
  'a JavaScript module that exports features, behaviours, conditions, layers, setUp or measure';

const moduleSchema = fields({ ...optionsSchema.properties, setUp: callable, measure: callable });

export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

async function blaming<Result>(culprit: string, action: () => Result): Promise<Awaited<Result>> {
  try {
    return await action();
  } catch (cause) {
    throw new TerrariumError(`${culprit} failed: ${reasonOf(cause)}`, { cause });
  }
}

export async function loadModule(path: string | undefined): Promise<UserModule> {
  if (path === undefined) return {};
  // Node's own error for a missing file would name the command's modules.
  readInput(path);
  // Standard output is for results.
  globalThis.console = new Console(process.stderr);
  const exports = await blaming(`Loading ${path}`, () => import(pathToFileURL(resolve(path)).href));
  const { default: grouped = {}, ...named } = exports as Record<string, unknown>;
  // Node adds these to what a CommonJS module exports.
  delete named['module.exports'];
  delete named.__esModule;
  const given = { ...named, ...(parse(objectSchema, grouped, `${path}: default`) as object) };
  return parse(moduleSchema, given, `${path}: exports`) as UserModule;
}

export async function startWith(module: UserModule, scenario: Scenario): Promise<Terrarium> {
  const options = { ...module };
  delete options.setUp;
  delete options.measure;
  const sim = createTerrarium(scenario, options);
  await blaming('setUp', () => module.setUp?.(sim));
  return sim;
}

/** The user's own results, by name. A number that is not finite, such as the mean of nobody, is `null`. */
export async function measureWith(module: UserModule, sim: Terrarium): Promise<Record<string, unknown>> {
  if (!module.measure) return {};
  const measures = parse(byName(anything), await blaming('measure', () => module.measure?.(sim)), 'measure');
  for (const [name, value] of Object.entries(measures))
    if (typeof value === 'number' && !Number.isFinite(value)) measures[name] = null;
  return copyJson(measures, 'measure');
}
