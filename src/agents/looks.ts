// What a user may do to the picture of one agent. Each throws before it changes anything.
import type { AgentLook, AgentLookChanges } from '../api/look.js';
import { NO_TINT } from '../components/look.js';
import { colourNumber } from '../components/look-colours.js';
import { agentLookSchema } from '../scenario/look-schema.js';
import { requireAgent } from '../species/lookup.js';
import type { State } from '../terrarium/state.js';
import { unknownName } from '../validation/errors.js';
import { between, parse } from '../validation/schema.js';

const secondsSchema = between(0, 3600);

export function setLook(state: State, id: number, look: AgentLookChanges | null): void {
  const { settings } = requireAgent(state, id, 'setLook');
  const changes = parse(agentLookSchema, look, 'setLook: look');
  const { lookNames, optional } = state;
  if (!changes) return optional.Look.remove(id);
  const { tint, alpha, scale, frame, variant } = { ...ownLookOf(state, id), ...changes };
  const variants = Object.keys(settings.look.variants ?? {});
  if (typeof changes.variant === 'string' && !variants.includes(changes.variant))
    throw unknownName('setLook', `variant in the look of "${settings.name}"`, variant, variants);
  const numbers = [frame, variant].map((name) =>
    name === undefined || name === null ? 0 : lookNames.numberOf(name),
  );

  const Look = optional.Look.arrays;
  Look.tint[id] = colourNumber(tint ?? NO_TINT);
  Look.alpha[id] = alpha ?? 1;
  Look.scale[id] = scale ?? 1;
  [Look.frame[id], Look.variant[id]] = numbers;
  optional.Look.add(id);
}

export function lookOf(state: State, id: number): AgentLook {
  requireAgent(state, id, 'lookOf');
  return ownLookOf(state, id) ?? {};
}

export function ownLookOf({ optional, lookNames }: State, id: number): AgentLook | undefined {
  if (!optional.Look.has(id)) return undefined;
  const { tint, alpha, scale, frame, variant } = optional.Look.arrays;
  const look: AgentLook = {};
  if (tint[id] !== NO_TINT) look.tint = tint[id];
  if (alpha[id] !== 1) look.alpha = alpha[id];
  if (scale[id] !== 1) look.scale = scale[id];
  if (frame[id]) look.frame = lookNames.nameOf(frame[id]);
  if (variant[id]) look.variant = `${lookNames.nameOf(variant[id])}`;
  return look;
}

export function flash(state: State, id: number, seconds: number): void {
  requireAgent(state, id, 'flash');
  parse(secondsSchema, seconds, 'flash: seconds');
  const { Look } = state.optional;
  Look.arrays.flashUntil[id] =
    seconds > 0 ? state.tick + Math.max(1, Math.round(seconds * state.tickRate)) : 0;
  Look.add(id);
}

export function play(state: State, id: number, action: string): void {
  const { name, look } = requireAgent(state, id, 'play').settings;
  const actions = [look, ...Object.values(look.variants ?? {})].flatMap(({ actions = {} }) =>
    Object.keys(actions),
  );
  if (!actions.includes(action))
    throw unknownName('play', `action in the look of "${name}"`, action, actions);
  const { Look } = state.optional;
  Look.arrays.action[id] = state.lookNames.numberOf(action);
  Look.arrays.playedAt[id] = state.tick;
  Look.add(id);
}
