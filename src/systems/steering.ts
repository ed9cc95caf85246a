import { ENTERING, LIVING } from '../components/agent-data.js';
import { repair } from '../state/repair.js';
import type { Activity, Kind, State } from '../state/state.js';

/** Has each agent's current behaviour add its force, and pulls Boids towards their destination. */
export function steering(state: State): void {
  const { data, kinds, cursor } = state;
  const blame = (id: number): string =>
    `The behaviour "${kinds[data.species[id]].rules.settings.behaviours[data.behaviour[id]]}"`;
  for (const kind of kinds) {
    if (kind.rules.latticeOnly) continue;
    try {
      behave(state, kind);
    } catch (cause) {
      state.fault(blame(cursor.id), cause);
    }
    if (!kind.cellular) travel(state, kind);
  }
  repair(state, blame);
}

function behave(state: State, kind: Kind): void {
  const { cursor } = state;
  const { roster, status, puppet, behaviour, intent } = state.data;
  const { activities } = kind.rules;
  cursor.use(kind);
  for (let i = kind.bins.start, end = i + kind.bins.count; i < end; i++) {
    const id = roster[i];
    if (status[id] !== LIVING || puppet[id] !== 0) continue;
    const activity = activities[behaviour[id]];
    cursor.id = id;
    if (intent[id] & ENTERING) enter(state, activity);
    for (let p = 0; p < activity.parts.length; p++) {
      const part = activity.parts[p];
      cursor.weight = part.weight;
      part.behaviour.update(cursor, part.params, part.state);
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
  const { destination, navigation, destinationRadius, destinationWeight } = kind.rules.settings;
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
    cursor.steer(
      route.x,
      route.y,
      0,
      destinationWeight * (route.distance < destinationRadius ? route.distance / destinationRadius : 1),
    );
  }
}
