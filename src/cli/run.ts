import { Command } from 'commander';
import { stringify } from 'csv-stringify/sync';
import { createTerrarium, presets } from '../core.js';
import { type Chunks, print } from './files.js';
import { seed, wholeNumber } from './options.js';
import { Progress } from './progress.js';
import { loadScenario } from './scenario.js';

interface Options {
  ticks: number;
  seed?: string | number;
  every: number;
}

export function runCommand(): Command {
  return new Command('run')
    .summary('run a scenario')
    .description(
      'Runs a scenario, and prints its populations as CSV. The seed and the final hash go to standard error.',
    )
    .argument('<scenario>', `a JSON file, or a preset: ${Object.keys(presets).join(', ')}`)
    .option('-t, --ticks <n>', 'how far to run', wholeNumber(0), 600)
    .option('-s, --seed <seed>', "any text or number (default: the scenario's, or a new one)", seed)
    .option('-e, --every <n>', 'ticks between rows', wholeNumber(1), 1)
    .action(run);
}

async function run(source: string, { ticks, seed, every }: Options): Promise<void> {
  const sim = createTerrarium({ ...loadScenario(source), ...(seed !== undefined && { seed }) });
  const names = sim.species.map(({ name }) => name);
  const progress = new Progress('tick', ticks);
  const populations = (): string => `${[sim.tick, ...names.map((name) => sim.count(name))].join(',')}\n`;

  function* table(): Chunks {
    // A spreadsheet would run a name such as "=A1" as a formula.
    yield stringify([['tick', ...names]], { escape_formulas: true });
    yield populations();
    while (sim.tick < ticks) {
      progress.advance(Math.min(every, ticks - sim.tick), (count) => sim.step(count));
      progress.makeWayForOutput();
      yield populations();
    }
  }

  console.error(`seed: ${sim.seed}`);
  await print(table());
  console.error(`hash: ${sim.hash()}`);
}
