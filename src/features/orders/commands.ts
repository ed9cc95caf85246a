// The checked forms of the simulation's `Orders`. Each throws before it changes anything.
import type { AnyGoal, Goal, OrderDetails, SendOptions, Who } from '../../api/orders.js';
import { ANY_HEIGHT } from '../../components/order.js';
import type { AnyShape, Point, Shape } from '../../math/geometry.js';
import { length } from '../../math/numbers.js';
import { cos, RADIANS_PER_DEGREE, sin } from '../../math/trigonometry.js';
import { confine } from '../../space/bounds.js';
import { pointSchema } from '../../space/shape-schemas.js';
import { show, TerrariumError, unknownName } from '../../validation/errors.js';
import { refuseGameObject } from '../../validation/game-object.js';
import { deepFreeze } from '../../validation/json.js';
import {
  between,
  either,
  fields,
  flag,
  isRecord,
  listOf,
  parse,
  text,
  type Parsed,
} from '../../validation/schema.js';
import { switchBehaviour } from '../../world/agents/lifecycle.js';
import { readObstacle } from '../../world/terrain/commands.js';
import { commanded } from '../../world/commanded.js';
import { requireAgent } from '../../world/lookup.js';
import type { World } from '../../world/world.js';
import { colliderFor } from './approach.js';
import type { OrderBook } from './book.js';
import { FORMATION_NAMES, type Formation } from './formations.js';
import type { QueuedOrder } from './queues.js';
import * as LIMITS from '../../validation/limits.js';

/** The most orders that one agent may have. */
const MAX_ORDERS = 1024;

const optionsSchema = fields({
  queue: flag,
  loop: flag,
  interrupt: flag,
  within: between(0, 2 * LIMITS.worldSide),
  formation: either('a name or a list of offsets { x, y }', text(), listOf(pointSchema, LIMITS.agents, 1)),
  facing: either('degrees or a vector { x, y }', between(-1e6, 1e6), pointSchema),
  spacing: between(0.01, LIMITS.worldSide),
});

const readingSchema = fields({ details: flag });

export function send(
  book: OrderBook,
  who: Who,
  to: AnyGoal | readonly AnyGoal[] | null,
  options: SendOptions,
): void {
  const { world, queues } = book;
  const ids = commanded(world, who, 'send');
  const checked = parse(optionsSchema, options, 'send: options');
  const { queue, loop = false, interrupt } = checked;
  const within = Math.fround(checked.within ?? 0) || undefined;
  if (interrupt && (queue || loop))
    throw new TerrariumError('send: options: an interrupt comes first, and once. Leave out queue and loop.');
  const formation = toFormation(checked, ids.length);
  if (to === null) return ids.forEach((id) => queues.cancel(id));

  const listed = Array.isArray(to);
  const goals: readonly unknown[] = listed ? to : [to];
  if (goals.length === 0) throw new TerrariumError('send: to: the list is empty. To cancel, give null.');
  const room = MAX_ORDERS - goals.length;
  if (room < 0 || ((queue || interrupt) && ids.some((id) => queues.countOf(id) > room)))
    throw new TerrariumError(`send: an agent can have ${MAX_ORDERS} orders at most. Queue fewer.`);
  const orders = Array.from(goals, (goal, i): QueuedOrder => ({
    ...toOrder(world, goal, listed ? `send: to.${i}` : 'send: to'),
    loop,
    formation,
    within,
  }));
  if (formation && (within || orders.some(({ shape }) => shape)))
    throw new TerrariumError(
      'send: a formation stands on a point or an agent. Leave out the formation, or the shape and within.',
    );

  // A species may be sent after one of its own, who is then left out.
  const quarries = orders.map(({ agent }) => agent);
  const sent = ids.filter((id) => !quarries.includes(id));
  if (sent.length === 0 && typeof who === 'number')
    throw new TerrariumError(`send: agent ${who} cannot chase itself. Name another agent.`);
  for (const id of sent) world.optional.Asleep.remove(id);
  if (interrupt) queues.interrupt(sent, orders);
  else if (queue) queues.append(sent, orders);
  else queues.replace(sent, orders);
}

export function ordersOf(book: OrderBook, id: number, options: object): Goal[] | OrderDetails[] {
  requireAgent(book.world, id, 'ordersOf');
  const orders = book.queues.remaining(id);
  if (!parse(readingSchema, options, 'ordersOf: options').details) return orders.map(goalOf);
  return orders.map((order): OrderDetails => {
    const { loop, within, formation } = order;
    const options = {
      loop,
      within,
      formation: formation?.shape,
      facing: formation?.facing,
      spacing: formation?.spacing,
    };
    // A copy, with only what was given.
    return { to: goalOf(order), options: JSON.parse(JSON.stringify(options)) as SendOptions };
  });
}

function goalOf({ x, y, z, agent, shape }: QueuedOrder): Goal {
  if (agent !== 0) return { agent };
  return shape ? { x, y, shape } : z === ANY_HEIGHT ? { x, y } : { x, y, z };
}

export function holdBehaviour(world: World, who: Who, name: string): void {
  const ids = commanded(world, who, 'holdBehaviour');
  const indices = ids.map((id) => {
    const { behaviours, name: species } = world.species[world.data.speciesIndex[id]].settings;
    if (behaviours.includes(name)) return behaviours.indexOf(name);
    const more = `. Or list it in the species' behaviour with a weight of 0`;
    throw unknownName('holdBehaviour', `behaviour of "${species}"`, name, behaviours, more);
  });
  ids.forEach((id, i) => {
    switchBehaviour(world, id, indices[i]);
    world.optional.Held.add(id);
  });
}

export function releaseBehaviour(world: World, who: Who): void {
  for (const id of commanded(world, who, 'releaseBehaviour')) world.optional.Held.remove(id);
}

function toFormation(
  { formation, facing, spacing }: Parsed<typeof optionsSchema>,
  count: number,
): Formation | undefined {
  const where = 'send: options';
  if (formation === undefined) {
    if ((facing ?? spacing) === undefined) return undefined;
    throw new TerrariumError(`${where}: facing and spacing are for a formation. Give one, such as 'grid'.`);
  }
  const name = FORMATION_NAMES.find((known) => known === formation);
  if (typeof formation === 'string' && !name)
    throw unknownName(
      `${where}.formation`,
      'formation',
      formation,
      FORMATION_NAMES,
      ', or a list of offsets',
    );
  if (typeof formation !== 'string' && formation.length < count) {
    throw new TerrariumError(
      `${where}.formation: it has ${formation.length} offsets for ${count} agents. Give one for each.`,
    );
  }
  const shape = name ?? (formation as Point[]).map(({ x, y }) => ({ x: x + 0, y: y + 0 }));
  if (facing === undefined) return { shape, spacing };
  const { x, y } =
    typeof facing === 'number'
      ? { x: cos(facing * RADIANS_PER_DEGREE), y: sin(facing * RADIANS_PER_DEGREE) }
      : facing;
  const size = length(x, y);
  if (size === 0) throw new TerrariumError(`${where}.facing: { x: 0, y: 0 } is no direction. Give another.`);
  return { shape, facing: { x: x / size + 0, y: y / size + 0 }, spacing };
}

function toOrder(world: World, goal: unknown, where: string): Omit<QueuedOrder, 'loop'> {
  refuseGameObject(goal, where);
  if (!isRecord(goal)) {
    throw new TerrariumError(
      `${where}: expected a point { x, y }, { agent: id }, { shape }, a list of those or null, got ${show(goal)}.`,
    );
  }
  if ('agent' in goal) {
    const agent = goal.agent as number;
    refuseGameObject(agent, `${where}.agent`);
    requireAgent(world, agent, `${where}.agent`);
    return { x: 0, y: 0, z: ANY_HEIGHT, agent, serial: world.data.serial[agent] };
  }
  if ('shape' in goal) {
    const read = readObstacle(world, goal.shape as AnyShape, `${where}.shape`);
    const shape = deepFreeze(JSON.parse(JSON.stringify(read)) as Shape);
    const { left, top, right, bottom } = colliderFor(world, shape);
    return { ...toOrder(world, { x: (left + right) / 2, y: (top + bottom) / 2 }, where), shape };
  }
  const { x, y, z } = parse(pointSchema, goal, where);
  const { width, height, depth, wrap } = world.shape;
  // Adding 0 turns a negative zero, which JSON would lose, into a plain one.
  return {
    x: (wrap ? confine(x, width, true) : Math.fround(x)) + 0,
    y: (wrap ? confine(y, height, true) : Math.fround(y)) + 0,
    z: z === undefined || depth === 0 ? ANY_HEIGHT : confine(z, depth, false) + 0,
    agent: 0,
    serial: 0,
  };
}
