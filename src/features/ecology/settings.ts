import * as LIMITS from '../../validation/limits.js';
import type { Species, SpeciesSettings } from '../../api/scenario.js';
import { between, fields, flag, nameSchema, orNull, whole } from '../../validation/schema.js';

const energy = between(0, 1_000_000);
const seconds = between(0, 1_000_000);

export const ecologyFields = {
  energy: orNull(
    fields({
      max: between(0.001, 1_000_000),
      start: energy,
      drain: energy,
      meal: energy,
      hungryBelow: energy,
    }),
  ),
  grazes: orNull(fields({ layer: nameSchema, energy, interval: seconds })),
  breeds: orNull(
    fields({
      maturity: seconds,
      interval: seconds,
      above: energy,
      cost: energy,
      litter: whole(1, 100),
      courtship: flag,
      crowdLimit: whole(0, 1_000_000),
      preyEach: between(0, 1_000_000),
      territory: between(0.001, 2 * LIMITS.worldSide),
    }),
  ),
};

export function resolveEcology({
  energy,
  grazes,
  breeds,
}: SpeciesSettings): Pick<Species, 'energy' | 'grazes' | 'breeds'> {
  const max = energy?.max ?? 100;
  return {
    energy: energy
      ? { max, start: 0.6 * max, drain: 0.02 * max, meal: 0.3 * max, hungryBelow: 0.9 * max, ...energy }
      : null,
    grazes: grazes ? { layer: 'life', energy: 0.1 * max, interval: 0.2, ...grazes } : null,
    breeds: breeds
      ? {
          maturity: 10,
          interval: 10,
          above: 0.7 * max,
          cost: 0.3 * max,
          litter: 1,
          courtship: false,
          crowdLimit: 0,
          preyEach: 0,
          territory: 300,
          ...breeds,
        }
      : null,
  };
}
