import type { Scenario } from '../api/scenario.js';
import type { Column } from '../components/columns.js';
import { BUILT_IN_BEHAVIOURS } from '../features/behaviours/built-in.js';
import { TerrariumError } from '../validation/errors.js';
import type { World } from '../world/world.js';
import { ARRAY_TYPES, typeNameOf } from './array-types.js';
import { pack } from './container.js';
import type { SaveHeader } from './header.js';
import type { Registered } from './registered.js';

/** The parts of a simulation that a save holds. */
export interface Saveable {
  readonly state: World;
  readonly registered: Registered;
  readonly runner: { readonly disabled: Set<string> };
  destroy(): void;
}

export function ownBehavioursOf({ species }: World): string[] {
  const blend = species.flatMap(({ behaviours }) => behaviours.flatMap(({ blend }) => blend));
  const own = blend.filter(({ behaviour }) => !BUILT_IN_BEHAVIOURS.includes(behaviour));
  return [...new Set(own.map(({ behaviour }) => behaviour.name))];
}

export function writeSave(sim: Saveable, scenario: Scenario, features: string[]): Uint8Array {
  const { state: world, registered, runner } = sim;
  const { population, columns, obstacles } = world;
  if (population.held)
    throw new TerrariumError(
      "save: a system or a loop over agents is running. Save between ticks, or on the 'ticked' event.",
    );
  const agents = population.list(world.species);
  const ids = [...agents, ...population.dead, ...registered.otherHolders()];

  const packed = [...columns.current()].flatMap(([name, column]) => {
    const count = name.startsWith('component.') ? ids.length : agents.length + population.dead.length;
    const bytes = packColumn(column, ids, count);
    return bytes ? [{ name, column, bytes }] : [];
  });

  const header: SaveHeader = {
    scenario,
    tick: world.tick,
    lastSerial: population.lastSerial,
    sensedSerial: world.population.sensedSerial,
    idLimit: columns.idLimit,
    counts: world.species.map((species) => species.living),
    dead: population.dead.length,
    columns: packed.map(({ name, column: { array, hashed, blank } }) => [
      name,
      typeNameOf(array),
      { hashed, blank },
    ]),
    components: registered.describeComponents(),
    states: registered.saveStates(),
    streams: world.streams.save(),
    obstacles: [...obstacles.shapes],
    nextObstacleId: obstacles.nextId,
    cleared: world.clearedRevision === obstacles.revision,
    uncleared: obstacles.map
      .changesSince(world.clearedRevision)
      ?.map(({ left, top, right, bottom }) => ({ left, top, right, bottom })),
    corpses: world.corpses,
    disabledSystems: [...runner.disabled],
    events: world.events.queue,
    features,
    ownBehaviours: ownBehavioursOf(world),
    subjects: Object.fromEntries([...world.saved].map(([name, subject]) => [name, subject.save()])),
  };
  return pack(header, [
    Int32Array.from(ids),
    Int32Array.from(population.entities.freeIds()),
    ...packed.map(({ bytes }) => bytes),
    ...registered.saveComponents(ids),
    ...world.layers.map((layer) => layer.save()),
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
