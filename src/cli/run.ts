import { Command } from 'commander';
import { csvRow } from './csv.js';
import { type Chunks, print } from './files.js';
import { addMapOptions, loadWorld, MAP_HELP, type MapFlags } from './map.js';
import { seed, wholeNumber } from './options.js';
import { Progress } from './progress.js';
import { loadScenario, SCENARIO_HELP } from './scenario.js';
import { loadModule, measureWith, MODULE_HELP, startWith } from './user-module.js';

interface Options extends MapFlags {
  ticks: number;
  seed?: string | number;
  every: number;
  module?: string;
}

export function runCommand(): Command {
  const command = new Command('run')
    .summary('run a scenario')
    .description(
      'Runs a scenario, and prints its populations as CSV. The seed and the final hash go to standard error.',
    )
    .argument('<scenario>', SCENARIO_HELP)
    .option('-t, --ticks <n>', 'how far to run', wholeNumber(0), 600)
    .option('-s, --seed <seed>', "any text or number (default: the scenario's, or a new one)", seed)
    .option('-e, --every <n>', 'ticks between rows', wholeNumber(1), 1)
    .option('-m, --module <file>', MODULE_HELP)
    .option('--map <file>', MAP_HELP);
  return addMapOptions(command).action(run);
}

async function run(source: string, { ticks, seed, every, ...options }: Options): Promise<void> {
  const given = { ...loadScenario(source), ...(seed !== undefined && { seed }) };
  const scenario = (await loadWorld(options))?.under(given) ?? given;
  const module = await loadModule(options.module);
  const sim = await startWith(module, scenario);
  const names = sim.species.map(({ name }) => name);
  const progress = new Progress('tick', ticks);
  const populations = (): string => `${[sim.tick, ...names.map((name) => sim.count(name))].join(',')}\n`;

  function* table(): Chunks {
    yield csvRow(['tick', ...names]);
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
  for (const [name, value] of Object.entries(await measureWith(module, sim)))
    console.error(`measure.${name}: ${JSON.stringify(value)}`);
}
