import { ENTERING } from '../components/agent-data.js';
import { scramble } from '../math/random.js';
import { toTicks } from '../state/state.js';
import type { Activity, Kind, Rules, State } from '../state/state.js';
import { makeRules } from './rules.js';
import type { Design } from './rules.js';

/** Gives each species of a running world the rules that follow from its new design. It cannot fail. */
export function redesign(state: State, designs: readonly Design[]): void {
  for (const kind of state.kinds) {
    const before = kind.rules;
    kind.rules = makeRules(state, designs, designs[kind.index]);
    kind.binned = 'stale';
    // Unchanged settings stay the same object, so that a view can tell a change by identity.
    if (JSON.stringify(before.settings) === JSON.stringify(kind.rules.settings))
      kind.rules.settings = before.settings;
    else carryOver(state, kind, before);
  }
}

/** Keeps living agents in the same behaviours by name, and gives them what a newly asked-for feature needs. */
function carryOver(state: State, kind: Kind, before: Rules): void {
  const { data } = state;
  const { settings, activities } = kind.rules;
  const interval = toTicks(state, settings.decisionInterval);
  const madeOf = (activity: Activity): string => activity.parts.map(({ behaviour }) => behaviour.name).join();
  const places = before.activities.map(({ name }) => settings.behaviours.indexOf(name));
  const restarts = before.activities.map(
    (activity, i) => places[i] < 0 || madeOf(activity) !== madeOf(activities[places[i]]),
  );
  for (const id of state.population.list([kind])) {
    if (restarts[data.behaviour[id]]) {
      data.intent[id] = ENTERING;
      data.target[id] = data.targetSerial[id] = 0;
    }
    data.behaviour[id] = Math.max(places[data.behaviour[id]], 0);
    if (data.nextRollAt[id] > state.tick + interval)
      data.nextRollAt[id] = state.tick + 1 + (data.serial[id] % interval);
    // Those too old for a new lifespan get mixed ages, as at the start, and do not all die at once.
    const oldest = 0.6 * settings.lifespan * state.tickRate;
    if (
      settings.lifespan !== before.settings.lifespan &&
      oldest > 0 &&
      state.tick - data.bornAt[id] > oldest
    ) {
      data.bornAt[id] = state.tick - ((scramble(~data.serial[id]) >>> 1) % Math.ceil(oldest));
    }
    if (!settings.energy !== !before.settings.energy) data.energy[id] = settings.energy?.start ?? 0;
    if (kind.cellular && !data.puppet[id])
      data.previous.z[id] = data.position.z[id] = kind.rules.limits.floor;
  }
}
