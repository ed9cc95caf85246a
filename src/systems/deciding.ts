import { INVITING, LIVING } from '../components/agent-data.js';
import { switchActivity } from '../state/lifecycle.js';
import { toTicks } from '../state/state.js';
import type { Kind, State } from '../state/state.js';

/** Chooses each agent's behaviour: by its species' switches, else by a roll on its table, and by invitation. */
export function deciding(state: State): void {
  for (const kind of state.kinds) {
    if (kind.rules.activities.length > 1) decide(state, kind);
    if (kind.intents & INVITING) acceptInvitations(state, kind);
  }
}

function decide(state: State, kind: Kind): void {
  const { roster, nextRollAt, behaviour, puppet, status } = state.data;
  const { activities, triggers, settings } = kind.rules;
  const { tick } = state;
  const interval = toTicks(state, settings.decisionInterval);
  const random = state.streams.get('deciding');
  const switches = triggers.length > 0;

  for (let i = kind.bins.start, end = i + kind.bins.count; i < end; i++) {
    const id = roster[i];
    const held = switches && puppet[id] === 0 && applySwitches(state, kind, id);
    if (nextRollAt[id] > tick) continue;
    // Whole intervals, so that agents stay staggered after a time with no rolls.
    nextRollAt[id] = tick + interval - ((tick - nextRollAt[id]) % interval);
    if (held || puppet[id] || status[id] !== LIVING) continue;
    const { odds } = activities[behaviour[id]];
    const roll = random();
    let next = 0;
    while (roll >= odds[next]) next++;
    switchActivity(state, id, next);
  }
}

/** Returns whether a switch holds the agent. */
function applySwitches(state: State, kind: Kind, id: number): boolean {
  const { cursor, data } = state;
  const { triggers } = kind.rules;
  cursor.use(kind);
  cursor.id = id;
  for (let i = 0; i < triggers.length && data.status[id] === LIVING; i++) {
    const trigger = triggers[i];
    try {
      if (!trigger.applies[data.behaviour[id]] || !trigger.test(cursor)) continue;
    } catch (cause) {
      state.fault(`The condition "${trigger.name}"`, cause);
      continue;
    }
    switchActivity(state, id, trigger.to);
    return true;
  }
  return false;
}

/** The second half of the handshake: a guest that is free joins its host's behaviour, with the host as its target. */
function acceptInvitations(state: State, kind: Kind): void {
  const { cursor, data } = state;
  const { roster, intent, behaviour } = data;
  kind.intents &= ~INVITING;
  cursor.use(kind);
  for (let i = kind.bins.start, end = i + kind.bins.count; i < end; i++) {
    const host = roster[i];
    if (!(intent[host] & INVITING)) continue;
    intent[host] &= ~INVITING;
    cursor.id = host;
    if (cursor.target === 0 || data.status[host] !== LIVING) continue;
    const guest = cursor.other(cursor.target);
    const activity = guest.species.behaviours.indexOf(cursor.behaviour);
    const free = guest.target === 0 && (behaviour[guest.id] === 0 || behaviour[guest.id] === activity);
    if (activity < 0 || !free || data.puppet[guest.id]) continue;
    switchActivity(state, guest.id, activity);
    guest.target = host;
  }
}
