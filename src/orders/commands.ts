// The checked forms of the simulation's `Orders`. Each throws before it changes anything.
import { switchBehaviour } from '../agents/lifecycle.js';
import type { Goal, SendOptions, Who } from '../api/orders.js';
import { ANY_HEIGHT } from '../components/order.js';
import { confine } from '../space/bounds.js';
import { pointSchema } from '../space/shape-schemas.js';
import { requireAgent, speciesListed } from '../species/lookup.js';
import type { State } from '../terrarium/state.js';
import { show, TerrariumError, unknownName } from '../validation/errors.js';
import { refuseGameObject } from '../validation/game-object.js';
import { fields, flag, isRecord, parse } from '../validation/schema.js';
import type { Leg } from './itineraries.js';

/** The most orders that one agent may have. */
const MAX_LEGS = 1024;

const optionsSchema = fields({ queue: flag, loop: flag });

export function send(state: State, who: Who, to: Goal | readonly Goal[] | null, options: SendOptions): void {
  const { itineraries } = state.orders;
  const ids = commanded(state, who, 'send');
  const { queue, loop = false } = parse(optionsSchema, options, 'send: options');
  if (to === null) return ids.forEach((id) => itineraries.cancel(id));

  const listed = Array.isArray(to);
  const goals: readonly unknown[] = listed ? to : [to];
  if (goals.length === 0) throw new TerrariumError('send: to: the list is empty. To cancel, give null.');
  const room = MAX_LEGS - goals.length;
  if (room < 0 || (queue && ids.some((id) => itineraries.countOf(id) > room)))
    throw new TerrariumError(`send: an agent can have ${MAX_LEGS} orders at most. Queue fewer.`);
  const legs = Array.from(goals, (goal, i) =>
    toLeg(state, goal, loop, listed ? `send: to.${i}` : 'send: to'),
  );

  // A species may be sent after one of its own, who is then left out.
  const quarries = legs.map(({ agent }) => agent);
  const sent = ids.filter((id) => !quarries.includes(id));
  if (sent.length === 0 && typeof who === 'number')
    throw new TerrariumError(`send: agent ${who} cannot chase itself. Name another agent.`);
  if (queue) itineraries.append(sent, legs);
  else itineraries.replace(sent, legs);
}

export function ordersOf(state: State, id: number): Goal[] {
  requireAgent(state, id, 'ordersOf');
  return state.orders.itineraries.goalsOf(id);
}

export function holdBehaviour(state: State, who: Who, name: string): void {
  const ids = commanded(state, who, 'holdBehaviour');
  const indices = ids.map((id) => {
    const { behaviours, name: species } = state.species[state.data.speciesIndex[id]].settings;
    if (behaviours.includes(name)) return behaviours.indexOf(name);
    const more = `. Or list it in the species' behaviour with a weight of 0`;
    throw unknownName('holdBehaviour', `behaviour of "${species}"`, name, behaviours, more);
  });
  ids.forEach((id, i) => {
    switchBehaviour(state, id, indices[i]);
    state.optional.Held.add(id);
  });
}

export function releaseBehaviour(state: State, who: Who): void {
  for (const id of commanded(state, who, 'releaseBehaviour')) state.optional.Held.remove(id);
}

/** The ids that `who` means. Puppets are left out of a list or a species, since a selection may well hold the player. */
function commanded(state: State, who: Who, where: string): number[] {
  const { puppet } = state.data;
  refuseGameObject(who, `${where}: who`);
  if (typeof who === 'number') {
    requireAgent(state, who, where);
    if (puppet[who] === 0) return [who];
    throw new TerrariumError(
      `${where}: agent ${who} is a puppet, which takes no orders. Move it with place.`,
    );
  }
  if (typeof who !== 'string' && !Array.isArray(who) && !ArrayBuffer.isView(who)) {
    throw new TerrariumError(
      `${where}: who: expected an id, a list of ids, a species' name or a list of names, got ${show(who)}.`,
    );
  }
  const named = typeof who === 'string' || typeof who[0] === 'string';
  const ids = named
    ? state.population.list(speciesListed(state, who as string, where))
    : Array.from(who as ArrayLike<number>);
  if (!named) for (const id of ids) requireAgent(state, id, where);
  return ids.filter((id) => puppet[id] === 0);
}

function toLeg(state: State, goal: unknown, loop: boolean, where: string): Leg {
  refuseGameObject(goal, where);
  if (!isRecord(goal)) {
    throw new TerrariumError(
      `${where}: expected a point { x, y }, { agent: id }, a list of those or null, got ${show(goal)}.`,
    );
  }
  if ('agent' in goal) {
    const agent = goal.agent as number;
    refuseGameObject(agent, `${where}.agent`);
    requireAgent(state, agent, `${where}.agent`);
    return { x: 0, y: 0, z: ANY_HEIGHT, agent, serial: state.data.serial[agent], loop };
  }
  const { x, y, z } = parse(pointSchema, goal, where);
  const { width, height, depth, wrap } = state.shape;
  // Adding 0 turns a negative zero, which JSON would lose, into a plain one.
  return {
    x: (wrap ? confine(x, width, true) : Math.fround(x)) + 0,
    y: (wrap ? confine(y, height, true) : Math.fround(y)) + 0,
    z: z === undefined || depth === 0 ? ANY_HEIGHT : confine(z, depth, false) + 0,
    agent: 0,
    serial: 0,
    loop,
  };
}
