#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { TerrariumError } from '../validation/errors.js';
import { growCommand } from './grow.js';
import { lifeCommand } from './life.js';
import { runCommand } from './run.js';

const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };

const program = new Command('phaser-terrarium')
  .description('Runs terrariums and cellular automata without a browser.')
  .version(version)
  .addCommand(runCommand())
  .addCommand(lifeCommand())
  .addCommand(growCommand());

try {
  await program.parseAsync();
} catch (error) {
  // A reader that has seen enough, such as `head`, is no failure.
  if ((error as NodeJS.ErrnoException).code === 'EPIPE') process.exit(0);
  if (!(error instanceof TerrariumError)) throw error;
  program.error(`error: ${error.message}`);
}
