import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { Tinypool } from 'tinypool';
import type { Scenario } from '../api/scenario.js';
import { readScenario } from '../scenario/schema.js';
import { readFeatures } from '../terrarium/features/read.js';
import { TerrariumError } from '../validation/errors.js';
import { checkOutput, isPlainFile, readInput, writeOutputs } from './files.js';
import { addMapOptions, loadWorld, MAP_HELP, type MapFlags } from './map.js';
import { wholeNumber } from './options.js';
import { Progress } from './progress.js';
import { loadScenario, SCENARIO_HELP } from './scenario.js';
import type { Outcome, Task } from './sweep-worker.js';
import { Journal } from './sweep/journal.js';
import { planRuns, speciesOf, withSettings } from './sweep/plan.js';
import { allSurvived, sweepTable, type Row } from './sweep/table.js';
import { axis, seeds, shard, type Axis, type Shard } from './sweep/values.js';
import { loadModule, MODULE_HELP, reasonOf } from './user-module.js';

interface Options extends MapFlags {
  vary?: Axis[];
  seeds?: (string | number)[];
  ticks: number;
  module?: string;
  output?: string;
  workers?: number;
  shard?: Shard;
}

const WORKER = join(dirname(fileURLToPath(import.meta.url)), 'sweep-worker.js');

export function sweepCommand(): Command {
  const command = new Command('sweep')
    .summary('run a scenario over many settings and seeds')
    .description(
      'Runs every combination of the varied fields with every seed, and writes a CSV with a row for each run. ' +
        'If it is interrupted, the same command resumes it.',
    )
    .argument('<scenario>', SCENARIO_HELP)
    .option(
      '-v, --vary <field=values>',
      'such as species.pike.count=10,20,40 or species.pike.speed=40..80:10; may be repeated',
      axis,
    )
    .option(
      '-s, --seeds <seeds>',
      "how many, or a list or range of them (default: the scenario's, or 1)",
      seeds,
    )
    .option('-t, --ticks <n>', 'how far to take each run', wholeNumber(0), 600)
    .option('-m, --module <file>', MODULE_HELP)
    .option('-o, --output <file>', 'the CSV (default: sweep.csv, or sweep-3-of-8.csv for a shard)')
    .option('-w, --workers <n>', 'runs at a time (default: one for each core)', wholeNumber(1, 1024))
    .option('--shard <part/total>', 'play only this part of the runs, such as 3/8', shard)
    .option('--map <file>', MAP_HELP);
  return addMapOptions(command).action(sweep);
}

async function sweep(source: string, options: Options, command: Command): Promise<void> {
  const { vary = [], ticks, module, shard: { index, count } = { index: 1, count: 1 } } = options;
  const { output = options.shard ? `sweep-${index}-of-${count}.csv` : 'sweep.csv' } = options;
  // A fault in the module or the output is told now, and not by every run or after the last.
  const features = readFeatures((await loadModule(module)).features);
  const given: Scenario = loadScenario(source);
  const world = await loadWorld(options);
  const checked = readScenario(world?.under(given) ?? given, features);
  const scenario = world ? given : checked;
  // Fields are varied first, so that `obstacles.0` is the scenario's own, and a value may name an object of the map.
  const scenarioOf = (settings: Row['settings']): Scenario => {
    const varied = withSettings(scenario, settings);
    return world?.under(varied) ?? varied;
  };
  const rows: Row[] = planRuns(scenario, vary, options.seeds ?? [scenario.seed ?? 1], features).filter(
    ({ number }) => (number - 1) % count === index - 1,
  );
  checkOutput(output);

  const code = module && Buffer.from(readInput(module)).toString('base64');
  const shared = [command.parent?.version(), checked, ticks, code, ...(world ? [given, world.file] : [])];
  const journal = isPlainFile(output) ? new Journal(`${output}.partial`, shared) : undefined;
  for (const row of rows) row.outcome = journal?.find(row);
  const left = rows.filter(({ outcome }) => !outcome);
  if (left.length < rows.length)
    console.error(`Resuming after ${rows.length - left.length} of ${rows.length} runs.`);

  const progress = new Progress('run', rows.length);
  progress.tally(rows.length - left.length);
  await playAll(left, scenarioOf, options, (row) => {
    if (row.outcome) journal?.add(row, row.outcome);
    progress.tally(1);
  });

  const fields = vary.map(({ field }) => field);
  await writeOutputs({ [output]: sweepTable(rows, fields, speciesOf(scenario, vary)) });
  journal?.remove();
  report(rows, output);
}

/** Gives each row its outcome or its error. */
async function playAll(
  rows: Row[],
  scenarioOf: (settings: Row['settings']) => Scenario,
  { ticks, module, workers = availableParallelism() }: Options,
  finished: (row: Row) => void,
): Promise<void> {
  const threads = Math.min(workers, rows.length);
  if (threads === 0) return;
  // A user's module may keep variables. If a thread went on to another run, results would depend on who played what.
  const isolateWorkers = module !== undefined;
  const pool = new Tinypool({ filename: WORKER, minThreads: threads, maxThreads: threads, isolateWorkers });
  // A thread that fails between runs has lost nothing, and is replaced.
  pool.on('error', () => undefined);

  // Each thread takes the next row as it comes free, so that only a few copies of the scenario exist at a time.
  const waiting = rows.values();
  async function work(): Promise<void> {
    for (const row of waiting) {
      try {
        const task: Task = { scenario: { ...scenarioOf(row.settings), seed: row.seed }, ticks, module };
        row.outcome = (await pool.run(task)) as Outcome;
      } catch (error) {
        row.error = reasonOf(error);
      }
      finished(row);
    }
  }
  try {
    await Promise.all(Array.from({ length: threads }, work));
  } finally {
    // After a failure, the other threads must find nothing more to take.
    Array.from(waiting);
    await pool.destroy();
  }
}

function report(rows: Row[], output: string): void {
  const survived = rows.filter(({ outcome }) => outcome && allSurvived(outcome));
  const failed = rows.filter(({ outcome }) => !outcome);
  console.error(`Wrote ${output}. Every species survived in ${survived.length} of ${rows.length} runs.`);
  if (failed.length === 0) return;
  const failures = `${failed.length} of ${rows.length} runs failed. Run ${failed[0].number}: ${failed[0].error}`;
  if (failed.length === rows.length) throw new TerrariumError(failures);
  console.error(failures);
}
