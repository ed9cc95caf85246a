import type { Columns } from '../components/columns.js';
import type { State } from '../terrarium/state.js';

/** Bits of `rest`: its last step moved it nowhere, and it has given up a wish that those ahead leave no room for. */
export const STILL = 1;
export const HELD_UP = 2;

const FLOATS = [
  'driftX',
  'driftY',
  'swerve',
  'pressure',
  'spreadX',
  'spreadY',
  'look',
  'stall',
  'faceX',
  'faceY',
] as const;

/**
 * What a solid body keeps from tick to tick, by entity id. Drift is in pixels a second, the face is a unit vector,
 * and kernels/bodies-memory.ts describes the others.
 */
export type BodyColumns = Readonly<Record<(typeof FLOATS)[number], Float32Array> & { rest: Uint8Array }>;

/** Made by whoever asks first, since a restored world has values in them before any body has been solved. */
export function bodyColumnsOf(state: State): BodyColumns {
  return (state.bodyColumns ??= obtainBodyColumns(state.columns));
}

function obtainBodyColumns(columns: Columns): BodyColumns {
  const floats = FLOATS.map((name) => [name, columns.obtain(`body.${name}`, Float32Array)]);
  return Object.fromEntries([...floats, ['rest', columns.obtain('body.rest', Uint8Array)]]) as BodyColumns;
}
