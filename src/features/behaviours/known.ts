import type { Behaviour, Condition } from '../../api/agent.js';
import { BUILT_IN_BEHAVIOURS, BUILT_IN_CONDITIONS } from './built-in.js';
import { taken } from '../../validation/errors.js';
import { callable, fields, listOf, nameSchema, objectSchema, parse } from '../../validation/schema.js';

export const behaviourSchema = fields(
  { params: objectSchema, state: listOf(nameSchema), check: callable, enter: callable, updateAll: callable },
  { name: nameSchema, update: callable },
);

/**
 * The behaviours and conditions that one simulation knows by name. A user's may take a built-in's name, and then
 * stands in for it, so that a new built-in never breaks a program.
 */
export class KnownBehaviours {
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
    parse(callable, condition, `${where}.${name}`);
    const present = this.conditions.get(name);
    if (present && present !== condition && present !== BUILT_IN_CONDITIONS[name]) throw taken(where, name);
    this.conditions.set(name, condition);
  }
}
