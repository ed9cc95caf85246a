import type { Vectors } from '../math/arrays.js';
import type { LookComponent } from './look.js';
import type { OrderComponent } from './order.js';
import type { TraitsComponent } from './traits.js';

/** A tag: the agent keeps its present behaviour, whatever its species' table and switches say. */
export type HeldComponent = Record<string, never>;

/** The agents' bitECS components: typed arrays indexed by entity id. They never move or grow. */
export interface Components {
  /** Pixels. */
  readonly Position: Vectors;
  /** Where the agent was a tick ago, to interpolate from. It may lie across a wrapping edge. */
  readonly PreviousPosition: Vectors;
  /** Pixels a second. */
  readonly Velocity: Vectors;
  /** The unit vector that the agent faces, even at rest. */
  readonly Heading: Vectors;
  /** A cellular mover's cell, `row * columns + column`; the spatial bin of any other agent. */
  readonly CellIndex: { readonly value: Int32Array };
  /** An index into the species' `behaviours`. */
  readonly Behaviour: { readonly current: Uint8Array };
  /**
   * `species` indexes `sim.species`. `serial` counts births from 1 and, unlike an id, is never reused.
   * `bornAt` is the tick at which its age was 0.
   */
  readonly Identity: {
    readonly species: Uint8Array;
    readonly serial: Uint32Array;
    readonly puppet: Uint8Array;
    readonly bornAt: Int32Array;
  };
  /** Stays 0 in a species without `energy`. */
  readonly Energy: { readonly value: Float32Array };

  // Only some agents have these. Each is allocated when it is first read, so they are not enumerable.
  readonly Order: OrderComponent;
  readonly Held: HeldComponent;
  /** On those that hold their position: see `setAnchored`. It has no fields. */
  readonly Anchored: Record<string, never>;
  /** On those that sleep: see `setAsleep`. It has no fields. */
  readonly Asleep: Record<string, never>;
  readonly Traits: TraitsComponent;
  readonly Look: LookComponent;
  /** On those whose species has `health`. Write both to make one agent tougher. */
  readonly Health: { readonly value: Float64Array; readonly max: Float64Array };
  /** On those that were born. `generation` is one more than the parent's, and reads 0 for the rest. */
  readonly Lineage: { readonly generation: Uint32Array };
}
