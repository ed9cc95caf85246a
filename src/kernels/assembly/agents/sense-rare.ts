import {
  Bins,
  LIST_ADDRESS,
  RECORD_ID,
  RECORD_VX,
  RECORD_VY,
  RECORD_VZ,
  RECORD_Y,
  RECORD_Z,
  SENSED_BYTES,
} from '../../generated/memory';
import { ownBins, recordBytes, tableOf, world } from './layout';
import { findSpans, loadGroup } from './group';

// @inline
function offsetFrom(observer: usize, coordinate: f32, size: f32): f32 {
  const offset = coordinate - load<f32>(observer);
  return world.wrap && abs(offset) > size * 0.5 ? offset - copysign(size, offset) : offset;
}

/**
 * Gives what `senseNearest` does, from the other side: each agent on the list shows itself to the observers around
 * it, whose bins are `ownBins`. That is far less work when the list is short. Returns the pairs checked.
 */
export function senseRare(sight: f32, reach: f32, view: f32, listEnd: usize, out: usize): f64 {
  const deep = world.deep != 0;
  const bytes = recordBytes(deep);
  const sorted = world.sorted;
  const limit = world.binLimit;
  let pairs: i64 = 0;
  // The limit hides those looked for, never those who look.
  world.binLimit = i32.MAX_VALUE;

  for (let entry = <usize>LIST_ADDRESS; entry < listEnd; entry += SENSED_BYTES) {
    const bins = changetype<Bins>(entry);
    let bin = tableOf(bins);
    for (let slot = bins.start, end = slot + bins.count; slot < end; slot++) {
      while (load<i32>(bin, 4) <= slot) bin += 4;
      if (slot - load<i32>(bin) >= limit) continue;
      const record = sorted + <usize>slot * bytes;
      loadGroup(slot, slot + 1, reach);
      for (let span = world.spans, spansEnd = findSpans(ownBins); span < spansEnd; span += 8) {
        for (let at = load<i32>(span), last = load<i32>(span, 4); at < last; at++) {
          pairs++;
          const observer = sorted + <usize>at * bytes;
          const dx = offsetFrom(observer, load<f32>(record), world.width);
          const dy = offsetFrom(observer + RECORD_Y * 4, load<f32>(record, RECORD_Y * 4), world.height);
          const dz: f32 = deep ? load<f32>(record, 20) - load<f32>(observer, RECORD_Z * 4) : 0;
          const squared = dx * dx + dy * dy + dz * dz;
          if (!(squared <= sight * sight)) continue;
          if (view > -1) {
            const vx = load<f32>(observer, RECORD_VX * 4);
            const vy = load<f32>(observer, RECORD_VY * 4);
            const vz: f32 = deep ? load<f32>(observer, RECORD_VZ * 4) : 0;
            const ahead = dx * vx + dy * vy + dz * vz;
            if (!(ahead * abs(ahead) >= squared * ((vx * vx + vy * vy + vz * vz) * view))) continue;
          }
          const result = out + (load<usize>(observer, RECORD_ID * 4) << 2);
          const best = world.scratch + ((<usize>at) << 2);
          if (load<i32>(result) != 0 && squared >= load<f32>(best)) continue;
          store<i32>(result, load<i32>(record, RECORD_ID * 4));
          store<f32>(best, squared);
        }
      }
    }
  }
  world.binLimit = limit;
  return <f64>pairs;
}
