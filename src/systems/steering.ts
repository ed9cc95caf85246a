import { ENTERING } from '../components/agent-data.js';
import { repair } from '../agents/repair.js';
import { travel } from '../orders/destination.js';
import { BATCH } from '../terrarium/state.js';
import type { SpeciesBehaviour, SpeciesState, State } from '../terrarium/state.js';

const FULL_WEIGHT = { x: 1, y: 1 };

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
  const end = species.bins.start + species.bins.count;
  state.cursor.use(species);
  if (species.behaviours.length === 1) return run(state, species, roster, species.bins.start, end);
  for (let from = species.bins.start; from < end; from += BATCH) {
    const to = Math.min(from + BATCH, end);
    run(state, species, groupByBehaviour(state, from, to), 0, to - from);
  }
}

/** A counting sort of part of the roster, so that the processor can predict which behaviour comes next. */
function groupByBehaviour(
  { data: { roster, behaviour }, batch }: State,
  from: number,
  to: number,
): Int32Array {
  const { ids, starts } = batch;
  starts.fill(0);
  for (let i = from; i < to; i++) starts[behaviour[roster[i]] + 1]++;
  for (let current = 1; current < starts.length; current++) starts[current] += starts[current - 1];
  for (let i = from; i < to; i++) ids[starts[behaviour[roster[i]]]++] = roster[i];
  return ids;
}

function run(state: State, species: SpeciesState, ids: Int32Array, from: number, to: number): void {
  const { cursor } = state;
  const { mover, behaviour, intent } = state.data;
  const { behaviours, flocking, paces } = species;
  const direct = !species.cellular && !species.settings.solid;
  const { Order } = state.optional;
  for (let i = from; i < to; i++) {
    const id = ids[i];
    // Puppets and the dead have no mover tag.
    if (mover[id] === 0 || Order.has(id)) continue;
    const current = behaviours[behaviour[id]];
    // The commonest case is spared two indirect calls, which are slow once a page has many behaviours.
    if (direct && current.flockWeight === 1 && current.blend.length === 1) {
      intent[id] &= ~ENTERING;
      flocking.push(id, FULL_WEIGHT, paces);
      continue;
    }
    cursor.id = id;
    try {
      if (intent[id] & ENTERING) enter(state, current);
      for (let p = 0; p < current.blend.length; p++) {
        const part = current.blend[p];
        cursor.weight = part.weight;
        part.behaviour.update(cursor, part.params, part.state);
      }
    } catch (cause) {
      state.fault(blame(state, id), cause);
    }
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
