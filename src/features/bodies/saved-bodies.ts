// What a body keeps from tick to tick lies in the kernel. Columns carry it into saves and hashes, and back.
import type { Columns } from '../../components/columns.js';
import type { BodiesKernel } from '../../kernels/bodies-kernel.js';
import * as k from '../../kernels/bodies-memory.js';
import type { Bodies } from './bodies.js';

const FIELDS = Object.entries({
  'body.driftX': k.DRIFT_X,
  'body.driftY': k.DRIFT_Y,
  'body.swerve': k.SWERVE,
  'body.chosenSwerve': k.CHOSEN_SWERVE,
  'body.pressure': k.PRESSURE,
  'body.spreadX': k.SPREAD_X,
  'body.spreadY': k.SPREAD_Y,
  'body.look': k.LOOK,
  'body.stall': k.STALL,
  'body.faceX': k.FACE_X,
  'body.faceY': k.FACE_Y,
});

/** The lists of neighbours follow from these, so they are saved too. */
const PLACES = [
  ['body.listedX', 'listedXOf'],
  ['body.listedY', 'listedYOf'],
] as const;

const NAMES = [...FIELDS, ...PLACES].map(([name]) => name);

export function hasSavedBodies({ byName }: Columns): boolean {
  for (const name of NAMES) if (byName.has(name)) return true;
  return false;
}

export function saveBodies(columns: Columns, { arrays, settings }: BodiesKernel, bodies: Bodies): void {
  const { records, slotOf } = arrays;
  const ids = arrays.ids.subarray(0, settings.count).filter((id) => bodies.has(id));
  for (const [name, field] of FIELDS) {
    const column = columns.obtain(name, Float32Array).fill(0);
    // Adding 0 makes a negative zero the same in both kernels.
    for (const id of ids) column[id] = records[slotOf[id] * k.BODY_FLOATS + field] + 0;
  }
  for (const [name, places] of PLACES) {
    const column = columns.obtain(name, Float32Array).fill(0);
    for (const id of ids) column[id] = arrays[places][id];
  }
}

/** Gives the first bodies of a world the records that it was restored with, in slots that the first sort will change. */
export function loadBodies({ byName }: Columns, { arrays, settings }: BodiesKernel): void {
  const { records, slotOf } = arrays;
  const ids = arrays.ids.subarray(0, settings.count);
  ids.forEach((id, index) => (slotOf[id] = index + 1));
  for (const [name, field] of FIELDS) {
    const column = byName.get(name)?.array;
    if (column) for (const id of ids) records[slotOf[id] * k.BODY_FLOATS + field] = column[id];
  }
  for (const [name, places] of PLACES) {
    const column = byName.get(name)?.array;
    if (column) for (const id of ids) arrays[places][id] = column[id];
  }
}
