// What a user may do to the picture of one agent. Each throws before it changes anything.
import type { AgentLook, AgentLookChanges } from '../../api/look.js';
import { NO_TINT } from '../../components/look.js';
import { colourNumber } from './look-colours.js';
import { agentLookSchema } from './look-schema.js';
import { requireAgent } from '../lookup.js';
import type { World } from '../world.js';
import { unknownName } from '../../validation/errors.js';
import { between, parse } from '../../validation/schema.js';

const secondsSchema = between(0, 3600);

export function setLook(world: World, id: number, look: AgentLookChanges | null): void {
  const { settings } = requireAgent(world, id, 'setLook');
  const changes = parse(agentLookSchema, look, 'setLook: look');
  const { optional } = world;
  if (!changes) return optional.Look.remove(id);
  const { tint, alpha, scale, frame, variant } = { ...ownLookOf(world, id), ...changes };
  const variants = Object.keys(settings.look.variants ?? {});
  if (typeof changes.variant === 'string' && !variants.includes(changes.variant))
    throw unknownName('setLook', `variant in the look of "${settings.name}"`, variant, variants);
  const numbers = [frame, variant].map((name) =>
    name === undefined || name === null ? 0 : optional.lookNames.numberOf(name),
  );

  const Look = optional.Look.arrays;
  Look.tint[id] = colourNumber(tint ?? NO_TINT);
  Look.alpha[id] = alpha ?? 1;
  Look.scale[id] = scale ?? 1;
  [Look.frame[id], Look.variant[id]] = numbers;
  optional.Look.add(id);
}

export function lookOf(world: World, id: number): AgentLook {
  requireAgent(world, id, 'lookOf');
  return ownLookOf(world, id) ?? {};
}

export function ownLookOf({ optional }: World, id: number): AgentLook | undefined {
  if (!optional.Look.has(id)) return undefined;
  const { tint, alpha, scale, frame, variant } = optional.Look.arrays;
  const look: AgentLook = {};
  if (tint[id] !== NO_TINT) look.tint = tint[id];
  if (alpha[id] !== 1) look.alpha = alpha[id];
  if (scale[id] !== 1) look.scale = scale[id];
  if (frame[id]) look.frame = optional.lookNames.nameOf(frame[id]);
  if (variant[id]) look.variant = `${optional.lookNames.nameOf(variant[id])}`;
  return look;
}

export function flash(world: World, id: number, seconds: number): void {
  requireAgent(world, id, 'flash');
  parse(secondsSchema, seconds, 'flash: seconds');
  const { Look } = world.optional;
  Look.arrays.flashUntil[id] =
    seconds > 0 ? world.tick + Math.max(1, Math.round(seconds * world.tickRate)) : 0;
  Look.add(id);
}

export function play(world: World, id: number, action: string): void {
  const { name, look } = requireAgent(world, id, 'play').settings;
  const actions = [look, ...Object.values(look.variants ?? {})].flatMap(({ actions = {} }) =>
    Object.keys(actions),
  );
  if (!actions.includes(action))
    throw unknownName('play', `action in the look of "${name}"`, action, actions);
  const { Look } = world.optional;
  Look.arrays.action[id] = world.optional.lookNames.numberOf(action);
  Look.arrays.playedAt[id] = world.tick;
  Look.add(id);
}
