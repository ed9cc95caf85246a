import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createLife, readPattern, writePattern } from '../../src/automata/index.js';
import { check, damaged, rowsOf, SAVED_FORMS, soup, succeeds } from './support.js';

const GLIDER = ['010', '001', '111'];
const FILES = {
  RLE: ['#N Glider\nx = 3, y = 3, rule = B3/S23\nbo$2bo$\n3o!\n', GLIDER],
  'multi-state RLE': ['x = 4, y = 3, rule = 345/2/4\n.AB2$2C.A!\n', ['0120', '0000', '3301']],
  plaintext: ['!Name: Glider\n.O\n..O\nOOO\n', GLIDER],
  LifeHistory: ['x = 3, y = 3, rule = LifeHistory\nBA$DFE$ACA!\n', GLIDER],
  'plaintext in hashes': ['!Name: Glider\n.#.\n..#\n###\n', GLIDER],
  'Life 1.05': ['#Life 1.05\n#D Glider\n#N\n#P -1 -1\n.*\n..*\n#P -1 1\n***\n', GLIDER],
  'Life 1.06': ['#Life 1.06\n0 -1\n1 0\n-1 1\n0 1\n1 1\n', GLIDER],
  grid: ['12\n010\n001\n111\n', GLIDER],
};

describe.each(Object.entries(FILES))('%s', (_format, [text, rows]) => {
  it('is read, however it was saved', () => {
    expect(rowsOf(readPattern(text))).toEqual(rows);
    for (const [form, save] of Object.entries(SAVED_FORMS))
      expect(rowsOf(readPattern(save(text))), form).toEqual(rows);
  });
});

describe('reading', () => {
  it.each([
    ['text after "!"', 'x = 3, y = 3\nbo$2bo$3o! 3o$ found in 1969\nmore text', GLIDER],
    ['no "!"', 'x=3,y=3\nbo$2bo$3o', GLIDER],
    ['no header', 'bo$2bo$3o!', GLIDER],
    ['a header of zeros', 'x = 0, y = 0\nbo$2bo$3o!', GLIDER],
    ['blank lines and spaces in RLE', 'x = 3, y = 3\n\nb o $\n\n2bo$3\no!', GLIDER],
    ['states past 24', 'x = 3, y = 1, rule = /2/256\nXpAyO!', ['2425255']],
    ['other letters for live cells', 'x = 3, y = 3\nbx$2by$ozp!', GLIDER],
    ['a block of hashes', '##\n##', ['11', '11']],
    ['hashes in Life 1.05', '#Life 1.05\n#P 0 0\n###\n#..', ['111', '100']],
    ['a rule of hashes round a comment', '#####\n# Glider\n#####\n.O\n..O\nOOO', GLIDER],
    ['every second row empty, under a comment', '!Dots\nO\n\nO\n\nO', ['1', '0', '1', '0', '1']],
    ['LifeSuper', 'x = 3, y = 3, rule = LifeSuper\nBpA$2HW$AMO!', GLIDER],
    ['an empty row of plaintext', 'OO\n\n.O', ['11', '00', '01']],
    ['indented plaintext', '\n    .O\n    ..O\n    OOO\n', GLIDER],
    ['spaces between digits', '100\n\n0 1 0\n0 0 1\n\n1 1 1', GLIDER],
    ['a grid from a spreadsheet', '4,,\n0,1,0\n0,0,1\n1,1,1', GLIDER],
    ['a grid with no number above it', '010\n001\n111', GLIDER],
  ])('takes %s', (_what, text, rows) => {
    expect(rowsOf(readPattern(text))).toEqual(rows);
  });

  it('keeps the rule, the place and the number of generations', () => {
    expect(readPattern('#Life 1.05\n#R 23/36\n#P 4 -2\n*')).toMatchObject({
      rule: '23/36',
      offset: { x: 4, y: -2 },
    });
    expect(readPattern('#r 23/36\nx = 1, y = 1\no!').rule).toBe('23/36');
    expect(readPattern('x = 1, y = 1, rule = B36/S23History:T8,6\nC!').rule).toBe('B36/S23:T8,6');
    expect(readPattern('+100\n010\n001')).toMatchObject({ generations: 100, rule: 'B3/S23:T3,2' });
  });

  it.each([
    ['', /holds no pattern/],
    ['Dear reader', /line 1: "Dear reader" starts no pattern/],
    ['[M2] (golly 3.3)\n$$..*$', /Macrocell/],
    [gzipSync('x = 1, y = 1\no!'), /compressed/],
    [42, /expected text or bytes, got 42/],
    ['#C\nx = 3, y = three\no!', /line 2: expected "x = 3, y = 3/],
    ['x = 3, y = 3\nbo$2b', /line 2: the pattern is cut short/],
    ['x = 3, y = 1\n4o!', /line 2: cells lie outside the header's 3 x 1/],
    ['x = 3, y = 1\n.AB!', /line 2: "B" is not a cell of a rule with 2 states/],
    ['x = 3, y = 1, rule = WireWorld\n3A!', /line 1: the rule "WireWorld" is unknown/],
    ['x = 3, y = 1, rule = LifeHistory\n3G!', /"G" is not a cell of a rule with 7 states/],
    ['x = 3, y = 1, rule = R5,C0,M1,S34..58,B34..45,NM\n3o!', /line 1: .* is Larger than Life/],
    ['x = 3, y = 1, rule = 5,34,45,34,58\n3o!', /is Larger than Life/],
    ['xq4_153', /"xq4_153" is an apgcode/],
    ['#C a block\nxs4_33', /line 2: .* apgcode/],
    ['x = 3, y = 1\npAb!', /"p" is not a cell/],
    ['sorry!', /"s" is not a cell/],
    ['# Glider\n#####\n.#.\n..#\n###', /line 2: this may be a row, or part of the comment/],
    ['.O.\n#.#\nOOO', /line 2: this may be a row or a comment/],
    ['# #\n###', /line 1: .* got " "/],
    ['.#.\n#.. eater\n...', /line 2: .* got " "/],
    ['.O.\n\n..O\n\nOOO', /line 2: every second line is blank.*If they are empty rows/],
    [' O\n  O\nOOO', /line 2: spaces may stand for dead cells/],
    ['.O\n.Q', /line 2: .* got "Q"/],
    ['#Life 1.06\n1 2\n3', /line 3: expected two whole numbers/],
    ['100\n010\n001', /line 1: 100 could be a row or the number of generations/],
    ['1,000\n0100\n0010', /line 1: expected a number of generations or a row/],
    ['2\n0100\n001', /line 3: expected a row of 4 0s and 1s/],
    ['2\n0120\n0010', /line 2: expected a row/],
    ['2\n', /expected rows/],
  ])('refuses %j and names the cause', (contents, cause) => {
    expect(() => readPattern(contents)).toThrow(cause);
  });

  it.each([
    ['header', 'x = 999999999, y = 999999999\no!'],
    ['run', '99999999999o!'],
    ['run of rows', `o${'9'.repeat(400)}$o!`],
    ['coordinate', '#Life 1.06\n0 0\n2000000000 2000000000'],
    ['block offset', '#Life 1.05\n*\n#P 60000 60000\n*'],
    ['ragged picture', `${'O'.repeat(60_000)}${'\nO'.repeat(60_000)}`],
  ])('refuses a huge %s', (_what, text) => {
    expect(() => readPattern(text)).toThrow(/past the size limit/);
  });

  it('gives a damaged file a result or an error of its own', () => {
    const samples = [
      ...Object.values(FILES).map(([text]) => text),
      '#CXRLE Pos=-2,-1\nx = 2, y = 2, rule = b3s23:T8,6\n2o$o!',
    ];
    const scraps = [
      '',
      '\n',
      ' ',
      '$',
      '!',
      '#',
      '#P ',
      '#R ',
      '-',
      '0',
      '1',
      '99999999999999999999',
      'p',
      '.',
      ':',
      '/',
    ];
    const outcomes = new Set();
    check(4000, fc.oneof(damaged(samples, scraps), fc.uint8Array({ maxLength: 12 })), (contents) => {
      outcomes.add(succeeds(() => createLife({ pattern: readPattern(contents), kernel: 'js' }).step()));
    });
    expect(outcomes.size).toBe(2);
  });
});

describe('writing', () => {
  it('spells each format as others do', () => {
    const glider = readPattern(FILES.plaintext[0]);
    expect(writePattern(glider)).toBe('x = 3, y = 3, rule = B3/S23\nbo$2bo$3o!\n');
    expect(writePattern(glider, 'cells')).toBe('.O.\n..O\nOOO\n');
    expect(writePattern({ ...glider, generations: 5 }, 'grid')).toBe('5\n010\n001\n111\n');
    expect(writePattern(createLife().toPattern())).toBe('x = 0, y = 0, rule = B3/S23\n!\n');
  });

  it('reads back what it wrote', () => {
    const side = fc.integer({ min: 1, max: 60 });
    const kinds = fc.constantFrom(
      ['rle', 2],
      ['rle', 3],
      ['rle', 26],
      ['rle', 256],
      ['cells', 2],
      ['grid', 2],
    );
    check(
      400,
      kinds,
      side,
      side,
      fc.constantFrom(0, 1, 10, 100),
      fc.nat(),
      ([format, states], width, height, generations, seed) => {
        const pattern = { ...soup(width, height, states, seed), rule: `23/3/${states}`, generations };
        const text = writePattern(pattern, format);
        expect(rowsOf(readPattern(text))).toEqual(rowsOf(pattern));
        expect(text).not.toMatch(/.{71}/);
      },
    );
  });

  it('keeps the place on a bounded grid, so that a run can continue from the file', () => {
    const life = createLife({ pattern: '.O\n..O\nOOO', rule: 'B3/S23:P21,14' });
    life.step(12);
    const continued = createLife({ pattern: writePattern(life.toPattern()) });
    expect(continued.bounds()).toEqual(life.bounds());
  });

  it('refuses states that the format or the rule cannot hold', () => {
    const fading = readPattern(FILES['multi-state RLE'][0]);
    expect(() => writePattern(fading, 'cells')).toThrow(/only RLE/);
    expect(() => writePattern({ ...fading, rule: 'B3/S23' })).toThrow(/has no state 2/);
  });
});
