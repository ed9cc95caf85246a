import * as v from 'valibot';
import type { Behaviour, Condition } from '../api/agent.js';
import { BUILT_IN_BEHAVIOURS, BUILT_IN_CONDITIONS } from '../behaviours/built-in.js';
import { show, TerrariumError } from '../validation/errors.js';
import { fields, parse } from '../validation/fields.js';

export const nameSchema = v.pipe(v.string('a name'), v.minLength(1, 'a name'));
export const functionSchema = v.function('a function');

const behaviourSchema = fields({
  name: nameSchema,
  params: v.optional(v.record(v.string(), v.unknown(), 'an object of defaults')),
  state: v.optional(v.array(nameSchema, 'a list of names')),
  check: v.optional(functionSchema),
  enter: v.optional(functionSchema),
  update: functionSchema,
});

/**
 * The behaviours and conditions that one simulation knows by name. A user's may take a built-in's name, and then
 * stands in for it, so that a new built-in never breaks a program.
 */
export class Registry {
  readonly behaviours = new Map(BUILT_IN_BEHAVIOURS.map((behaviour) => [behaviour.name, behaviour]));
  readonly conditions = new Map(Object.entries(BUILT_IN_CONDITIONS));

  addBehaviour(behaviour: Behaviour, where: string): void {
    const { name } = parse(behaviourSchema, behaviour, where);
    const present = this.behaviours.get(name);
    if (present && present !== behaviour && !BUILT_IN_BEHAVIOURS.includes(present)) throw taken(where, name);
    this.behaviours.set(name, behaviour);
  }

  addCondition(name: string, condition: Condition, where: string): void {
    parse(nameSchema, name, `${where}: name`);
    parse(functionSchema, condition, `${where}.${name}`);
    const present = this.conditions.get(name);
    if (present && present !== condition && present !== BUILT_IN_CONDITIONS[name]) throw taken(where, name);
    this.conditions.set(name, condition);
  }
}

export function taken(where: string, name: string): TerrariumError {
  return new TerrariumError(`${where}: the name ${show(name)} is taken. Choose another.`);
}
