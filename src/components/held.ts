import type { FieldsOf } from './optional-component.js';

/** A tag: the agent keeps its present behaviour, whatever its species' table and switches say. */
export type HeldComponent = Record<string, never>;

export const HELD_FIELDS: FieldsOf<HeldComponent> = {};
