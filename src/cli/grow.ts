import { parse } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { encode } from 'fast-png';
import { GROWTH_SHAPES, type GrowthShape } from '../automata/growth/draw.js';
import { type Growth, startGrowth } from '../automata/growth/growth.js';
import { TerrariumError } from '../validation/errors.js';
import { checkOutput, print, readInput, writeOutputs } from './files.js';
import { seed, wholeNumber } from './options.js';
import { Progress } from './progress.js';

interface Options {
  generations: number;
  seed: string | number;
  output?: string;
  from?: string;
  each?: boolean;
  shape: GrowthShape;
  scale?: number;
  background: string;
}

/** Pixels. The default scale brings a picture's longer side near this. */
const USUAL_SIDE = 1000;
const MAX_PIXELS = 8192 * 8192;

export function growCommand(): Command {
  return new Command('grow')
    .summary('run a growth program')
    .description(
      'Runs a growth program, and saves NAME.png and NAME.state.json, which another run can start from.',
    )
    .argument('<file>', "a program in Krajcik's growth language")
    .option('-g, --generations <n>', 'how many to run', wholeNumber(0), 100)
    .option('-s, --seed <seed>', 'any text or number', seed, 0)
    .option('-o, --output <name>', "NAME (default: the program's, in the current folder)")
    .option('--from <state>', "start from a saved state, not from the program's STARTUP")
    .option('--each', 'save every generation, as NAME-0000.png and so on')
    .addOption(new Option('--shape <shape>', 'how a cell is drawn').choices(GROWTH_SHAPES).default('square'))
    .option(
      '--scale <n>',
      `pixels a cell (default: 1 for points, else about ${USUAL_SIDE} a side)`,
      wholeNumber(1, 256),
    )
    .option('--background <colour>', 'six hex digits, or "none" for a clear one', background, '000000')
    .action(grow);
}

function background(text: string): string {
  if (/^(#?[\da-f]{6}|none)$/i.test(text)) return text.replace('#', '').toLowerCase();
  throw new InvalidArgumentError('Expected six hex digits, such as 0b1d2a, or "none".');
}

async function grow(file: string, options: Options): Promise<void> {
  const { generations, from, each, shape } = options;
  const growth = startGrowth(
    readInput(file),
    { seed: options.seed, from: from === undefined ? undefined : readInput(from) },
    { program: file, from: from ?? '' },
  );
  const fitting = Math.max(1, Math.min(32, Math.floor(USUAL_SIDE / Math.max(growth.columns, growth.rows))));
  const { scale = shape === 'point' ? 1 : fitting } = options;
  if (growth.columns * growth.rows * scale * scale > MAX_PIXELS) {
    throw new TerrariumError(
      `--scale: the picture would be past the size limit of ${MAX_PIXELS} pixels. Use less.`,
    );
  }

  const name = options.output?.replace(/\.png$/i, '') ?? parse(file).name;
  if (/(^|[/\\])\.{0,2}$/.test(name))
    throw new TerrariumError('--output: end it with a name for the files, as in out/coral.');
  const digits = Math.max(4, String(growth.generation + generations).length);
  const paths = (): string[] => {
    const stem = each ? `${name}-${String(growth.generation).padStart(digits, '0')}` : name;
    return [`${stem}.png`, `${stem}.state.json`];
  };
  paths().forEach(checkOutput);

  const progress = new Progress('generation', generations);
  const save = async (): Promise<void> => {
    const [picture, state] = paths();
    await writeOutputs({ [picture]: [toPng(growth, scale, options)], [state]: [growth.save()] });
    progress.makeWayForOutput();
    await print([`${picture}\n${state}\n`]);
  };
  for (let left = each ? generations : 0; left > 0; left--) {
    await save();
    progress.advance(1, (count) => growth.step(count));
  }
  if (!each) progress.advance(generations, (count) => growth.step(count));
  await save();
}

function toPng(growth: Growth, scale: number, { shape, background }: Options): Uint8Array {
  const [width, height] = [growth.columns * scale, growth.rows * scale];
  const data = new Uint8ClampedArray(width * height * 4);
  growth.draw(data, scale, shape);
  if (background !== 'none') {
    const behind = Buffer.from(background, 'hex');
    for (let at = 0; at < data.length; at += 4) {
      for (let channel = 0; channel < 3; channel++) {
        data[at + channel] = behind[channel] + ((data[at + channel] - behind[channel]) * data[at + 3]) / 255;
      }
      data[at + 3] = 255;
    }
  }
  return encode({ width, height, data });
}
