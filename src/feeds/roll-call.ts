// Who has left the mirror and who has come: the ids of the first, and the ids, serials and species of the second.
// An agent that changes species does both.
import type { World } from '../world/world.js';
import { damaged, refusal, type ByteReader, type ByteWriter } from './bytes.js';
import { JUMPED, RECORD, SERIAL, SPECIES_SHIFT, speciesIn, STATE } from './track.js';

export interface RollCall {
  readonly left: readonly number[];
  readonly came: readonly number[];
}

/** `shown` tells by id who should be in the mirror now. */
export function writeRollCall(out: ByteWriter, track: Int32Array, world: World, shown: Uint8Array): RollCall {
  const { serial, speciesIndex } = world.data;
  const left: number[] = [];
  const came: number[] = [];
  for (let id = 1, end = world.population.idEnd; id < end; id++) {
    const had = track[id * RECORD + SERIAL];
    const has = shown[id] ? serial[id] | 0 : 0;
    if (has === had && (has === 0 || speciesIn(track[id * RECORD + STATE]) === speciesIndex[id])) continue;
    if (had !== 0) left.push(id);
    if (has !== 0) came.push(id);
    enter(track, id, has, speciesIndex[id]);
  }
  out.ids(left);
  out.ids(came);
  came.forEach((id, i) => {
    out.signed(serial[id] - (i > 0 ? serial[came[i - 1]] : 0));
    out.varint(speciesIndex[id]);
  });
  return { left, came };
}

/** The ids alone, so that room can be made for their records. */
export function readRollCall(body: ByteReader, idLimit: number): RollCall {
  const [left, came] = [body.ids(), body.ids()];
  const highest = came.at(-1) ?? 0;
  if (highest < idLimit) return { left, came };
  throw refusal(
    `the feed has an agent with the id ${highest}, past the mirror's idLimit of ${idLimit}. Give createMirror the simulation's scenario and options.otherEntities.`,
  );
}

/** Returns the serials of those that have left. */
export function readArrivals(
  body: ByteReader,
  track: Int32Array,
  { left, came }: RollCall,
  speciesCount: number,
): Set<number> {
  const gone = new Set<number>();
  for (const id of left) {
    if (!track[id * RECORD + SERIAL]) throw damaged(`agent ${id} leaves, and was not there`);
    gone.add(track[id * RECORD + SERIAL]);
    enter(track, id, 0, 0);
  }
  let serial = 0;
  for (const id of came) {
    serial = (serial + body.signed()) | 0;
    const species = body.varint();
    if (track[id * RECORD + SERIAL] !== 0 || serial === 0 || species >= speciesCount)
      throw damaged(`agent ${id} cannot come`);
    enter(track, id, serial, species);
  }
  return gone;
}

function enter(track: Int32Array, id: number, serial: number, species: number): void {
  track.fill(0, id * RECORD, (id + 1) * RECORD);
  track[id * RECORD + SERIAL] = serial;
  track[id * RECORD + STATE] = JUMPED | (species << SPECIES_SHIFT);
}
