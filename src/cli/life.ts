import { Command, Option } from 'commander';
import { createLife, type Life } from '../automata/life/life.js';
import { parseRule } from '../automata/life/rule.js';
import { readPatternFile } from '../automata/patterns/read.js';
import { writePattern, writeRows } from '../automata/patterns/write.js';
import { TerrariumError } from '../validation/errors.js';
import { checkOutput, type Chunks, print, readInput, writeOutputs } from './files.js';
import { wholeNumber } from './options.js';
import { Progress } from './progress.js';

interface Options {
  generations?: number;
  output?: string;
  rule?: string;
  format?: 'rle' | 'cells' | 'grid';
}

const MAX_LISTING_BYTES = 1024 * 1024 * 1024;

export function lifeCommand(): Command {
  return new Command('life')
    .summary('run a Life pattern')
    .description(
      'Runs a Life pattern and prints the result as RLE, cropped to its live cells. ' +
        'For a grid of 0s and 1s it lists every generation.',
    )
    .argument('<file>', 'RLE, plaintext, Life 1.05, Life 1.06 or a grid of 0s and 1s')
    .option('-g, --generations <n>', "how far to run (default: a grid's first line, or 0)", wholeNumber(0))
    .option('-o, --output <file>', 'write to this file, not to standard output')
    .option('-r, --rule <rule>', "such as B36/S23 or B3/S23:T72,48 (default: the file's, or B3/S23)")
    .addOption(
      new Option('-f, --format <format>', 'print the last generation in this format').choices([
        'rle',
        'cells',
        'grid',
      ]),
    )
    .action(runLife);
}

async function runLife(file: string, { output, rule, ...options }: Options): Promise<void> {
  const { pattern, format: inputFormat } = readPatternFile(readInput(file), file);
  const generations = options.generations ?? pattern.generations ?? 0;
  const format =
    options.format ?? (/\.(rle|cells)$/i.exec(output ?? '')?.[1].toLowerCase() as Options['format']);
  const life = createLife({ pattern, rule });
  if (output !== undefined) checkOutput(output);

  const progress = new Progress('generation', generations);
  let chunks: Chunks;
  if (inputFormat === 'grid' && !format) {
    chunks = listGenerations(life, generations, progress);
  } else {
    progress.advance(generations, (count) => life.step(count));
    // The grid format's edges wrap, so cropping a torus would change the pattern.
    chunks = [writePattern(life.toPattern(format === 'grid' ? wholeGrid(life) : undefined), format)];
  }
  await (output === undefined ? print(chunks) : writeOutputs({ [output]: chunks }));
}

/** The area of a grid that is bounded on both axes. */
function wholeGrid(life: Life): ReturnType<Life['bounds']> {
  const { width, height } = parseRule(life.rule, 'rule').topology ?? {};
  return width && height ? { x: 0, y: 0, width, height } : undefined;
}

/** The `outLife.txt` listing: the whole grid at each generation from 0. */
function* listGenerations(life: Life, generations: number, progress: Progress): Chunks {
  const area = wholeGrid(life);
  if (!area || parseRule(life.rule, 'rule').states > 2) {
    throw new TerrariumError('--rule: a listing needs a bounded grid and two states. Add --format rle.');
  }
  const heading = (generation: number): string => `Generation ${generation}\n`;
  if (
    (generations + 1) * ((area.width + 1) * area.height + heading(generations).length) >
    MAX_LISTING_BYTES
  ) {
    throw new TerrariumError(
      `a listing of ${generations} generations is past the size limit of 1 GB. Ask for fewer, or add --format grid.`,
    );
  }
  for (let generation = 0; generation <= generations; generation++) {
    if (generation > 0) progress.advance(1, (count) => life.step(count));
    progress.makeWayForOutput();
    yield heading(generation) + writeRows(life.toPattern(area), '01');
  }
}
