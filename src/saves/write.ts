import type { Shape } from '../api/geometry.js';
import type { Scenario } from '../api/scenario.js';
import type { Corpse } from '../api/terrarium.js';
import type { RandomState } from '../math/random.js';
import type { Column } from '../components/columns.js';
import type { EventName } from '../events/events.js';
import { BUILT_IN_BEHAVIOURS } from '../behaviours/built-in.js';
import { TerrariumError } from '../validation/errors.js';
import { ARRAY_TYPES, typeNameOf } from './array-types.js';
import type { ArrayTypeName } from './array-types.js';
import type { Simulation } from '../terrarium/simulation.js';
import { pack } from './container.js';
import type { FieldLayout } from './field-layout.js';

/**
 * The blocks are, in order: the saved ids (agents by species and age, the dead that an event names, then other entities); the ids
 * that bitECS will hand out next; one for each column, the values of each saved id; for each component, a byte
 * for each saved id that tells whether it has it, and then a block for each field whose layout has a `length`; and one for each layer.
 */
export interface SaveHeader {
  scenario: Scenario;
  tick: number;
  lastSerial: number;
  sensedSerial: number;
  idLimit: number;
  /** How many agents each species has. */
  counts: number[];
  /** How many of the ids are of the dead. Version 1 has none. */
  dead?: number;
  columns: [name: string, type: ArrayTypeName][];
  components: [name: string, fields: [name: string, type: ArrayTypeName, layout?: FieldLayout][]][];
  states: [string, object][];
  streams: [string, RandomState][];
  obstacles: [number, Shape][];
  nextObstacleId: number;
  /** Whether agents have been moved out of the obstacles as they now are. */
  cleared: boolean;
  corpses: Corpse[];
  disabledSystems: string[];
  /** Events that wait for the end of the next tick. */
  events: [EventName, object][];
  /** The behaviours in use that are not built in, though one may have a built-in's name. */
  ownBehaviours: string[];
  /** What each of `state.saved` gave. Version 1 lacks it. */
  subjects?: Record<string, unknown>;
}

export function ownBehavioursOf({ state: { species } }: Simulation): string[] {
  const blend = species.flatMap(({ behaviours }) => behaviours.flatMap(({ blend }) => blend));
  const own = blend.filter(({ behaviour }) => !BUILT_IN_BEHAVIOURS.includes(behaviour));
  return [...new Set(own.map(({ behaviour }) => behaviour.name))];
}

export function writeSave(sim: Simulation, scenario: Scenario): Uint8Array {
  const { state, registered, runner } = sim;
  const { population, columns, obstacles } = state;
  if (population.held)
    throw new TerrariumError(
      "save: a system or a loop over agents is running. Save between ticks, or on the 'ticked' event.",
    );
  const agents = population.list(state.species);
  const ids = [...agents, ...population.dead, ...registered.otherHolders()];

  const packed = [...columns.byName].flatMap(([name, column]) => {
    const count = name.startsWith('component.') ? ids.length : agents.length + population.dead.length;
    const bytes = packColumn(column, ids, count);
    return bytes ? [{ name, type: typeNameOf(column.array), bytes }] : [];
  });

  const header: SaveHeader = {
    scenario,
    tick: state.tick,
    lastSerial: population.lastSerial,
    sensedSerial: state.sensedSerial,
    idLimit: columns.idLimit,
    counts: state.species.map((species) => species.living),
    dead: population.dead.length,
    columns: packed.map(({ name, type }) => [name, type]),
    components: registered.describeComponents(),
    states: registered.saveStates(),
    streams: state.streams.save(),
    obstacles: [...obstacles.shapes],
    nextObstacleId: obstacles.nextId,
    cleared: state.clearedRevision === obstacles.revision,
    corpses: state.corpses,
    disabledSystems: [...runner.disabled],
    events: state.events.queue,
    ownBehaviours: ownBehavioursOf(sim),
    subjects: Object.fromEntries([...state.saved].map(([name, subject]) => [name, subject.save()])),
  };
  return pack(header, [
    Int32Array.from(ids),
    Int32Array.from(population.entities.freeIds()),
    ...packed.map(({ bytes }) => bytes),
    ...registered.saveComponents(ids),
    ...state.layers.map((layer) => layer.save()),
  ]);
}

/** The values of the first `count` ids, and blanks for the rest; nothing if all are blank. */
function packColumn(
  { array, stride, blank }: Column,
  ids: readonly number[],
  count: number,
): Uint8Array | undefined {
  const { buffer } = new ARRAY_TYPES[typeNameOf(array)](ids.length * stride).fill(blank);
  // Copied as bits, since a loop that meets eight types of array is several times as slow.
  const Bits = array.BYTES_PER_ELEMENT >= 4 ? Int32Array : Uint8Array;
  const from = new Bits(
    array.buffer as ArrayBuffer,
    array.byteOffset,
    array.byteLength / Bits.BYTES_PER_ELEMENT,
  );
  const to = new Bits(buffer);
  const each = (stride * array.BYTES_PER_ELEMENT) / Bits.BYTES_PER_ELEMENT;
  let changed = 0;
  for (let i = 0, at = 0; i < count; i++) {
    for (let source = ids[i] * each, end = at + each; at < end; at++, source++) {
      changed |= to[at] ^ from[source];
      to[at] = from[source];
    }
  }
  return changed === 0 ? undefined : new Uint8Array(buffer);
}
