import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scenarioJsonSchema } from '../../scripts/json-schema.js';
import { createLife, stepElementary } from '../../src/automata/index.js';
import { loadLayer } from '../../src/automata/layers/load.js';
import { parse } from '../../src/validation/schema.js';
import {
  anyRule,
  check,
  KERNELS,
  layerSchema,
  makeLayer,
  repositoryPath,
  runTicks,
  stepByDefinition,
} from './support.js';

const program = readFileSync(repositoryPath('tests/fixtures/growth-moss.grow'), 'utf8');

const valuesOf = (layer) =>
  Array.from({ length: layer.columns * layer.rows }, (_, cell) =>
    layer.get(cell % layer.columns, Math.floor(cell / layer.columns)),
  );
const total = (layer) => valuesOf(layer).reduce((sum, value) => sum + value);

function painted(layer) {
  const pixels = new Uint8ClampedArray(layer.columns * layer.rows * 4).fill(9);
  layer.paint(pixels);
  return pixels;
}

describe.each([
  { type: 'life', regrowth: 0.05 },
  { type: 'life', rule: '345/2/6', edges: 'wrap' },
  { type: 'elementary', density: 0.5 },
  { type: 'growth', program },
  { type: 'pheromone' },
])('any layer: $type', (settings) => {
  it('has settings that are JSON, and parse again to themselves', () => {
    const parsed = parse(layerSchema, settings, 'layer');
    expect(parse(layerSchema, JSON.parse(JSON.stringify(parsed)), 'layer')).toEqual(parsed);
  });

  it('reads and writes by cell and by point, and ignores what is outside', () => {
    const layer = makeLayer({ ...settings, cellSize: 10 });
    for (const value of [1, 0]) {
      const { revision } = layer;
      layer.setAt(39.9, 20, value);
      expect([layer.get(3, 2), layer.getAt(30, 29.9), layer.revision > revision]).toEqual([
        value,
        value,
        true,
      ]);
    }
    const before = layer.save();
    for (const x of [-0.1, layer.columns * 10, NaN]) {
      layer.setAt(x, 5, 1);
      expect(layer.getAt(x, 5)).toBe(0);
    }
    expect(() => layer.set(0, 0, NaN)).toThrow(/layers\.test: expected/);
    expect(layer.save()).toEqual(before);
  });

  it('counts and paints exactly the cells that are not 0', () => {
    const layer = runTicks(makeLayer(settings), 0, 30);
    layer.set(1, 1, 1);
    const filled = valuesOf(layer).map(Boolean);
    expect(layer.count()).toBe(filled.filter(Boolean).length);
    expect([...painted(layer).filter((_, at) => at % 4 === 3)].map(Boolean)).toEqual(filled);
  });

  it('continues from a save on the other kernel', () => {
    const original = makeLayer(settings, { kernel: 'simd' });
    original.set(4, 4, 1);
    const copy = makeLayer(settings, { kernel: 'js' });
    loadLayer(copy, runTicks(original, 0, 35).save());
    expect(runTicks(copy, 35, 120).save()).toEqual(runTicks(original, 35, 120).save());
    expect(() => loadLayer(copy, new Uint8Array(3))).toThrow(/save of the layer "test" is damaged/);
  });
});

describe('settings', () => {
  it('convert to JSON Schema', () => {
    expect(scenarioJsonSchema().properties.life.properties.cellSize.default).toBe(8);
    expect(scenarioJsonSchema().properties.layers.additionalProperties.anyOf).toHaveLength(6);
  });

  it.each([
    [{ type: 'moss' }, /layers\.test\.type: expected .*"life"/],
    [{ type: 'life', size: 4 }, /no field named "size"/],
    [{ type: 'life', colour: 'green' }, /layers\.test\.colour: expected a colour/],
    [{ type: 'life', rule: 'B9' }, /layers\.test\.rule: /],
    [{ type: 'life', rule: 'B3/S23:T8,8' }, /layers\.test\.rule: a layer takes its size from the world/],
    [{ type: 'life', pattern: 'x = 1, y = 1\nk!' }, /layers\.test\.pattern, line 2/],
    [{ type: 'life', pattern: '41o!' }, /layers\.test\.pattern: 41 x 1 cells do not fit in 40 x 20/],
    [{ type: 'life', rate: 0, regrowth: 0.1 }, /layers\.test\.regrowth/],
    [
      { type: 'pheromone', cellSize: 0.01 },
      /layers\.test\.cellSize: 32000 x 16000 cells is past the size limit/,
    ],
    [{ type: 'growth', program: 'DIM Q' }, /layers\.test\.program, line 1, column 5/],
  ])('%j is refused by field', (settings, message) => {
    expect(() => makeLayer(settings)).toThrow(message);
  });
});

describe('a Life layer', () => {
  it.each(KERNELS)("is exact Life on the %s kernel, with the world's edges", (kernel) => {
    for (const wrap of [true, false]) {
      check(10, anyRule(0), (rule) => {
        const layer = makeLayer({ type: 'life', rule: rule.text, rate: 4 }, { wrap, kernel });
        let expected = { width: 40, height: 20, cells: Uint8Array.from(valuesOf(layer)) };
        for (let generation = 0; generation < 4; generation++)
          expected = stepByDefinition(expected, rule, wrap);
        expect(valuesOf(runTicks(layer, 0, 60))).toEqual([...expected.cells]);
      });
    }
  });

  it.each([0, 0.5, 7, 150])('runs %d generations a second', (rate) => {
    expect(runTicks(makeLayer({ type: 'life', rate }), 0, 600).generation).toBe(rate * 10);
  });

  it('starts from a pattern in the middle, under its rule', () => {
    const pattern = 'x = 2, y = 2, rule = B2/S\n2o$2o!';
    const layer = makeLayer({ type: 'life', pattern, rate: 60 });
    expect([layer.count(), layer.get(19, 9), layer.get(20, 10)]).toEqual([4, 1, 1]);
    const alone = createLife({ pattern });
    alone.step(5);
    expect(runTicks(layer, 0, 5).count()).toBe(alone.count());
  });

  it('wakes the empty parts of the grid for a stamp and for a save', () => {
    const settings = { type: 'life', cellSize: 1, density: 0, rate: 60 };
    const [layer, copy] = [runTicks(makeLayer(settings), 0, 3), makeLayer(settings)];
    layer.stamp('.O\n..O\nOOO', 120, 25);
    loadLayer(copy, layer.save());
    for (const each of [layer, copy])
      expect([runTicks(each, 3, 83).count(), each.get(141, 45)]).toEqual([5, 1]);
    layer.clear();
    expect(runTicks(layer, 83, 85).count()).toBe(0);
  });

  it('starts at its density, and regrows at its rate', () => {
    expect(makeLayer({ type: 'life', cellSize: 1, density: 0.3 }).count() / 51_200).toBeCloseTo(0.3, 2);
    const meadow = makeLayer({ type: 'life', cellSize: 1, density: 0, rule: 'B/S012345678', regrowth: 0.1 });
    expect(runTicks(meadow, 0, 300).count() / 51_200).toBeCloseTo(1 - Math.exp(-0.1 * 5), 2);
  });

  it('paints in its colour, and fading cells fainter', () => {
    const layer = makeLayer({ type: 'life', rule: '/2/3', density: 0, colour: 0x102030, opacity: 0.8 });
    layer.set(0, 0, 1);
    layer.set(1, 0, 2);
    expect([...painted(layer).subarray(0, 8)]).toEqual([16, 32, 48, 204, 16, 32, 48, 102]);
  });
});

describe('an elementary layer', () => {
  it("starts with Pascal's triangle modulo 2 under rule 90", () => {
    const layer = makeLayer({ type: 'elementary', rule: 90 });
    for (let n = 0; n < 20; n++) {
      for (let k = 0; k <= n; k++) expect(layer.get(20 - n + 2 * k, n)).toBe(Number((n & k) === k));
    }
  });

  it('scrolls up, and adds the next generation at the bottom', () => {
    const layer = makeLayer({ type: 'elementary', rule: 110, density: 0.5, rate: 60 }, { wrap: true });
    const before = valuesOf(layer);
    expect(valuesOf(runTicks(layer, 0, 1))).toEqual([
      ...before.slice(40),
      ...stepElementary(110, before.slice(-40)),
    ]);
  });
});

describe('a growth layer', () => {
  it('fits the world, takes cells by name, and stops when told', () => {
    const layer = makeLayer({ type: 'growth', program, until: 4, rate: 200 });
    expect([layer.columns, layer.rows, layer.cellSize]).toEqual([12, 8, 20]);
    layer.plant(0, 0, 'spore');
    expect([layer.typeOf(0, 0), layer.get(0, 0)]).toEqual(['Spore', 5]);
    expect(() => layer.plant(0, 0, 'Fern')).toThrow(/no cell type named "Fern"/);
    expect(runTicks(layer, 0, 60).generation).toBe(4);
  });

  it('starts from a saved state, and draws in its shape', () => {
    const from = readFileSync(repositoryPath('tests/fixtures/growth-state-v1.json'), 'utf8');
    const layer = makeLayer({ type: 'growth', program, from, shape: 'point' });
    const pixels = new Uint8ClampedArray(12 * 8 * 9 * 4);
    layer.draw(pixels, 3);
    const cells = JSON.parse(from).types.flatMap((type) => type.cells);
    expect(pixels.filter((alpha, at) => at % 4 === 3 && alpha > 0)).toHaveLength(cells.length);
  });
});

describe('a pheromone layer', () => {
  it.each(['wrap', 'dead'])('loses nothing by spreading at %s edges', (edges) => {
    const layer = makeLayer({ type: 'pheromone', evaporation: 0, spread: 5, edges });
    layer.deposit(0, 0, 1);
    expect(total(runTicks(layer, 0, 60))).toBeCloseTo(1, 3);
    expect([layer.get(39, 0), layer.get(0, 19)]).toEqual(
      edges === 'wrap' ? [layer.get(1, 0), layer.get(0, 1)] : [0, 0],
    );
  });

  it.each([15, 60])('spreads and evaporates as diffusion does, at %i steps a second', (rate) => {
    const layer = makeLayer({ type: 'pheromone', spread: 1.5, evaporation: 0.2, rate });
    layer.deposit(164, 84, 1);
    const levels = valuesOf(runTicks(layer, 0, 120));
    const moment = levels.reduce(
      (sum, level, cell) => sum + level * (((cell % 40) - 20) ** 2 + (Math.floor(cell / 40) - 10) ** 2),
      0,
    );
    expect(total(layer)).toBeCloseTo(Math.exp(-0.2 * 2), 2);
    expect(moment / total(layer)).toBeCloseTo(1.5 * 2, 1);
  });

  it('adds deposits up to its saturation, and dries out', () => {
    const layer = makeLayer({ type: 'pheromone', saturation: 2, evaporation: 5 });
    const levels = [0.75, 0.75, 0.75, -0.5].map(
      (amount) => (layer.deposit(20, 20, amount), layer.getAt(20, 20)),
    );
    expect(levels).toEqual([0.75, 1.5, 2, 1.5]);
    expect(runTicks(layer, 0, 300).count()).toBe(0);
  });
});
