import * as LIMITS from '../validation/limits.js';
import { ENTERING } from '../components/agent-data.js';
import type { BatchView } from '../features/behaviours/batch.js';
import { seekDestination } from '../motion/destination.js';
import type { MotionState } from '../motion/state.js';
import { repair } from '../world/agents/repair.js';
import type { SpeciesBehaviour, SpeciesState } from '../world/species.js';
import { BATCH, type World } from '../world/world.js';

/** Scratch: by behaviour, where its group of a batch ends. */
const starts = new Int32Array(LIMITS.behaviours + 2);

/** Has each agent's current behaviour add its force, and pulls Boids towards their destination. */
export function steering(motion: MotionState, batch: BatchView): void {
  const { world } = motion;
  motion.traffic.update();
  for (const species of world.species) {
    if (species.latticeOnly || world.sleepers.areAll(species)) continue;
    motion.flockQueue.open = true;
    behave(motion, species, batch);
    motion.flockQueue.close();
    if (species.settings.destination) seekDestination(motion, species);
    motion.requests.drive(species);
  }
  repair(world, (id) => blame(world, id));
}

function blame({ data, species }: World, id: number): string {
  return `The behaviour "${species[data.speciesIndex[id]].settings.behaviours[data.behaviour[id]]}"`;
}

function behave(motion: MotionState, species: SpeciesState, batch: BatchView): void {
  const { world } = motion;
  const { roster } = world.data;
  const ids = world.batch;
  const kinds = species.behaviours.length;
  const end = species.bins.start + species.bins.count;
  motion.cursor.use(species);
  for (let from = species.bins.start; from < end; from += BATCH) {
    const to = Math.min(from + BATCH, end);
    if (kinds === 1) {
      run(motion, species, batch, 0, roster, from, to);
      continue;
    }
    groupByBehaviour(world, from, to, kinds);
    for (let kind = 0; kind < kinds; kind++)
      run(motion, species, batch, kind, ids, kind > 0 ? starts[kind - 1] : 0, starts[kind]);
  }
}

/** A counting sort of part of the roster into `state.batch`. Each of `starts` is left where the next group begins. */
function groupByBehaviour(
  { data: { roster, behaviour }, batch: ids }: World,
  from: number,
  to: number,
  kinds: number,
): void {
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
  motion: MotionState,
  species: SpeciesState,
  batch: BatchView,
  kind: number,
  ids: Int32Array,
  from: number,
  to: number,
): void {
  const { world, control } = motion;
  const { mover, behaviour, intent } = world.data;
  const { name, blend } = species.behaviours[kind];
  const batches = blend.length === 1 && blend[0].weight === 1 && blend[0].behaviour.updateAll !== undefined;
  const members = batches ? batch.ids : undefined;
  let count = 0;
  for (let i = from; i < to; i++) {
    const id = ids[i];
    // Puppets and the dead have no mover tag.
    if (mover[id] === 0 || control.has(id)) continue;
    // Another's behaviour may have changed this one's meanwhile.
    const current = behaviour[id];
    if (intent[id] & ENTERING && !enter(motion, species, id)) continue;
    if (members && current === kind) members[count++] = id;
    else update(motion, species.behaviours[current], id);
  }
  if (count === 0) return;
  batch.use(species, count);
  motion.cursor.weight = 1;
  try {
    blend[0].behaviour.updateAll?.(batch, blend[0].params, blend[0].state);
  } catch (cause) {
    world.faults.note(`The behaviour "${name}"`, cause);
  }
}

function update(motion: MotionState, { blend }: SpeciesBehaviour, id: number): void {
  const { world, cursor } = motion;
  cursor.id = id;
  try {
    for (let p = 0; p < blend.length; p++) {
      const part = blend[p];
      cursor.weight = part.weight;
      part.behaviour.update(cursor, part.params, part.state);
    }
  } catch (cause) {
    world.faults.note(blame(world, id), cause);
  }
}

/** Returns false if the behaviour's `enter` failed. */
function enter(motion: MotionState, species: SpeciesState, id: number): boolean {
  const { world, cursor } = motion;
  const { data } = world;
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
    world.faults.note(blame(world, id), cause);
    return false;
  }
}
