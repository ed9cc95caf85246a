import type { Behaviour } from '../../api/agent.js';
import type { Species, Weights } from '../../api/scenario.js';
import type { KnownBehaviours } from '../../features/behaviours/known.js';
import { TerrariumError, unknownName } from '../../validation/errors.js';
import { mergeParams } from '../../validation/params.js';
import type { SpeciesSwitch } from '../../world/species.js';
import * as LIMITS from '../../validation/limits.js';

/** The chance of staying in a behaviour that a table leads to but has no row for. */
const STAY = 0.6;

/** A species' behaviour settings, checked against the known. It allocates nothing in the simulation. */
export interface BehaviourTable {
  names: string[];
  /** By behaviour: its behaviours, and the chance of each next behaviour or an earlier one. */
  blend: { behaviour: Behaviour; params: object; weight: number }[][];
  odds: Float64Array[];
  switches: SpeciesSwitch[];
}

type Settings = Omit<Species, 'behaviours'>;

export function makeBehaviourTable(
  species: Settings,
  speciesNames: readonly string[],
  known: KnownBehaviours,
): BehaviourTable {
  const where = `scenario.species.${species.name}`;
  const { blends, switches } = species;
  const choices = [...known.behaviours.keys(), ...Object.keys(blends)];
  const others = '. Or register yours in options.behaviours';
  const checkName = (name: string, field: string, among = choices, more = others): string => {
    if (among.includes(name)) return name;
    throw unknownName(`${where}.${field}`, 'behaviour', name, among, more);
  };

  const rows = rowsOf(species, `${where}.behaviour`);
  const inTable = [...rows]
    .flatMap(([from, row]) => [from, ...Object.keys(row)])
    .map((name) => checkName(name, 'behaviour'));
  const switched = switches.map(({ to }, i) => checkName(to, `switches.${i}.to`));
  const names = [...new Set([inTable.includes('flock') ? 'flock' : inTable[0], ...inTable, ...switched])];
  if (names.length > LIMITS.behaviours)
    throw new TerrariumError(`${where}.behaviour: too many behaviours. Use at most ${LIMITS.behaviours}.`);

  const use = (name: string, field: string): { behaviour: Behaviour; params: object } => {
    const behaviour = known.behaviours.get(checkName(name, field, [...known.behaviours.keys()])) as Behaviour;
    const given = Object.hasOwn(species.params, name) ? species.params[name] : {};
    return { behaviour, params: resolveParams(behaviour, given, speciesNames, `${where}.params.${name}`) };
  };
  for (const name of Object.keys(species.look.behaviours ?? {})) checkName(name, 'look.behaviours');
  for (const [variant, { behaviours = {} }] of Object.entries(species.look.variants ?? {}))
    for (const name of Object.keys(behaviours)) checkName(name, `look.variants.${variant}.behaviours`);
  for (const name of Object.keys(species.params)) use(name, 'params');
  const blended = new Map(
    Object.entries(blends).map(([blend, weights]) => [
      blend,
      Object.entries(weights).map(([name, weight]) => ({ ...use(name, `blends.${blend}`), weight })),
    ]),
  );

  return {
    names,
    blend: names.map(
      (name) =>
        blended.get(name)?.filter(({ weight }) => weight > 0) ?? [{ ...use(name, 'behaviour'), weight: 1 }],
    ),
    odds: names.map((name) => {
      const fallback =
        inTable.includes(name) && name !== names[0]
          ? { [name]: STAY, [names[0]]: 1 - STAY }
          : { [names[0]]: 1 };
      return cumulate(rows.get(name) ?? fallback, names, `${where}.behaviour.${name}`);
    }),
    switches: switches.map(({ when, to, from }, i): SpeciesSwitch => {
      const test = known.conditions.get(when);
      if (!test) {
        const more = '. Or register yours in options.conditions';
        throw unknownName(`${where}.switches.${i}.when`, 'condition', when, known.conditions.keys(), more);
      }
      from?.forEach((name) => checkName(name, `switches.${i}.from`, names, ''));
      return {
        name: when,
        test,
        to: names.indexOf(to),
        applies: names.map((name) => !from || name === to || from.includes(name)),
      };
    }),
  };
}

function rowsOf({ behaviour }: Settings, where: string): Map<string, Weights> {
  if (typeof behaviour === 'string') return new Map([[behaviour, { [behaviour]: 1 }]]);
  const entries = Object.entries(behaviour as Record<string, number | Weights>);
  const flat = entries.find(([, value]) => typeof value === 'number');
  if (entries.length === 0)
    throw new TerrariumError(`${where}: expected weights, as in { flock: 7, vary: 1 }.`);
  if (flat && entries.some(([, value]) => typeof value !== 'number')) {
    throw new TerrariumError(
      `${where}.${flat[0]}: a weight stands among rows. Give only weights, or a row of them for each behaviour.`,
    );
  }
  return new Map(entries.map(([name, row]) => [name, (flat ? behaviour : row) as Weights]));
}

function cumulate(row: Weights, names: readonly string[], where: string): Float64Array {
  let sum = 0;
  const sums = names.map((name) => (sum += Object.hasOwn(row, name) ? row[name] : 0));
  if (sum === 0) throw new TerrariumError(`${where}: every weight is 0. Give at least one a value above 0.`);
  return Float64Array.from(sums, (partial) => partial / sum);
}

function resolveParams(
  behaviour: Behaviour,
  given: Record<string, unknown>,
  speciesNames: readonly string[],
  where: string,
): object {
  const params = mergeParams(behaviour.params, given, where);
  const problem = behaviour.check?.(params, speciesNames);
  if (problem) throw new TerrariumError(`${where}.${problem}.`);
  return params;
}
