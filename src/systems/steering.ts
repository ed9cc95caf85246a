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
    behave(state, species);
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
  const { behaviours } = species;
  const end = species.bins.start + species.bins.count;
  state.cursor.use(species);
  for (let from = species.bins.start; from < end; from += BATCH) {
    const to = Math.min(from + BATCH, end);
    if (behaviours.length === 1) {
      run(state, species, behaviours[0], roster, from, to);
      continue;
    }
    groupByBehaviour(state, from, to, behaviours.length);
    for (let i = 0; i < behaviours.length; i++)
      run(state, species, behaviours[i], ids, i > 0 ? starts[i - 1] : 0, starts[i]);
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
  for (let i = from; i < to; i++) ids[starts[behaviour[roster[i]]]++] = roster[i];
}

/** Runs a behaviour for the agents that were in it when they were grouped. */
function run(
  state: State,
  species: SpeciesState,
  group: SpeciesBehaviour,
  ids: Int32Array,
  from: number,
  to: number,
): void {
  const { cursor } = state;
  const { mover, behaviour, intent } = state.data;
  const { Order } = state.optional;
  const { behaviours } = species;
  const first = group.blend[0];
  const batches = group.blend.length === 1 && first.weight === 1 && first.behaviour.updateAll !== undefined;
  const batch = batches ? (state.orders.batch ??= new BatchView(state)) : undefined;
  batch?.use(species);
  for (let i = from; i < to; i++) {
    const id = ids[i];
    // Puppets and the dead have no mover tag.
    if (mover[id] === 0 || Order.has(id)) continue;
    // Another's behaviour may have changed this one's meanwhile.
    const current = behaviours[behaviour[id]];
    cursor.id = id;
    try {
      if (intent[id] & ENTERING) enter(state, current);
      if (batch && current === group) {
        batch.ids[batch.count++] = id;
        continue;
      }
      for (let p = 0; p < current.blend.length; p++) {
        const part = current.blend[p];
        cursor.weight = part.weight;
        part.behaviour.update(cursor, part.params, part.state);
      }
    } catch (cause) {
      state.fault(blame(state, id), cause);
    }
  }
  if (!batch || batch.count === 0) return;
  try {
    cursor.weight = 1;
    first.behaviour.updateAll?.(batch, first.params, first.state);
  } catch (cause) {
    state.fault(`The behaviour "${group.name}"`, cause);
  }
}

function enter({ cursor, data }: State, { blend }: SpeciesBehaviour): void {
  data.intent[cursor.id] &= ~ENTERING;
  for (let p = 0; p < blend.length; p++) {
    const { behaviour, params, state, stateArrays, weight } = blend[p];
    for (let i = 0; i < stateArrays.length; i++) stateArrays[i][cursor.id] = 0;
    cursor.weight = weight;
    behaviour.enter?.(cursor, params, state);
  }
}
