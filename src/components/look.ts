import type { FieldsOf } from './optional-component.js';

/** How one agent differs from its species' look. It is saved, and no part of the hash. */
export interface LookComponent {
  /** `0xff8800`, or -1 for the species' own. */
  readonly tint: Int32Array;
  /** Multiples of the species' own. */
  readonly alpha: Float32Array;
  readonly scale: Float32Array;
  /** These three stand for names, and 0 for none. Set them through `setLook` and `play`. */
  readonly frame: Uint16Array;
  readonly variant: Uint16Array;
  readonly action: Uint16Array;
  /** The tick at which its action began. */
  readonly playedAt: Uint32Array;
  /** The tick at which its flash ends. */
  readonly flashUntil: Uint32Array;
}

export const NO_TINT = -1;

const MULTIPLE = { Type: Float32Array, blank: 1, hashed: false };
const NAME = { Type: Uint16Array, hashed: false };
const TICK = { Type: Uint32Array, hashed: false };

export const LOOK_FIELDS: FieldsOf<LookComponent> = {
  tint: { Type: Int32Array, blank: NO_TINT, hashed: false },
  alpha: MULTIPLE,
  scale: MULTIPLE,
  frame: NAME,
  variant: NAME,
  action: NAME,
  playedAt: TICK,
  flashUntil: TICK,
};
