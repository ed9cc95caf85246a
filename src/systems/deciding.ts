import { isIdle } from '../behaviours/idle.js';
import { halt } from '../orders/rest.js';
import { ENTERING, INVITING, LIVING } from '../components/agent-data.js';
import { switchBehaviour } from '../agents/lifecycle.js';
import { toTicks } from '../terrarium/state.js';
import type { SpeciesState, State } from '../terrarium/state.js';

/** Chooses each agent's behaviour: by its species' switches, else by a roll on its table, and by invitation. */
export function deciding(state: State): void {
  for (const species of state.species) {
    if (species.behaviours.length > 1) decide(state, species);
    if (species.intents & INVITING) acceptInvitations(state, species);
    if (species.cellular && species.behaviours.some(isIdle)) holdNewcomers(state, species);
  }
}

/** Cellular movers hop before their behaviour runs, so those that have just become idle must be stopped here. */
function holdNewcomers(state: State, species: SpeciesState): void {
  const { roster, intent, behaviour } = state.data;
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    if (intent[id] & ENTERING && isIdle(species.behaviours[behaviour[id]]) && !state.optional.Order.has(id))
      halt(state, species, id);
  }
}

function decide(state: State, species: SpeciesState): void {
  const { roster, nextRollAt, behaviour, puppet, status } = state.data;
  const { behaviours, switches, settings } = species;
  const { tick } = state;
  const { Held } = state.optional;
  const interval = toTicks(state, settings.decisionInterval);
  const random = state.streams.get('deciding');
  const anySwitch = switches.length > 0;

  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    const held = Held.has(id) || (anySwitch && puppet[id] === 0 && applySwitches(state, species, id));
    if (nextRollAt[id] > tick) continue;
    // Whole intervals, so that agents stay staggered after a time with no rolls.
    nextRollAt[id] = tick + interval - ((tick - nextRollAt[id]) % interval);
    if (held || puppet[id] || status[id] !== LIVING) continue;
    const { odds } = behaviours[behaviour[id]];
    const roll = random();
    let next = 0;
    while (roll >= odds[next]) next++;
    switchBehaviour(state, id, next);
  }
}

/** Returns whether a switch holds the agent. */
function applySwitches(state: State, species: SpeciesState, id: number): boolean {
  const { cursor, data } = state;
  const { switches } = species;
  cursor.use(species);
  cursor.id = id;
  for (let i = 0; i < switches.length && data.status[id] === LIVING; i++) {
    const rule = switches[i];
    try {
      if (!rule.applies[data.behaviour[id]] || !rule.test(cursor)) continue;
    } catch (cause) {
      state.fault(`The condition "${rule.name}"`, cause);
      continue;
    }
    switchBehaviour(state, id, rule.to);
    return true;
  }
  return false;
}

/** The second half of the handshake: a guest that is free joins its host's behaviour, with the host as its target. */
function acceptInvitations(state: State, species: SpeciesState): void {
  const { cursor, data } = state;
  const { roster, intent, behaviour } = data;
  const { Held, Order } = state.optional;
  species.intents &= ~INVITING;
  cursor.use(species);
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const host = roster[i];
    if (!(intent[host] & INVITING)) continue;
    intent[host] &= ~INVITING;
    cursor.id = host;
    if (cursor.target === 0 || data.status[host] !== LIVING) continue;
    const guest = cursor.other(cursor.target);
    const shared = guest.species.behaviours.indexOf(cursor.behaviour);
    const free = guest.target === 0 && (behaviour[guest.id] === 0 || behaviour[guest.id] === shared);
    const busy = Order.has(guest.id) || (Held.has(guest.id) && behaviour[guest.id] !== shared);
    if (shared < 0 || !free || busy || data.puppet[guest.id]) continue;
    switchBehaviour(state, guest.id, shared);
    guest.target = host;
  }
}
