import { listOf, oneOf, parse, whole } from '../validation/schema.js';

/** The rules that draw the same picture as another, reflected or with its colours exchanged. */
export interface ElementaryForms {
  mirror: number;
  complement: number;
  mirroredComplement: number;
  /** The lowest of the four numbers. Rules with the same one make up one of the 88 classes. */
  representative: number;
}

export const elementaryRuleSchema = whole(0, 255);

/** Replaces `row` with its next generation. Bit `4 * west + 2 * self + east` of the rule is a cell's new state. */
export function stepRow(rule: number, row: Uint8Array, wrap: boolean): void {
  const last = row.length - 1;
  const beyond = wrap ? row[0] : 0;
  let neighbourhood = (wrap ? row[last] << 1 : 0) | row[0];
  for (let x = 0; x <= last; x++) {
    neighbourhood = ((neighbourhood << 1) | (x < last ? row[x + 1] : beyond)) & 7;
    row[x] = (rule >> neighbourhood) & 1;
  }
}

/** The generation after a row of 0s and 1s, under one of Wolfram's 256 rules. */
export function stepElementary(
  rule: number,
  row: ArrayLike<number>,
  edges: 'wrap' | 'dead' = 'wrap',
): Uint8Array {
  parse(elementaryRuleSchema, rule, 'rule');
  parse(oneOf('wrap', 'dead'), edges, 'edges');
  const listed = ArrayBuffer.isView(row) ? Array.from(row) : row;
  const cells = Uint8Array.from(parse(listOf(oneOf(0, 1)), listed, 'row'));
  stepRow(rule, cells, edges === 'wrap');
  return cells;
}

/** A rule's mirror and complement forms, and its class. */
export function elementaryForms(rule: number): ElementaryForms {
  parse(elementaryRuleSchema, rule, 'rule');
  const mirror = mirrorOf(rule);
  const complement = complementOf(rule);
  const mirroredComplement = mirrorOf(complement);
  return {
    mirror,
    complement,
    mirroredComplement,
    representative: Math.min(rule, mirror, complement, mirroredComplement),
  };
}

/** Exchanges the outcomes of 001 and 100, and of 011 and 110. The other neighbourhoods are symmetric. */
const mirrorOf = (rule: number): number =>
  (rule & 0b10100101) | ((rule & 0b00001010) << 3) | ((rule & 0b01010000) >> 3);

function complementOf(rule: number): number {
  let complement = 0;
  for (let neighbourhood = 0; neighbourhood < 8; neighbourhood++) {
    complement |= ((~rule >> (7 - neighbourhood)) & 1) << neighbourhood;
  }
  return complement;
}
