#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { TerrariumError } from '../validation/errors.js';
import { print } from './files.js';
import { growCommand } from './grow.js';
import { lifeCommand } from './life.js';
import { mapCommand } from './map.js';
import { runCommand } from './run.js';
import { sweepCommand } from './sweep.js';

const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };

const program = new Command('phaser-terrarium')
  .description('Runs terrariums and cellular automata without a browser.')
  .version(version)
  .addCommand(runCommand())
  .addCommand(sweepCommand())
  .addCommand(mapCommand())
  .addCommand(lifeCommand())
  .addCommand(growCommand());

/** Help and the version are printed as any other output is, so that a failure to write them is reported. */
async function main(): Promise<void> {
  const help: string[] = [];
  for (const command of [program, ...program.commands])
    command.exitOverride().configureOutput({ writeOut: (text) => help.push(text) });
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode;
    await print(help);
  }
}

// If standard error cannot be written, there is nowhere to say so.
process.stderr.on('error', () => undefined);

try {
  await main();
} catch (error) {
  if (!(error instanceof TerrariumError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
