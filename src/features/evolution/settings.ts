import { isTraitName, TRAIT_NAMES } from '../../api/agent.js';
import type { Heritable, Species, SpeciesSettings } from '../../api/scenario.js';
import { TerrariumError, unknownName } from '../../validation/errors.js';
import { between, byName, either, fields, orNull } from '../../validation/schema.js';
import * as LIMITS from '../../validation/limits.js';

const MOST = 1e9;
/** As far below 1 as above, so that chance alone moves a trait neither way. */
const TRAIT_BOUNDS = { min: 0.25, max: 1.75 };
const OWN_BOUNDS = { min: -MOST, max: MOST };

const mutation = between(0, MOST);
const bound = between(-MOST, MOST);

export const evolvesSchema = orNull(
  byName(
    either(
      'a standard deviation of 0 or more, or { mutation, min, max }',
      mutation,
      fields({ min: bound, max: bound }, { mutation }),
    ),
  ),
);

/** In the order of the names, so that the order in which they were written changes no result. */
export function resolveEvolves({ evolves }: SpeciesSettings, where: string): Species['evolves'] {
  if (!evolves) return null;
  const entries = Object.keys(evolves)
    .sort()
    .map((name): [string, Required<Heritable>] => {
      const trait = isTraitName(name);
      if (!trait && !name.includes('.'))
        throw unknownName(
          `${where}.evolves`,
          'trait',
          name,
          TRAIT_NAMES,
          ", or a registered number such as 'Genes.boldness'",
        );
      const given = evolves[name] as number | Heritable;
      const { min, max, mutation } = {
        ...(trait ? TRAIT_BOUNDS : OWN_BOUNDS),
        ...(typeof given === 'number' ? { mutation: given } : given),
      };
      if (min > max || (trait && (min < 0 || max > LIMITS.trait))) {
        const range = trait ? `, both from 0 to ${LIMITS.trait}` : '';
        throw new TerrariumError(
          `${where}.evolves.${name}: expected min to be at most max${range}, got ${min} and ${max}.`,
        );
      }
      return [name, { mutation, min, max }];
    });
  return Object.fromEntries(entries);
}
