import { reachOf } from '../kernels/kernels.js';
import type { Sensed } from '../kernels/kernels.js';
import { RECORD_X, RECORD_Y } from '../kernels/memory.js';
import { Window } from '../kernels/twin/window.js';
import { sortIntoBins } from '../state/finder.js';
import type { Kind, State } from '../state/state.js';

/** Observers for each agent looked for, from which it pays to search from the other side. */
const RARE = 200;
/** The most agents looked for that are searched around, one by one. */
const FEW = 64;

/** The one pass over pairs: writes each agent's flock summary, nearest threat and nearest prey. */
export function sensing(state: State): void {
  const { data, kernels, work } = state;
  state.sensedSerial = state.population.lastSerial;
  data.threat.fill(0, 0, state.population.idEnd);
  data.prey.fill(0, 0, state.population.idEnd);

  for (const kind of state.kinds) {
    const { vision, flock, threats, preySensed, latticeOnly } = kind.rules;
    const { start, count } = kind.bins;
    if (count === 0) continue;
    if (!latticeOnly && prepare(state, kind, flock))
      kernels.senseFlock(start, start + count, vision, flock, work);
    if (prepare(state, kind, threats)) senseNearest(state, kind, threats, data.threat);
    if (prepare(state, kind, preySensed)) senseNearest(state, kind, preySensed, data.prey);
  }
}

/** When those looked for are few, only the observers in the bins around them need to look. */
function senseNearest(
  state: State,
  { bins, rules: { vision } }: Kind,
  sensed: readonly Sensed[],
  out: Int32Array,
): void {
  const { kernels, data, shape, work } = state;
  const sought = sensed.reduce((sum, other) => sum + other.bins.count, 0);
  let budget = shape.search === 'grid' && sought <= FEW && sought * RARE <= bins.count ? bins.count : -1;
  const runs: number[] = [];
  const window = new Window(data, shape.wrap);
  window.reachX = window.reachY = reachOf(vision.sight, shape);
  for (const other of sensed) {
    for (let slot = other.bins.start; slot < other.bins.start + other.bins.count && budget >= 0; slot++) {
      window.x = data.sorted[slot * data.sortedStride + RECORD_X];
      window.y = data.sorted[slot * data.sortedStride + RECORD_Y];
      for (let span = 0, length = window.findSpans(bins); span < length; span += 2) {
        runs.push(data.spans[span], data.spans[span + 1]);
        budget -= data.spans[span + 1] - data.spans[span];
      }
    }
  }
  if (budget < 0) return kernels.senseNearest(bins.start, bins.start + bins.count, vision, sensed, out, work);
  for (let run = 0; run < runs.length; run += 2)
    kernels.senseNearest(runs[run], runs[run + 1], vision, sensed, out, work);
}

/** Bins the observers and those that they look for, if there is anyone to find. */
function prepare(state: State, observer: Kind, sensed: readonly Sensed[]): boolean {
  if (!sensed.some(({ bins }) => bins.count > 0)) return false;
  for (const kind of state.kinds) {
    const needed = kind === observer || sensed.some(({ bins }) => bins === kind.bins);
    if (needed && kind.binned !== 'fresh') sortIntoBins(state, kind);
  }
  return true;
}
