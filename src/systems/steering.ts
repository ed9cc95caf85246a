import { ENTERING } from '../components/agent-data.js';
import { repair } from '../state/repair.js';
import { BATCH } from '../state/state.js';
import type { Activity, Kind, State } from '../state/state.js';

/** Has each agent's current behaviour add its force, and pulls Boids towards their destination. */
export function steering(state: State): void {
  for (const kind of state.kinds) {
    if (kind.rules.latticeOnly) continue;
    behave(state, kind);
    if (!kind.cellular) travel(state, kind);
  }
  repair(state, (id) => blame(state, id));
}

function blame({ data, kinds }: State, id: number): string {
  return `The behaviour "${kinds[data.species[id]].rules.settings.behaviours[data.behaviour[id]]}"`;
}

function behave(state: State, kind: Kind): void {
  const { roster } = state.data;
  const end = kind.bins.start + kind.bins.count;
  state.cursor.use(kind);
  if (kind.rules.activities.length === 1) return run(state, kind, roster, kind.bins.start, end);
  for (let from = kind.bins.start; from < end; from += BATCH) {
    const to = Math.min(from + BATCH, end);
    run(state, kind, groupByActivity(state, from, to), 0, to - from);
  }
}

/** A counting sort of part of the roster, so that the processor can predict which behaviour comes next. */
function groupByActivity(
  { data: { roster, behaviour }, batch }: State,
  from: number,
  to: number,
): Int32Array {
  const { ids, starts } = batch;
  starts.fill(0);
  for (let i = from; i < to; i++) starts[behaviour[roster[i]] + 1]++;
  for (let activity = 1; activity < starts.length; activity++) starts[activity] += starts[activity - 1];
  for (let i = from; i < to; i++) ids[starts[behaviour[roster[i]]]++] = roster[i];
  return ids;
}

function run(state: State, kind: Kind, ids: Int32Array, from: number, to: number): void {
  const { cursor } = state;
  const { mover, behaviour, intent } = state.data;
  const { activities } = kind.rules;
  for (let i = from; i < to; i++) {
    const id = ids[i];
    // Puppets and the dead have no mover tag.
    if (mover[id] === 0) continue;
    const activity = activities[behaviour[id]];
    cursor.id = id;
    try {
      if (intent[id] & ENTERING) enter(state, activity);
      for (let p = 0; p < activity.parts.length; p++) {
        const part = activity.parts[p];
        cursor.weight = part.weight;
        part.behaviour.update(cursor, part.params, part.state);
      }
    } catch (cause) {
      state.fault(blame(state, id), cause);
    }
  }
}

function enter({ cursor, data }: State, { parts }: Activity): void {
  data.intent[cursor.id] &= ~ENTERING;
  for (let p = 0; p < parts.length; p++) {
    const { behaviour, params, state, stateArrays, weight } = parts[p];
    for (let i = 0; i < stateArrays.length; i++) stateArrays[i][cursor.id] = 0;
    cursor.weight = weight;
    behaviour.enter?.(cursor, params, state);
  }
}

function travel(state: State, kind: Kind): void {
  const { settings } = kind.rules;
  const { destination, navigation } = settings;
  if (!destination) return;
  const { cursor } = state;
  const { roster, position, mover } = state.data;
  const { route } = kind;
  route.refresh(destination, navigation);
  cursor.use(kind);
  for (let i = kind.bins.start, end = i + kind.bins.count; i < end; i++) {
    const id = roster[i];
    if (mover[id] === 0) continue;
    route.fromX = position.x[id];
    route.fromY = position.y[id];
    route.aim(-1);
    cursor.id = id;
    cursor.steer(route.x, route.y, 0, route.pull(settings));
  }
}
