import type { FieldsOf } from './optional-component.js';

/** Multiples of the species' speeds, radius and sight. They read 1 for an agent without the component. */
export interface TraitsComponent {
  readonly speed: Float32Array;
  readonly size: Float32Array;
  readonly sight: Float32Array;
}

const MULTIPLE = { Type: Float32Array, blank: 1 };

export const TRAITS_FIELDS: FieldsOf<TraitsComponent> = { speed: MULTIPLE, size: MULTIPLE, sight: MULTIPLE };
