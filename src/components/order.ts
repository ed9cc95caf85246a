/** The order that an agent is carrying out. Removing the component cancels it, and all that are queued. */
export interface OrderComponent {
  /** The goal; in a chase, where the quarry is. A `z` of -1 leaves the height alone. */
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly z: Float32Array;
  /** The quarry's id, or 0. */
  readonly agent: Int32Array;
  /** Where this agent is making for: its own place in a group or a formation, or else the goal. */
  readonly placeX: Float32Array;
  readonly placeY: Float32Array;
  /** Pixels still to go, as of when it was last aimed. */
  readonly distance: Float32Array;
}

export const ANY_HEIGHT = -1;
