import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { LAYER_TYPES, layerSchema } from '../../src/automata/layers.js';
import { createStream } from '../../src/math/random.js';
import { TerrariumError } from '../../src/validation/errors.js';
import { parse } from '../../src/validation/schema.js';

export { layerSchema };

export const KERNELS = ['simd', 'js'];

export const repositoryPath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Third-party test data that may lie beside the repository. Undefined where it does not. */
export const sharedPath = (path) => [repositoryPath(`../shared/${path}`)].find(existsSync);

export const check = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 2026, numRuns });

/** A pattern's rows, one digit a cell. */
export const rowsOf = ({ width, height, cells }) =>
  Array.from({ length: height }, (_, y) => cells.subarray(y * width, (y + 1) * width).join(''));

export function soup(width, height, states, seed) {
  const random = createStream(seed, 'soup');
  const state = () => (random() < 0.8 ? 1 : 1 + Math.floor(random() * (states - 1)));
  return {
    width,
    height,
    cells: Uint8Array.from({ length: width * height }, () => (random() < 0.4 ? state() : 0)),
  };
}

/** Rules as `{ birth, survival, states, corners, text }`, the first two as lists of counts. */
export const anyRule = (lowestBirth) =>
  fc.oneof(
    {
      weight: 1,
      arbitrary: fc.constant({ birth: [3], survival: [2, 3], states: 2, corners: true, text: 'B3/S23' }),
    },
    {
      weight: 4,
      arbitrary: fc
        .tuple(fc.nat(511), fc.nat(511), fc.constantFrom(2, 2, 2, 3, 4, 5, 6, 10, 30, 256), fc.nat(3))
        .map(([birthBits, survivalBits, states, neighbourhood]) => {
          const corners = neighbourhood > 0;
          const counts = [...Array(corners ? 9 : 5).keys()];
          const birth = counts.filter((count) => count >= lowestBirth && birthBits & (1 << count));
          const survival = counts.filter((count) => survivalBits & (1 << count));
          const [b, s] = [birth.join(''), survival.join('')];
          const text = (states > 2 ? `${s}/${b}/${states}` : `B${b}/S${s}`) + (corners ? '' : 'V');
          return { birth, survival, states, corners, text };
        }),
    },
  );

/** One generation straight from the definition, a cell at a time. */
export function stepByDefinition({ width, height, cells }, { birth, survival, states, corners }, wrap) {
  const alive = (x, y) => {
    if (wrap) return cells[((y + height) % height) * width + ((x + width) % width)] === 1;
    return x >= 0 && x < width && y >= 0 && y < height && cells[y * width + x] === 1;
  };
  const next = cells.map((state, cell) => {
    const [x, y] = [cell % width, Math.floor(cell / width)];
    let count = alive(x - 1, y) + alive(x + 1, y) + alive(x, y - 1) + alive(x, y + 1);
    if (corners)
      count += alive(x - 1, y - 1) + alive(x + 1, y - 1) + alive(x - 1, y + 1) + alive(x + 1, y + 1);
    if (state === 0) return birth.includes(count) ? 1 : 0;
    return state === 1 && survival.includes(count) ? 1 : (state + 1) % states;
  });
  return { width, height, cells: next };
}

export function makeLayer(settings, host = {}) {
  const defaults = { width: 320, height: 160, tickRate: 60, wrap: false, seed: 'test', kernel: 'auto' };
  const where = 'layers.test';
  const parsed = parse(layerSchema, settings, where);
  const [, Layer] = LAYER_TYPES[parsed.type];
  return new Layer('test', parsed, { ...defaults, where, ...host });
}

export function runTicks(layer, from, to) {
  for (let tick = from; tick < to; tick++) layer.advance(tick);
  return layer;
}

/** The ways in which editors and operating systems save the same text. */
export const SAVED_FORMS = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'an ArrayBuffer': (text) => new TextEncoder().encode(text).buffer,
  'blank lines around': (text) => `\n\n${text}\n\n`,
  'trailing spaces': (text) => text.replaceAll('\n', ' \t\n'),
  'no last line break': (text) => text.trimEnd(),
  'a Latin-1 comment': (text) => Buffer.from(`# Gérard's café\n${text}`, 'latin1'),
  'upper case': (text) => text.toUpperCase(),
  'lower case': (text) => text.toLowerCase(),
};

/** One of the samples after a few random cuts and insertions. */
export const damaged = (samples, scraps) =>
  fc
    .tuple(
      fc.constantFrom(...samples),
      fc.array(
        fc.tuple(
          fc.noBias(fc.nat(9999)),
          fc.nat(4),
          fc.oneof(fc.constantFrom(...scraps), fc.string({ unit: 'binary', maxLength: 2 })),
        ),
        {
          minLength: 1,
          maxLength: 3,
        },
      ),
    )
    .map(([sample, edits]) =>
      edits.reduce((text, [place, cut, scrap]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + scrap + text.slice(at + cut);
      }, sample),
    );

/** Whether the work succeeded. Any error but the library's own is thrown on. */
export function succeeds(work) {
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof TerrariumError) return false;
    throw error;
  }
}
