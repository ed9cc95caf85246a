import { ENTERING } from '../components/agent-data.js';
import { repair } from '../agents/repair.js';
import { BatchView } from '../behaviours/batch.js';
import { travel } from '../orders/destination.js';
import { BATCH } from '../terrarium/state.js';
import type { SpeciesBehaviour, SpeciesState, State } from '../terrarium/state.js';

/** Has each agent's current behaviour add its force, and pulls Boids towards their destination. */
export function steering(state: State): void {
  for (const species of state.species) {
    if (species.latticeOnly) continue;
    state.flockQueue.open = true;
    behave(state, species);
    state.flockQueue.close();
    if (species.settings.destination) travel(state, species);
  }
  repair(state, (id) => blame(state, id));
}

function blame({ data, species }: State, id: number): string {
  return `The behaviour "${species[data.speciesIndex[id]].settings.behaviours[data.behaviour[id]]}"`;
}

function behave(state: State, species: SpeciesState): void {
  const { roster } = state.data;
  const { ids, starts } = state.batch;
  const kinds = species.behaviours.length;
  const end = species.bins.start + species.bins.count;
  state.cursor.use(species);
  for (let from = species.bins.start; from < end; from += BATCH) {
    const to = Math.min(from + BATCH, end);
    if (kinds === 1) {
      run(state, species, 0, roster, from, to);
      continue;
    }
    groupByBehaviour(state, from, to, kinds);
    for (let kind = 0; kind < kinds; kind++)
      run(state, species, kind, ids, kind > 0 ? starts[kind - 1] : 0, starts[kind]);
  }
}

/** A counting sort of part of the roster into `state.batch`. Each of its `starts` is left where the next group begins. */
function groupByBehaviour(
  { data: { roster, behaviour }, batch }: State,
  from: number,
  to: number,
  kinds: number,
): void {
  const { ids, starts } = batch;
  starts.fill(0, 0, kinds + 1);
  for (let i = from; i < to; i++) starts[behaviour[roster[i]] + 1]++;
  for (let current = 1; current < kinds; current++) starts[current] += starts[current - 1];
  for (let i = from; i < to; i++) {
    const id = roster[i];
    ids[starts[behaviour[id]]++] = id;
  }
}

/** Runs a behaviour for the agents that were in it when they were grouped. */
function run(
  state: State,
  species: SpeciesState,
  kind: number,
  ids: Int32Array,
  from: number,
  to: number,
): void {
  const { mover, behaviour, intent } = state.data;
  const { Order } = state.optional;
  const { name, blend } = species.behaviours[kind];
  const batches = blend.length === 1 && blend[0].weight === 1 && blend[0].behaviour.updateAll !== undefined;
  const batch = batches ? (state.batchView ??= new BatchView(state)) : undefined;
  const members = batch?.ids;
  let count = 0;
  for (let i = from; i < to; i++) {
    const id = ids[i];
    // Puppets and the dead have no mover tag.
    if (mover[id] === 0 || Order.has(id)) continue;
    // Another's behaviour may have changed this one's meanwhile.
    const current = behaviour[id];
    if (intent[id] & ENTERING && !enter(state, species, id)) continue;
    if (members && current === kind) members[count++] = id;
    else update(state, species.behaviours[current], id);
  }
  if (!batch || count === 0) return;
  batch.use(species, count);
  state.cursor.weight = 1;
  try {
    blend[0].behaviour.updateAll?.(batch, blend[0].params, blend[0].state);
  } catch (cause) {
    state.fault(`The behaviour "${name}"`, cause);
  }
}

function update(state: State, { blend }: SpeciesBehaviour, id: number): void {
  const { cursor } = state;
  cursor.id = id;
  try {
    for (let p = 0; p < blend.length; p++) {
      const part = blend[p];
      cursor.weight = part.weight;
      part.behaviour.update(cursor, part.params, part.state);
    }
  } catch (cause) {
    state.fault(blame(state, id), cause);
  }
}

/** Returns false if the behaviour's `enter` failed. */
function enter(state: State, species: SpeciesState, id: number): boolean {
  const { cursor, data } = state;
  data.intent[id] &= ~ENTERING;
  cursor.id = id;
  try {
    for (const part of species.behaviours[data.behaviour[id]].blend) {
      for (let i = 0; i < part.stateArrays.length; i++) part.stateArrays[i][id] = 0;
      cursor.weight = part.weight;
      part.behaviour.enter?.(cursor, part.params, part.state);
    }
    return true;
  } catch (cause) {
    state.fault(blame(state, id), cause);
    return false;
  }
}
