import { taken, TerrariumError, unknownName } from '../../validation/errors.js';
import {
  anything,
  byName,
  callable,
  colourSchema,
  fields,
  flag,
  INDEX_LIKE,
  nameSchema,
  objectSchema,
  oneOf,
  parse,
  whole,
} from '../../validation/schema.js';
import type { LayerRule } from '../define-layer.js';
import { cellSizeSchema, rateSchema, shareSchema } from '../layers/schemas.js';
import type { Decide } from './cell-grid.js';

/** A rule that has been checked and copied. Its functions are called on their own. */
export interface CheckedRule extends Omit<LayerRule, 'start' | 'update'> {
  start?: Decide;
  update: Decide;
}

const MOST_STATES = 256;

const defaults = {
  shape: oneOf('square', 'hex'),
  corners: flag,
  cellSize: cellSizeSchema,
  rate: rateSchema,
  warmUp: whole(0, 10_000),
  opacity: shareSchema,
  edges: oneOf('wrap', 'dead'),
};

export const customSettingsSchema = fields(
  { ...defaults, params: byName(anything), solid: flag, terrain: nameSchema },
  { type: oneOf('custom'), rule: nameSchema },
);

const ruleSchema = fields(
  { ...defaults, params: objectSchema, start: callable },
  {
    name: nameSchema,
    states: byName(fields({ colour: colourSchema, terrain: nameSchema, grazed: nameSchema })),
    update: callable,
  },
);

/** Checked copies of the rules in `options.layers`, by name. */
export function readRules(inputs: readonly unknown[] = []): Map<string, CheckedRule> {
  const rules = new Map<string, CheckedRule>();
  inputs.forEach((input, i) => {
    const where = `options.layers.${i}`;
    const rule = parse(ruleSchema, input, where) as CheckedRule;
    const names = Object.keys(rule.states);
    if (rules.has(rule.name)) throw taken(`${where}.name`, rule.name);
    if (names.length < 2 || names.length > MOST_STATES)
      throw new TerrariumError(`${where}.states: expected 2 to ${MOST_STATES} states, got ${names.length}.`);
    const numbered = names.find((name, state) => INDEX_LIKE.test(name) && name !== String(state));
    if (numbered !== undefined)
      throw new TerrariumError(
        `${where}.states: the name "${numbered}" is a number, but not that state's. Put a letter in it.`,
      );
    for (const [name, { grazed }] of Object.entries(rule.states)) {
      if (grazed !== undefined && !names.includes(grazed))
        throw unknownName(`${where}.states.${name}.grazed`, 'state', grazed, names);
    }
    rules.set(rule.name, rule);
  });
  return rules;
}
