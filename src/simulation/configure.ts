import type { Behaviour, Condition } from '../api/agent.js';
import type { SpeciesSettings } from '../api/scenario.js';
import type { Terrarium } from '../api/terrarium.js';
import { kindNamed } from '../state/lookup.js';
import { TerrariumError } from '../validation/errors.js';
import { redesign } from './redesign.js';
import type { Registry } from './registry.js';
import { readSpecies } from './scenario-schema.js';
import { insideOf } from './simulation.js';

/** Changes some of a species' settings. `params`, `energy`, `grazes` and `breeds` are merged; the rest replaced. */
export function configure(
  sim: Terrarium,
  species: string,
  settings: Omit<SpeciesSettings, 'count' | 'movement'>,
): void {
  const { state, live } = insideOf(sim, 'configure');
  const present = kindNamed(state, species, 'configure').rules.settings;
  const where = `configure("${species}")`;
  const changes = readSpecies(settings, where);
  for (const fixed of ['count', 'movement'] as const) {
    if (changes[fixed] === undefined || changes[fixed] === present[fixed]) continue;
    throw new TerrariumError(
      `${where}.${fixed}: it cannot change while running. Spawn and remove agents, or start anew.`,
    );
  }
  const before = live.scenario.species?.[species] ?? {};
  const after = { ...before, ...changes };
  for (const group of ['energy', 'grazes', 'breeds'] as const) {
    if (changes[group]) after[group] = { ...before[group], ...changes[group] };
  }
  if (changes.params) {
    const merged = Object.entries(changes.params).map(
      ([name, params]) => [name, { ...before.params?.[name], ...params }] as const,
    );
    after.params = { ...before.params, ...Object.fromEntries(merged) };
  }
  const scenario = live.withSpecies(species, after);
  redesign(state, live.design(scenario));
  live.scenario = scenario;
}

/** Registers a behaviour with a running simulation, for `configure` to name. */
export function addBehaviour<Params extends object, Key extends string>(
  sim: Terrarium,
  behaviour: Behaviour<Params, Key>,
): void {
  register(sim, 'addBehaviour', (registry) => registry.addBehaviour(behaviour, 'addBehaviour: behaviour'));
}

/** Registers a condition with a running simulation, for `configure` to name. */
export function addCondition(sim: Terrarium, name: string, condition: Condition): void {
  register(sim, 'addCondition', (registry) => registry.addCondition(name, condition, 'addCondition'));
}

/** A registration may stand in for a built-in that is in use, so the species are designed anew, or it is undone. */
function register(sim: Terrarium, where: string, add: (registry: Registry) => void): void {
  const { state, live, registry } = insideOf(sim, where);
  const before = { behaviours: new Map(registry.behaviours), conditions: new Map(registry.conditions) };
  try {
    add(registry);
    redesign(state, live.design());
  } catch (error) {
    Object.assign(registry, before);
    throw error;
  }
}
