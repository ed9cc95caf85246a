import type { Scenario } from '../api/scenario.js';
import type { Corpse } from '../api/terrarium.js';
import type { Column } from '../components/columns.js';
import type { Shape } from '../math/geometry.js';
import type { RandomState } from '../math/random.js';
import type { Box } from '../space/colliders.js';
import type { EventName } from '../world/events.js';
import type { ArrayTypeName } from './array-types.js';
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
  /** The options let a column be restored before its owner has asked for it. Versions 1 and 2 lack them. */
  columns: [name: string, type: ArrayTypeName, options?: Pick<Column, 'hashed' | 'blank'>][];
  components: [name: string, fields: [name: string, type: ArrayTypeName, layout?: FieldLayout][]][];
  states: [string, object][];
  streams: [string, RandomState][];
  obstacles: [number, Shape][];
  nextObstacleId: number;
  /** Whether agents have been moved out of the obstacles as they now are. */
  cleared: boolean;
  /** If not, where they have changed since. Absent if that may be anywhere, and before version 3. */
  uncleared?: Box[];
  corpses: Corpse[];
  disabledSystems: string[];
  /** Events that wait for the end of the next tick. */
  events: [EventName, object][];
  /** The behaviours in use that are not built in, though one may have a built-in's name. */
  ownBehaviours: string[];
  /** The game's own features. Versions 1 and 2 lack it. */
  features?: string[];
  /** What each of `world.saved` gave. Version 1 lacks it. */
  subjects?: Record<string, unknown>;
}
