import type { FieldsOf } from '../../components/optional-component.js';
import { ANY_HEIGHT, type OrderComponent } from '../../components/order.js';

/** The component with the fields that only the `orders` system needs. */
export interface OrderColumns extends OrderComponent {
  readonly stage: Uint8Array;
  readonly quarrySerial: Uint32Array;
  /** Its position in the agent's queue of orders, counted from 1. With 0 the agent has no other. */
  readonly index: Int32Array;
  /** The radius of the ground that all who share its goal will cover, in pixels. 0 if it has the goal to itself. */
  readonly groupRadius: Float32Array;
  /** Pixels from the goal to its body at which it is there, or 0. */
  readonly within: Float32Array;
  /** 1 once its slot stands in for a goal that cannot be reached. */
  readonly cutOff: Uint8Array;
  /** Ticks for which it has stood at the end of its path without the order ending. */
  readonly waited: Int32Array;
  /** In a formation: the number of its move, its offset, and how far it is behind its slot, in pixels. */
  readonly move: Int32Array;
  readonly ahead: Float32Array;
  readonly aside: Float32Array;
  readonly lag: Float32Array;
  /** The unit vector to face on arrival, or 0. */
  readonly facingX: Float32Array;
  readonly facingY: Float32Array;
}

// Values of `stage`.
export const FRESH = 0;
/** On its way to the goal that it may share with others. */
export const TRAVELLING = 1;
/** On the last stretch, to its own slot. */
export const TO_SLOT = 2;
/** On its way to the goal itself, since its slot cannot be reached. */
export const STRAGGLING = 3;
export const CHASING = 4;
/** Waiting for its formation's way to be found, and then keeping its slot along it. */
export const FORMING_UP = 5;
export const IN_FORMATION = 6;

const NUMBER = { Type: Float32Array };

export const ORDER_FIELDS: FieldsOf<OrderColumns> = {
  x: NUMBER,
  y: NUMBER,
  z: { Type: Float32Array, blank: ANY_HEIGHT },
  agent: { Type: Int32Array, hashed: false },
  placeX: NUMBER,
  placeY: NUMBER,
  distance: NUMBER,
  stage: { Type: Uint8Array },
  quarrySerial: { Type: Uint32Array },
  index: { Type: Int32Array },
  groupRadius: NUMBER,
  within: NUMBER,
  cutOff: { Type: Uint8Array },
  waited: { Type: Int32Array },
  move: { Type: Int32Array },
  ahead: NUMBER,
  aside: NUMBER,
  lag: NUMBER,
  facingX: NUMBER,
  facingY: NUMBER,
};
