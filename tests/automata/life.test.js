import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createLife, readPattern, writePattern } from '../../src/automata/index.js';
import { anyRule, check, KERNELS, repositoryPath, rowsOf, soup, stepByDefinition } from './support.js';

const asset = (name) => readPattern(readFileSync(repositoryPath(`assets/patterns/${name}.rle`)));
const GLIDER = '.O\n..O\nOOO';

function run(options, generations) {
  const life = createLife(options);
  life.step(generations);
  return life;
}

describe.each(KERNELS)('Life on the %s kernel', (kernel) => {
  const width = fc.oneof(
    fc.integer({ min: 1, max: 140 }),
    fc.constantFrom(31, 32, 33, 63, 64, 127, 128, 129, 256),
  );

  it('follows the definition on any bounded grid, under any rule', () => {
    check(
      150,
      anyRule(0),
      width,
      fc.integer({ min: 1, max: 70 }),
      fc.boolean(),
      fc.nat(),
      (rule, width, height, wrap, seed) => {
        let expected = soup(width, height, rule.states, seed);
        const life = createLife({
          pattern: expected,
          rule: `${rule.text}:${wrap ? 'T' : 'P'}${width},${height}`,
          kernel,
        });
        for (let generation = 0; generation < 6; generation++)
          expected = stepByDefinition(expected, rule, wrap);
        life.step(6);
        expect(rowsOf(life.toPattern({ x: 0, y: 0, width, height }))).toEqual(rowsOf(expected));
        expect(life.count()).toBe(expected.cells.filter(Boolean).length);
      },
    );
  });

  it.each([
    ['r-pentomino', 1103, 116],
    ['acorn', 5206, 633],
    ['glider-gun', 3000, 36 + 5 * 100],
  ])('takes the %s at generation %i to %i cells', (name, generations, population) => {
    expect(run({ pattern: asset(name), kernel }, generations).count()).toBe(population);
  });

  it.each([
    ['pulsar', 3, 0, 0],
    ['glider', 4, 1, 1],
    ['lightweight-spaceship', 4, 2, 0],
  ])('repeats the %s with its known period and speed', (name, period, dx, dy) => {
    const life = run({ pattern: asset(name), kernel }, period * 1000);
    expect(life.bounds()).toMatchObject({ x: dx * 1000, y: dy * 1000 });
    expect(rowsOf(life.toPattern())).toEqual(rowsOf(asset(name)));
  });
});

describe('the unbounded plane', () => {
  it('follows a glider further than the size limit', () => {
    expect(run({ pattern: GLIDER }, 280_000).bounds()).toEqual({ x: 70_000, y: 70_000, width: 3, height: 3 });
  });

  it('takes cells anywhere between steps, after everything has died too', () => {
    const life = run({ pattern: 'O' }, 500);
    expect(life.bounds()).toBeUndefined();
    life.stamp(GLIDER, -5000, 700, { rotate: 180 });
    life.step(100);
    for (const x of [-4900, -4901, -4902]) life.set(x, -300, 1);
    life.step(900);
    expect(life.bounds()).toEqual({ x: -5250, y: -300, width: 351, height: 753 });
    expect([life.count(), life.get(-4902, -300), life.get(1e9, 0)]).toEqual([8, 1, 0]);
  });

  it('changes nothing when a run or a write would pass the size limit', () => {
    const life = createLife();
    life.stamp(asset('lightweight-spaceship'), 65_400, 0);
    life.stamp(asset('lightweight-spaceship'), 0, 0, { flipX: true });
    const before = writePattern(life.toPattern());
    expect(() => life.step(100_000)).toThrow(/generation \d+: \d+ x \d+ cells is past the size limit/);
    expect(() => life.set(-1e6, 0, 1)).toThrow(/size limit/);
    expect([life.generation, writePattern(life.toPattern())]).toEqual([0, before]);
    life.step(4);
    expect(life.bounds()).toMatchObject({ x: -2, width: 65_409 });
  });
});

describe('rules', () => {
  it.each([
    [
      'B3/S23',
      ['b3s23', '23/3', 'S23/B3', 's23b3', ' B3 / S32 ', 'Life', "Conway's Life", '23/3/2', 'B3/S23:T0,0'],
    ],
    ['345/2/4', ['345/2/4', 'B2/S345/C4', 'b2s345g4', 'B2/S345/4', 'g4b2s345']],
    ['B2/S', ['B2', '/2']],
    ['B13/S024V:T72,48', ['024/13v:t72,48']],
    ['B3/S23:P30,30', ['b3/s23:p30']],
  ])('reads every spelling of %s', (rule, spellings) => {
    expect(spellings.map((text) => createLife({ rule: text }).rule)).toEqual(spellings.map(() => rule));
  });

  it.each([
    ['B39/S23', /counts 9 neighbours/],
    ['B5/S2V', /counts 5 neighbours. Use 0 to 4/],
    ['B2/S34H', /hexagonal/],
    ['B2-a/S12', /non-totalistic/],
    ['WireWorld', /"WireWorld" is unknown/],
    ['23/3/300', /300 states/],
    ['B3/S23:K40*,20', /Klein bottle/],
    ['B3/S23:T40+5,20', /shifted/],
    ['B03/S23', /B0 rule.*unbounded/],
    ['B3/S23:T99999999,99999999', /size limit/],
  ])('refuses %s and names the cause', (rule, cause) => {
    expect(() => createLife({ rule })).toThrow(cause);
  });

  it("keeps a pattern's grid under another rule, unless that names its own", () => {
    const pattern = 'x = 1, y = 1, rule = B3/S23:T8,6\no!';
    expect(createLife({ pattern, rule: 'B36/S23' }).rule).toBe('B36/S23:T8,6');
    expect(createLife({ pattern, rule: 'B36/S23:T0,0' }).rule).toBe('B36/S23');
  });
});

describe('stamping', () => {
  it.each([
    [{}, ['111', '100']],
    [{ rotate: 90 }, ['11', '01', '01']],
    [{ rotate: 180 }, ['001', '111']],
    [{ rotate: -90 }, ['10', '10', '11']],
    [{ flipX: true }, ['111', '001']],
    [{ flipY: true }, ['100', '111']],
    [{ flipX: true, rotate: 90 }, ['01', '01', '11']],
  ])('turns a pattern by %j', (options, rows) => {
    const life = createLife();
    life.stamp('OOO\nO..', 10, -20, options);
    expect(rowsOf(life.toPattern())).toEqual(rows);
    expect(life.bounds()).toMatchObject({ x: 10, y: -20 });
  });

  it.each([
    ['T', ['1001', '0000', '1001']],
    ['P', ['0000', '0000', '0001']],
  ])('crosses the edges of a :%s grid', (surface, rows) => {
    const life = createLife({ rule: `B3/S23:${surface}4,3` });
    life.stamp('OO\nOO', 3, 2);
    expect(rowsOf(life.toPattern({ x: 0, y: 0, width: 4, height: 3 }))).toEqual(rows);
  });

  it('writes nothing when any part of the call is wrong', () => {
    const life = createLife();
    expect(() => life.stamp(GLIDER, 0, 0, { rotate: 45 })).toThrow(/rotate: expected a multiple of 90/);
    expect(() => life.stamp(GLIDER, 0.5, 0)).toThrow(/position: expected a whole number/);
    expect(() => life.stamp('x = 2, y = 1, rule = /2/3\nAB!', 0, 0)).toThrow(/state 2/);
    expect(() => life.stamp({ width: 2 }, 0, 0)).toThrow(/expected a pattern/);
    expect(() => life.set(0, 0, 2)).toThrow(/a state from 0 to 1/);
    expect(life.count()).toBe(0);
  });

  it('refuses a starting pattern that is larger than its grid', () => {
    expect(() => createLife({ pattern: 'OOOOO', rule: 'B3/S23:T4,4' })).toThrow(
      /outside the rule's 4 x 4 grid/,
    );
  });
});
