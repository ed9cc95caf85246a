import type { Columns } from '../../components/columns.js';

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

export function obtainBodyColumns(columns: Columns): BodyColumns {
  const floats = FLOATS.map((name) => [name, columns.obtain(`body.${name}`, Float32Array)]);
  return Object.fromEntries([...floats, ['rest', columns.obtain('body.rest', Uint8Array)]]) as BodyColumns;
}
