import { ENTERING, INVITING, LIVING } from '../components/agent-data.js';
import { halt } from '../motion/standing.js';
import type { MotionState } from '../motion/state.js';
import { switchBehaviour } from '../world/agents/lifecycle.js';
import type { SpeciesState } from '../world/species.js';
import { toTicks } from '../world/world.js';

/** Chooses each agent's behaviour: by its species' switches, else by a roll on its table, and by invitation. */
export function deciding(motion: MotionState): void {
  const { world } = motion;
  for (const species of world.species) {
    if (species.behaviours.length > 1 && !world.sleepers.areAll(species)) decide(motion, species);
    if (species.intents & INVITING) acceptInvitations(motion, species);
    if (species.cellular && species.behaviours.some(({ idle }) => idle)) holdNewcomers(motion, species);
  }
}

/** Cellular movers hop before their behaviour runs, so those that have just become idle must be stopped here. */
function holdNewcomers(motion: MotionState, species: SpeciesState): void {
  const { world } = motion;
  const { roster, intent, behaviour } = world.data;
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    if (intent[id] & ENTERING && species.behaviours[behaviour[id]].idle && !motion.control.has(id))
      halt(world, species, id);
  }
}

function decide(motion: MotionState, species: SpeciesState): void {
  const { world } = motion;
  const { roster, nextRollAt, behaviour, mover, status } = world.data;
  const { behaviours, switches, settings } = species;
  const { tick } = world;
  const { Held } = world.optional;
  const interval = toTicks(world, settings.decisionInterval);
  const random = world.streams.get('deciding');
  const anySwitch = switches.length > 0;

  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    const held = Held.has(id) || (anySwitch && mover[id] !== 0 && applySwitches(motion, species, id));
    if (nextRollAt[id] > tick) continue;
    // Whole intervals, so that agents stay staggered after a time with no rolls.
    nextRollAt[id] = tick + interval - ((tick - nextRollAt[id]) % interval);
    if (held || mover[id] === 0 || status[id] !== LIVING) continue;
    const { odds } = behaviours[behaviour[id]];
    const roll = random();
    let next = 0;
    while (roll >= odds[next]) next++;
    switchBehaviour(world, id, next);
  }
}

/** Returns whether a switch holds the agent. */
function applySwitches(motion: MotionState, species: SpeciesState, id: number): boolean {
  const { world, cursor } = motion;
  const { data } = world;
  const { switches } = species;
  cursor.use(species);
  cursor.id = id;
  for (let i = 0; i < switches.length && data.status[id] === LIVING; i++) {
    const rule = switches[i];
    try {
      if (!rule.applies[data.behaviour[id]] || !rule.test(cursor)) continue;
    } catch (cause) {
      world.faults.note(`The condition "${rule.name}"`, cause);
      continue;
    }
    switchBehaviour(world, id, rule.to);
    return true;
  }
  return false;
}

/** The second half of the handshake: a guest that is free joins its host's behaviour, with the host as its target. */
function acceptInvitations(motion: MotionState, species: SpeciesState): void {
  const { world, cursor, control } = motion;
  const { data } = world;
  const { roster, intent, behaviour } = data;
  const { Held } = world.optional;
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
    const busy = control.has(guest.id) || (Held.has(guest.id) && behaviour[guest.id] !== shared);
    if (shared < 0 || !free || busy || data.mover[guest.id] === 0) continue;
    switchBehaviour(world, guest.id, shared);
    guest.target = host;
  }
}
