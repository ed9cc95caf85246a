import { $internal } from 'bitecs';
import type { InternalWorld } from 'bitecs';
import type { Shape } from '../../api/geometry.js';
import type { Scenario } from '../../api/scenario.js';
import type { Corpse } from '../../api/terrarium.js';
import type { RandomState } from '../../math/random.js';
import type { EventName } from '../../state/events.js';
import { TerrariumError } from '../../validation/errors.js';
import { ARRAY_TYPES, typeNameOf } from '../array-types.js';
import type { ArrayTypeName } from '../array-types.js';
import type { Simulation } from '../simulation.js';
import { pack } from './container.js';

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

export function ownBehavioursOf({ state: { kinds }, registry }: Simulation): string[] {
  const parts = kinds.flatMap(({ rules }) => rules.activities.flatMap((activity) => activity.parts));
  const own = parts.filter(({ behaviour }) => !registry.catalogue.behaviours.includes(behaviour));
  return [...new Set(own.map(({ behaviour }) => behaviour.name))];
}

export function writeSave(sim: Simulation, scenario: Scenario): Uint8Array {
  const { state, extensions, runner } = sim;
  const { population, columns, obstacles } = state;
  if (population.held)
    throw new TerrariumError(
      "save: a system or a loop over agents is running. Save between ticks, or on the 'ticked' event.",
    );
  const agents = population.list(state.kinds);
  const ids = [...agents, ...(extensions?.otherHolders() ?? [])];
  const { dense, aliveCount } = (population.world as InternalWorld)[$internal].entityIndex;

  const packed = [...columns.byName].flatMap(([name, { array, stride }]) => {
    const type = typeNameOf(array);
    const values = new ARRAY_TYPES[type](ids.length * stride);
    const count = name.startsWith('component.') ? ids.length : agents.length;
    for (let i = 0; i < count; i++)
      for (let at = 0; at < stride; at++) values[i * stride + at] = array[ids[i] * stride + at];
    const bytes = new Uint8Array(values.buffer);
    return bytes.every((byte) => byte === 0) ? [] : [{ name, type, bytes }];
  });

  const header: SaveHeader = {
    scenario,
    tick: state.tick,
    lastSerial: population.lastSerial,
    sensedSerial: state.sensedSerial,
    idLimit: columns.idLimit,
    counts: state.kinds.map((kind) => kind.living),
    columns: packed.map(({ name, type }) => [name, type]),
    components: extensions?.describeComponents() ?? [],
    states: extensions?.saveStates() ?? [],
    streams: state.streams.save(),
    obstacles: [...obstacles.shapes],
    nextObstacleId: obstacles.nextId,
    cleared: state.clearedRevision === obstacles.revision,
    corpses: state.corpses,
    disabledSystems: [...runner.disabled],
    events: state.events.queue,
    ownBehaviours: ownBehavioursOf(sim),
  };
  return pack(header, [
    Int32Array.from(ids),
    Int32Array.from(dense.slice(aliveCount)),
    ...packed.map(({ bytes }) => bytes),
    ...(extensions?.saveHolders(ids) ?? []),
    ...state.layers.map((layer) => layer.save()),
  ]);
}
