// Runs in a worker thread, and plays the runs of a sweep that it is handed.
import type { Scenario } from '../api/scenario.js';
import { TerrariumError } from '../validation/errors.js';
import { takeCensus, type Population } from './sweep/census.js';
import { loadModule, measureWith, startWith } from './user-module.js';

export interface Task {
  scenario: Scenario;
  ticks: number;
  module?: string;
}

export interface Outcome {
  hash: string;
  populations: Record<string, Population>;
  measures: Record<string, unknown>;
}

// The pool would wait for ever for a thread that had ended itself.
process.exit = () => {
  throw new TerrariumError('process.exit was called. Throw an error to end a run.');
};

export default async function play({ scenario, ticks, module: path }: Task): Promise<Outcome> {
  const module = await loadModule(path);
  const sim = await startWith(module, scenario);
  const populations = takeCensus(sim, ticks);
  return { hash: sim.hash(), populations, measures: await measureWith(module, sim) };
}
