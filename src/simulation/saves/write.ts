import { $internal, hasComponent } from 'bitecs';
import type { InternalWorld } from 'bitecs';
import type { Shape } from '../../api/geometry.js';
import type { Scenario } from '../../api/scenario.js';
import type { Corpse } from '../../api/terrarium.js';
import { BUILT_IN_BEHAVIOURS } from '../../behaviours/built-in.js';
import type { RandomState } from '../../math/random.js';
import type { EventName } from '../../state/events.js';
import type { State } from '../../state/state.js';
import { TerrariumError } from '../../validation/errors.js';
import { ARRAY_TYPES, typeNameOf } from '../extensions.js';
import type { Extensions } from '../extensions.js';
import { pack } from './container.js';

export type ArrayTypeName = keyof typeof ARRAY_TYPES;

/**
 * Version 1. The blocks are, in order: the saved ids (agents by species and age, then other entities); the ids
 * that bitECS will hand out next; one for each column, a value for each saved id; one for each component, a byte
 * for each saved id that tells whether it has it; and one for each layer.
 */
export interface SaveHeader {
  scenario: Scenario;
  tick: number;
  lastSerial: number;
  sensedSerial: number;
  idLimit: number;
  /** How many agents each species has. */
  counts: number[];
  columns: [name: string, type: ArrayTypeName][];
  components: [name: string, fields: [name: string, type: ArrayTypeName][]][];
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
}

export function ownBehavioursOf({ kinds }: State): string[] {
  const parts = kinds.flatMap(({ rules }) => rules.activities.flatMap((activity) => activity.parts));
  const own = parts.filter(({ behaviour }) => !BUILT_IN_BEHAVIOURS.includes(behaviour));
  return [...new Set(own.map(({ behaviour }) => behaviour.name))];
}

export function writeSave(
  state: State,
  extensions: Extensions,
  scenario: Scenario,
  disabledSystems: string[],
): Uint8Array {
  const { population, columns, obstacles } = state;
  if (population.held)
    throw new TerrariumError(
      "save: a system or a loop over agents is running. Save between ticks, or on the 'ticked' event.",
    );
  const agents = population.list(state.kinds);
  const ids = [...agents, ...extensions.otherHolders()];
  const { dense, aliveCount } = (population.world as InternalWorld)[$internal].entityIndex;
  const typeOf = (array: unknown): ArrayTypeName => typeNameOf(array) as ArrayTypeName;

  const packed = [...columns.byName].flatMap(([name, { array, stride }]) => {
    const values = new ARRAY_TYPES[typeOf(array)](ids.length * stride);
    const count = name.startsWith('component.') ? ids.length : agents.length;
    for (let i = 0; i < count; i++)
      for (let at = 0; at < stride; at++) values[i * stride + at] = array[ids[i] * stride + at];
    const bytes = new Uint8Array(values.buffer);
    return bytes.every((byte) => byte === 0) ? [] : [{ name, type: typeOf(array), bytes }];
  });
  const components = [...extensions.components];

  const header: SaveHeader = {
    scenario,
    tick: state.tick,
    lastSerial: population.lastSerial,
    sensedSerial: state.sensedSerial,
    idLimit: columns.idLimit,
    counts: state.kinds.map((kind) => kind.living),
    columns: packed.map(({ name, type }) => [name, type]),
    components: components.map(([name, component]) => [
      name,
      Object.entries(component).map(([field, array]) => [field, typeOf(array)]),
    ]),
    states: extensions.saveStates(),
    streams: state.streams.save(),
    obstacles: [...obstacles.shapes],
    nextObstacleId: obstacles.nextId,
    cleared: state.clearedRevision === obstacles.revision,
    corpses: state.corpses,
    disabledSystems,
    events: state.events.queue,
    ownBehaviours: ownBehavioursOf(state),
  };
  return pack(header, [
    ...[ids, dense.slice(aliveCount)].map((list) => new Uint8Array(Int32Array.from(list).buffer)),
    ...packed.map(({ bytes }) => bytes),
    ...components.map(([, component]) =>
      Uint8Array.from(ids, (id) => +hasComponent(population.world, id, component)),
    ),
    ...state.layers.map((layer) => layer.save()),
  ]);
}
