import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { createLife, createTerrarium, defineLayer, readPattern, writePattern } from '../../src/core.js';
import { describeWith, findProgram } from '../support/tools.js';
import { anyRule, check, KERNELS, sharedPath, soup } from './support.js';

const bgolly = findProgram('bgolly');

describeWith(bgolly, 'install golly.', 'beside bgolly', () => {
  const folder = mkdtempSync(join(tmpdir(), 'golly-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  /** An RLE file's size and runs. Both programs crop to the live cells and write the shortest runs. */
  const cellsOf = (rle) => rle.replace(/^#.*|, rule.*|\n/gm, '');

  function runGolly(rule, text, generations) {
    const [input, output] = [join(folder, 'in.rle'), join(folder, 'out.rle')];
    writeFileSync(input, text);
    const algorithm = rule.states > 2 ? 'Generations' : 'QuickLife';
    execFileSync(bgolly, ['-q', '-q', '-a', algorithm, '-m', generations, '-o', output, input], {
      stdio: 'pipe',
    });
    return cellsOf(readFileSync(output, 'utf8'));
  }

  function compare(rule, grid, pattern, generations) {
    const text = writePattern({ ...pattern, rule: rule.text + grid });
    const expected = runGolly(rule, text, generations);
    for (const kernel of KERNELS) {
      const life = createLife({ pattern: text, kernel });
      life.step(generations);
      expect(cellsOf(writePattern(life.toPattern()))).toBe(expected);
    }
  }

  const side = fc.integer({ min: 3, max: 150 });

  it('agrees cell for cell on the unbounded plane', () => {
    check(25, anyRule(1), side, side, fc.nat(), (rule, width, height, seed) =>
      compare(rule, '', soup(width, height, rule.states, seed), rule.states > 2 ? 20 : 150),
    );
  });

  it('agrees cell for cell on tori, tubes and bounded planes', () => {
    const room = fc.constantFrom(0, 1, 2, 7, 'unbounded');
    const surface = fc.constantFrom('T', 'P');
    check(
      60,
      anyRule(1),
      surface,
      side,
      side,
      room,
      room,
      fc.nat(),
      (rule, surface, width, height, roomX, roomY, seed) => {
        const size = (side, room) => (room === 'unbounded' ? 0 : side + room);
        const grid = `:${surface}${size(width, roomX)},${size(height, roomY)}`;
        compare(rule, grid, soup(width, height, rule.states, seed), 12);
      },
    );
  });

  it('agrees cell for cell with Life written on defineLayer', () => {
    check(
      20,
      anyRule(1),
      fc.constantFrom('T', 'P'),
      side,
      side,
      fc.nat(),
      (rule, surface, width, height, seed) => {
        const pattern = {
          ...soup(width, height, rule.states, seed),
          rule: `${rule.text}:${surface}${width},${height}`,
        };
        const life = defineLayer({
          name: 'life',
          states: Object.fromEntries(
            Array.from({ length: rule.states }, (_, state) => [`state ${state}`, {}]),
          ),
          corners: rule.corners,
          start: ({ column, row }) => pattern.cells[row * width + column],
          update(cell) {
            if (cell.state === 0) return rule.birth.includes(cell.count(1)) ? 1 : 0;
            return cell.state === 1 && rule.survival.includes(cell.count(1))
              ? 1
              : (cell.state + 1) % rule.states;
          },
        });
        const edges = surface === 'T' ? 'wrap' : 'dead';
        const layers = { life: { type: 'custom', rule: 'life', cellSize: 1, warmUp: 30, edges } };
        const layer = createTerrarium({ width, height, layers }, { layers: [life] }).layer('life');
        const cells = pattern.cells.map((_, cell) => layer.get(cell % width, Math.floor(cell / width)));
        const cropped = createLife({ pattern: { ...pattern, cells } }).toPattern();
        expect(cellsOf(writePattern(cropped))).toBe(runGolly(rule, writePattern(pattern), 30));
      },
    );
  });
});

const collection = sharedPath('patterns');

describe.runIf(collection)("files from Golly's collection", () => {
  const expected = collection ? JSON.parse(readFileSync(join(collection, 'expected.json'), 'utf8')) : {};

  it.each(Object.entries(expected))('%s', (name, { mayRefuse, start, population, width, height }) => {
    const load = () => createLife({ pattern: readPattern(readFileSync(join(collection, name))) });
    if (mayRefuse)
      return expect(load).toThrow(/Klein bottle|non-totalistic|B0 rule|size limit/.exec(mayRefuse)[0]);
    const life = load();
    expect(life.count()).toBe(start);
    life.step(300);
    expect(life.count()).toBe(population);
    if (width) expect(life.bounds()).toMatchObject({ width, height });
  });
});
