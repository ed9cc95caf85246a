import type { KernelMemory } from '../kernels/memory.js';
import type { Vectors } from '../math/arrays.js';
import type { Columns } from './columns.js';
import type { Components } from './components.js';

/** Values of `status`. A newborn exists, but systems do not meet it until the running one has ended. */
export const ABSENT = 0;
export const LIVING = 1;
export const NEWBORN = 2;

/** Bits of `intent`: what an agent has asked of a later system. */
export const ENTERING = 1;
export const HUNTING = 2;
export const INVITING = 4;
export const COURTING = 8;
export const RESTING = 16;
/** It follows a route in this tick, which keeps it clear of walls. */
export const ROUTED = 32;
/** It has a desired velocity that waits to be driven. */
export const NAVIGATING = 64;

/** All that is known of the agents, by entity id. */
export interface AgentData extends KernelMemory {
  readonly status: Uint8Array;
  readonly speciesIndex: Uint8Array;
  readonly puppet: Uint8Array;
  readonly intent: Uint8Array;
  /** A target is valid only while the agent with that id still has that serial. */
  readonly target: Int32Array;
  readonly targetSerial: Uint32Array;
  /** Ticks. */
  readonly bornAt: Int32Array;
  readonly nextRollAt: Int32Array;
  readonly fedUntil: Int32Array;
}

export function createAgentData(memory: KernelMemory, columns: Columns): AgentData {
  const adoptAll = (name: string, vectors: Vectors): void => {
    for (const axis of ['x', 'y', 'z'] as const) columns.adopt(`${name}.${axis}`, vectors[axis]);
  };
  adoptAll('position', memory.position);
  adoptAll('previous', memory.previous);
  adoptAll('velocity', memory.velocity);
  adoptAll('heading', memory.heading);
  adoptAll('force', memory.force);
  columns.adopt('topSpeed', memory.topSpeed);
  columns.adopt('mover', memory.mover);
  columns.adopt('behaviour', memory.behaviour);
  columns.adopt('cellIndex', memory.cellIndex, { hashed: false });
  columns.adopt('threat', memory.threat, { hashed: false });
  columns.adopt('prey', memory.prey, { hashed: false });
  columns.adopt('senses', memory.senses, { stride: memory.sensesStride, hashed: false });
  return {
    ...memory,
    status: new Uint8Array(columns.idLimit),
    speciesIndex: columns.obtain('species', Uint8Array),
    serial: columns.adopt('serial', memory.serial),
    puppet: columns.obtain('puppet', Uint8Array),
    intent: columns.obtain('intent', Uint8Array),
    energy: columns.adopt('energy', memory.energy),
    target: columns.adopt('target', new Int32Array(columns.idLimit), { hashed: false }),
    targetSerial: columns.obtain('targetSerial', Uint32Array),
    bornAt: columns.obtain('bornAt', Int32Array),
    nextRollAt: columns.obtain('nextRollAt', Int32Array),
    fedUntil: columns.obtain('fedUntil', Int32Array),
  };
}

export function createComponents(data: AgentData): Components {
  // `OptionalComponents` adds the rest.
  return {
    Position: data.position,
    PreviousPosition: data.previous,
    Velocity: data.velocity,
    Heading: data.heading,
    CellIndex: { value: data.cellIndex },
    Behaviour: { current: data.behaviour },
    Identity: { species: data.speciesIndex, serial: data.serial, puppet: data.puppet, bornAt: data.bornAt },
    Energy: { value: data.energy },
  } as Components;
}
