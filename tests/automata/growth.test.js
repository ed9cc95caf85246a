import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createGrowth } from '../../src/automata/index.js';
import { check, damaged, repositoryPath, SAVED_FORMS, sharedPath, succeeds } from './support.js';

const read = (path) => readFileSync(repositoryPath(path), 'utf8');
const MOSS = read('tests/fixtures/growth-moss.grow');
const MOSS_STATE = read('tests/fixtures/growth-state-v1.json');

/** A small program with types A, B and C, and Z, which is born dead. */
const program = ({ dim = '', age = '', startup = '', rules = '' }) => `DIM N=10; X=5; Y=5; f=2; a=90; ${dim}
VAR A:1:(0,0,0)->(63,21,0); B:2:(0,0,63)->(0,0,63); C:3:(9,9,9)->(9,9,9); Z:0:(0,0,0)->(0,0,0).
AGE ${age}
STARTUP ${startup}
BEGIN ${rules}
END`;

function run(text, generations, options) {
  const growth = createGrowth(text, options);
  growth.step(generations);
  return growth;
}

const picture = (growth) =>
  Array.from({ length: growth.rows }, (_, row) =>
    Array.from({ length: growth.columns }, (_, column) => growth.typeOf(column, row) ?? '.').join(''),
  );
const census = (growth, type) => picture(growth).join('').split(type).length - 1;

describe('starting', () => {
  it('lists cells, with y pointing up and the comma optional', () => {
    const growth = createGrowth(program({ startup: 'A(0,0)=7; B ( 4 3 ) = 1.' }));
    expect(picture(growth)).toEqual(['.....', '....B', '.....', '.....', 'A....']);
    expect([growth.get(0, 4), growth.get(-1, 4), growth.count()]).toEqual([7, 0, 2]);
  });

  it.each([
    ['A(2,0)=1 -> B=1 : f(+f)f.', ['..B..', '..A..', 'BAA..', '..A..', '..A..']],
    ['A(2,0)=1 -> B=1 : f(+f)(-f).', ['.....', '.....', 'BAAAB', '..A..', '..A..']],
    ['LEN = 4.3; ALFA = 45; A(0,0)=1 -> C=1 : -f.', ['.....', '...C.', '..A..', '.A...', 'A....']],
    ['A(3,3)=1 -> B=1 : f-f-f-f.', ['...A.', '...BA', '.....', '.....', '.....']],
  ])('draws the turtle %s', (startup, rows) => {
    expect(picture(createGrowth(program({ startup })))).toEqual(rows);
  });

  it('continues from a saved state as if it had not stopped', () => {
    const continued = run(MOSS, 7, { seed: 'moss', from: run(MOSS, 5, { seed: 'moss' }).save() });
    expect(continued.save()).toBe(run(MOSS, 12, { seed: 'moss' }).save());
    expect(continued.save()).not.toBe(run(MOSS, 12, { seed: 'other' }).save());
  });

  it('still reads and writes version 1 of the state', () => {
    expect(createGrowth(MOSS, { from: MOSS_STATE }).save()).toBe(MOSS_STATE);
    expect(run(MOSS, 6, { seed: 1 }).save()).toBe(MOSS_STATE);
  });

  it("takes another program's result, matching types by name", () => {
    const from = createGrowth(program({ startup: 'C(1,0)=4.' })).save();
    const growth = createGrowth('DIM X=2; Y=2. VAR D:1:(0,0,0)->(1,1,1); C:1:(0,0,0)->(1,1,1). BEGIN END', {
      from,
    });
    expect([picture(growth), growth.get(1, 1)]).toEqual([['..', '.C'], 4]);
  });

  it.each([
    ['{"format": "phaser', MOSS, /not a saved growth state/],
    [MOSS_STATE.replace('"version":1', '"version":2'), MOSS, /version 2/],
    [MOSS_STATE, MOSS.replaceAll('Spore', 'Seed'), /no cell type named "Spore". Use one of: Moss, Seed/],
    [MOSS_STATE, MOSS.replace('X = 12', 'X = 6'), /does not fit this program/],
  ])('refuses a state that does not suit (%#)', (from, text, cause) => {
    expect(() => createGrowth(text, { from })).toThrow(cause);
  });
});

describe('rules', () => {
  const centreAfter = (startup, rules) =>
    run(program({ startup: `A(2,2)=4; ${startup}`, rules }), 1).typeOf(2, 2);

  it.each([
    ['B(1,1)=1; C(3,2)=1.', 'A B C -> C : A > 0 : 100.', 'C'],
    ['B(1,1)=1; C(4,2)=1.', 'A B C -> C : A > 0 : 100.', 'A'],
    ['B(1,1)=1.', 'A B B -> C : A > 0 : 100.', 'A'],
    ['B(1,1)=1; B(1,2)=1.', 'A B B -> C : A > 0 : 100.', 'C'],
    ['', 'A -> B : A < 4 : 100; A -> C : A = 4 : 100; A -> B : A > 0 : 100.', 'C'],
    ['', 'A -> B : A > 4 : 100; A -> B : A = 4 : 0.', 'A'],
    ['B(2,3)=6.', 'A -> C : B > 5 : 100.', 'C'],
    ['B(2,3)=5; B(2,4)=6.', 'A -> C : B > 5 : 100.', 'A'],
    ['B(1,3)=1.', 'B -> Z : B > 0 : 100; A B -> C : A > 0 : 100.', 'C'],
    ['', 'A -> Z : A > 0 : 100.', undefined],
  ])('with %j and %j the cell becomes %s', (startup, rules, type) => {
    expect(centreAfter(startup, rules)).toBe(type);
  });

  it('bears cells only on free places inside the grid', () => {
    const growth = run(
      program({ startup: 'A(0,0)=4; C(1,0)=1.', rules: 'A -> A B B B B : A > 0 : 100.' }),
      1,
    );
    expect(picture(growth).slice(3)).toEqual(['BB...', 'AC...']);
    expect([growth.get(0, 4), growth.get(0, 3)]).toEqual([4, 2]);
  });

  it('fires at its chance, and favours no place', () => {
    const text = program({ startup: 'A(2,2)=1.', rules: 'A -> A B : A > 0 : 40.' });
    const births = Array(25).fill(0);
    for (let seed = 0; seed < 4000; seed++)
      births[
        picture(run(text, 1, { seed }))
          .join('')
          .indexOf('B')
      ]++;
    // Each of 8 places expects 200, with a standard deviation of 14.
    for (const place of [6, 7, 8, 11, 13, 16, 17, 18]) expect(Math.abs(births[place] - 200)).toBeLessThan(50);
  });

  it('gives a contested place to either side equally', () => {
    const text = program({
      dim: 'X=3; Y=1.',
      startup: 'A(0,0)=1; B(2,0)=1.',
      rules: 'A -> A A : A>0 : 100; B -> B B : B>0 : 100.',
    });
    let wins = 0;
    for (let seed = 0; seed < 1000; seed++) wins += census(run(text, 1, { seed }), 'A') - 1;
    expect(Math.abs(wins - 500)).toBeLessThan(55);
  });
});

describe('ageing', () => {
  it.each([
    ['A : +1 : A < 7.', [6, 7, 7, 7]],
    ['A : +3 : A < 10.', [8, 9, 9, 9]],
    ['A : +3 : A < 10 : 2.', [8, 2, 5, 8]],
    ['A : -2 : A > 0.', [3, 1, 0, 0]],
    ['A : +1 : B > 0; B : -1 : B > 0.', [6, 7, 7, 7]],
  ])('%s takes state 5 through %j', (age, states) => {
    const text = program({ age, startup: 'A(0,4)=5; B(1,4)=2.' });
    expect(states.map((_, index) => run(text, index + 1).get(0, 0))).toEqual(states);
  });

  it('follows the rules, so a newborn ages from its first state at once', () => {
    const text = program({
      age: 'B : +1 : B < 9 : 6.',
      startup: 'A(0,4)=1.',
      rules: 'A -> B : A > 0 : 100.',
    });
    expect(run(text, 1).get(0, 0)).toBe(7);
  });
});

describe('drawing', () => {
  function draw(text, scale, shape) {
    const growth = createGrowth(text);
    const pixels = new Uint8ClampedArray(growth.columns * growth.rows * scale * scale * 4);
    growth.draw(pixels, scale, shape);
    return pixels;
  }

  it('ramps VGA colours from state 1 to the highest', () => {
    const pixels = draw(program({ startup: 'A(0,4)=1; A(1,4)=3; A(2,4)=9.' }), 1);
    expect([...pixels.subarray(0, 16)]).toEqual([0, 0, 0, 255, 64, 21, 0, 255, 255, 85, 0, 255, 0, 0, 0, 0]);
  });

  it('reads colours up to 255 when one passes 63, or when DIM says so', () => {
    const startup = 'A(0,4)=9.';
    expect(draw(program({ startup }).replace('(9,9,9)', '(9,9,64)'), 1)[0]).toBe(63);
    expect(draw(program({ startup, dim: 'RGB=255.' }), 1)[0]).toBe(63);
  });

  it.each([
    ['point', 5, 1],
    ['square', 5, 40 * 40],
    ['sized-square', 5, 26 * 26],
    ['sized-square', 9, 40 * 40],
    ['circle', 5, Math.PI * 20 * 20],
    ['sized-circle', 5, Math.PI * 13 * 13],
  ])('covers the area of a %s in state %i', (shape, state, area) => {
    const pixels = draw(program({ startup: `A(3,1)=${state}.` }), 40, shape);
    const covered = pixels.reduce((sum, value, at) => (at % 4 === 3 ? sum + value / 255 : sum), 0);
    expect(covered / area).toBeCloseTo(1, 2);
    expect(pixels[(140 * 200 + 140) * 4 + 3]).toBe(255);
  });

  it('says how long the buffer must be', () => {
    expect(() => createGrowth(MOSS).draw(new Uint8ClampedArray(4), 2)).toThrow(/length 1536/);
  });
});

describe('parsing', () => {
  it.each(Object.entries(SAVED_FORMS))('takes a program with %s', (_form, save) => {
    expect(run(save(MOSS), 6, { seed: 1 }).save().toLowerCase()).toBe(MOSS_STATE.toLowerCase());
  });

  it('takes names in any alphabet', () => {
    expect(createGrowth(MOSS.replaceAll('Spore', 'Výtrus')).typeOf(3, 5)).toBe('Výtrus');
  });

  it.each([
    ['', 'line 1, column 1: expected "VAR", got the end of the file'],
    [
      MOSS.replace('X = 12', 'X = 999999999'),
      'line 1, column 17: expected a width from 1 to 4096, got 999999999',
    ],
    [
      MOSS.replace('Spore : 5', 'moss : 5'),
      'line 4, column 3: expected a new name for a cell type, got "moss"',
    ],
    [MOSS.replace('(5, 0)', '(5, 8)'), 'line 8, column 12: expected a y from 0 to 7, got 8'],
    [MOSS.replace('(-f)', '(-f'), 'line 8, column 42: expected f, +, - or ")", got "."'],
    [
      MOSS.replace('-> Moss Moss', '-> Mos'),
      'line 10, column 17: expected a cell type from VAR (Moss, Spore), got "Mos"',
    ],
    [
      MOSS.replace(': 60', ': 160'),
      'line 10, column 40: expected a chance in per cent from 0 to 100, got 160',
    ],
    [MOSS.replace('END', ''), 'expected "END", got the end of the file'],
    [MOSS.replace('f(+f)', '('.repeat(1e6)), 'branches nest more than 1000 deep'],
    [MOSS.replace('f(+f)', 'f'.repeat(2e6)), 'the turtles walk more than'],
  ])('says where it stopped and what it expected (%#)', (text, message) => {
    expect(() => createGrowth(text)).toThrow(message);
  });

  it('gives a damaged program or state a result or an error of its own', () => {
    const scraps = [
      '',
      ' ',
      '\n',
      ':',
      ';',
      '.',
      '(',
      ')',
      '-',
      '->',
      '0',
      '9',
      '1e999',
      'f',
      'Moss',
      'END',
      '"',
      '[',
      'null',
    ];
    const outcomes = new Set();
    check(3000, damaged([MOSS], scraps), (text) => void outcomes.add(succeeds(() => run(text, 2).save())));
    check(1000, damaged([MOSS_STATE], scraps), (from) => void succeeds(() => run(MOSS, 2, { from }).save()));
    expect(outcomes.size).toBe(2);
  });
});

describe('whole programs', () => {
  it.each(readdirSync(repositoryPath('assets/growth')))(
    '%s fills a good part of its grid, and leaves room',
    (file) => {
      for (const seed of [0, 1, 2]) {
        const growth = run(read(`assets/growth/${file}`), 100, { seed });
        const filled = growth.count() / (growth.columns * growth.rows);
        expect(filled).toBeGreaterThan(0.08);
        expect(filled).toBeLessThan(0.8);
      }
    },
  );

  const paper = sharedPath('papers/krajcik-growth-automata.txt');

  it.runIf(paper)("runs the three in Krajcik's paper as they are printed", () => {
    const programs = readFileSync(paper, 'utf8').match(/^DIM$[^]*?^END$/gm);
    expect(programs).toHaveLength(3);
    for (const text of programs) {
      const counts = [0, 10, 40, 100].map((generations) => run(text, generations).count());
      expect(counts).toEqual([...new Set(counts)].sort((a, b) => a - b));
      expect(counts[3]).toBeGreaterThan(5000);
    }
  });
});
