import type { FieldsOf } from '../../components/optional-component.js';
import { ANY_HEIGHT, type OrderComponent } from '../../components/order.js';

/** The component with the fields that only the `orders` system needs. */
export interface OrderColumns extends OrderComponent {
  readonly stage: Uint8Array;
  readonly quarrySerial: Uint32Array;
  /** Which of its itinerary's legs this is, counted from 1. With 0 it has no itinerary. */
  readonly leg: Int32Array;
  /** The radius of the ground that all who share its goal will cover, in pixels. */
  readonly room: Float32Array;
  /** 1 once its place stands in for a goal that cannot be reached. */
  readonly cutOff: Uint8Array;
  /** The least distance so far, and the ticks since it last fell. */
  readonly nearest: Float32Array;
  readonly stalled: Float32Array;
  /** Ticks for which a chaser keeps its velocity, and is not aimed. */
  readonly coasting: Uint8Array;
  /** In a formation: the number of its march, its offset, and how far it is behind its place, in pixels. */
  readonly march: Int32Array;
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
/** The same, but the first of them has drawn near, and all have been given places. */
export const APPROACHING = 2;
/** On the last stretch, to its own place. */
export const PLACED = 3;
export const CHASING = 4;
/** Waiting for its formation's way to be found, and then keeping its place along it. */
export const MUSTERING = 5;
export const MARCHING = 6;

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
  leg: { Type: Int32Array },
  room: NUMBER,
  cutOff: { Type: Uint8Array },
  nearest: NUMBER,
  stalled: NUMBER,
  coasting: { Type: Uint8Array },
  march: { Type: Int32Array },
  ahead: NUMBER,
  aside: NUMBER,
  lag: NUMBER,
  facingX: NUMBER,
  facingY: NUMBER,
};
