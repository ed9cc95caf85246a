import type { Sensed } from '../kernels/kernels.js';
import { sortIntoBins } from '../state/finder.js';
import type { Kind, State } from '../state/state.js';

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
    if (prepare(state, kind, threats)) kernels.senseNearest(kind.bins, vision, threats, data.threat, work);
    if (prepare(state, kind, preySensed))
      kernels.senseNearest(kind.bins, vision, preySensed, data.prey, work);
  }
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
