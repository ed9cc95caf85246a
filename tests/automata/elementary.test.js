import { describe, expect, it } from 'vitest';
import { elementaryForms, stepElementary } from '../../src/automata/index.js';

const RULES = [...Array(256).keys()];
/** On a ring, this row holds each of the eight neighbourhoods. */
const ROW = [0, 0, 0, 1, 0, 1, 1, 1];

describe('elementary automata', () => {
  it('reads every rule number as a table of neighbourhoods', () => {
    for (const rule of RULES) {
      const table = rule.toString(2).padStart(8, '0');
      const expected = ROW.map(
        (cell, x) => +table[7 - parseInt(`${ROW.at(x - 1)}${cell}${ROW[(x + 1) % 8]}`, 2)],
      );
      expect([...stepElementary(rule, ROW)]).toEqual(expected);
    }
  });

  it('gives the known centre column of rule 30', () => {
    let row = Uint8Array.from({ length: 41 }, (_, x) => x === 20);
    let column = '';
    for (; column.length < 16; row = stepElementary(30, row, 'dead')) column += row[20];
    expect(column).toBe('1101110011000101');
  });

  it('sees nothing beyond dead edges', () => {
    expect([...stepElementary(90, [1, 0, 0, 0], 'dead')]).toEqual([0, 1, 0, 0]);
    expect([...stepElementary(90, [1, 0, 0, 0], 'wrap')]).toEqual([0, 1, 0, 1]);
  });

  it('has forms that act on the mirrored and the complemented row', () => {
    const invert = (row) => row.map((cell) => 1 - cell);
    for (const rule of RULES) {
      const { mirror, complement } = elementaryForms(rule);
      expect(stepElementary(mirror, ROW.toReversed())).toEqual(stepElementary(rule, ROW).reverse());
      expect(stepElementary(complement, invert(ROW))).toEqual(invert(stepElementary(rule, ROW)));
    }
  });

  it('has the known classes', () => {
    expect(elementaryForms(30)).toEqual({
      mirror: 86,
      complement: 135,
      mirroredComplement: 149,
      representative: 30,
    });
    expect(elementaryForms(110)).toEqual({
      mirror: 124,
      complement: 137,
      mirroredComplement: 193,
      representative: 110,
    });
    const own = (...forms) =>
      RULES.filter((rule) => forms.every((form) => elementaryForms(rule)[form] === rule)).length;
    expect([own('representative'), own('mirror'), own('complement'), own('mirroredComplement')]).toEqual([
      88, 64, 16, 16,
    ]);
    expect(own('mirror', 'complement')).toBe(8);
  });

  it('refuses a wrong rule or row', () => {
    expect(() => elementaryForms(256)).toThrow(/rule: expected a whole number from 0 to 255/);
    expect(() => stepElementary(30, [0, 2])).toThrow(/row\.1/);
  });
});
