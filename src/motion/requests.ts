import { NAVIGATING, RESTING } from '../components/agent-data.js';
import type { Columns } from '../components/columns.js';
import type { SpeciesState } from '../world/species.js';
import { desired } from './desired-velocity.js';
import type { Detours } from './detours.js';
import { drive } from './drive.js';
import { STANDSTILL } from './standing.js';
import type { UnderWay } from './under-way.js';

/** By id: the weighted sum of the desired velocities, in top speeds; the sum of the weights; and the least limit. */
type RequestColumns = Record<(typeof FIELDS)[number], Float32Array>;

const FIELDS = ['x', 'y', 'z', 'weight', 'limit'] as const;

/**
 * The desired velocities of behaviours and systems, which wait to be driven until all else has been asked of an agent.
 * So a blend can mix them with other forces, and a top speed may be set before or after.
 */
export class Requests {
  /** Set this to the weight of the request, then call `add`. */
  weight = 0.5;
  private made?: RequestColumns;

  constructor(private readonly motion: UnderWay & { readonly detours: Detours }) {}

  /** Asks for `desired`, or for a stop. */
  add(species: SpeciesState, id: number, moves: boolean): void {
    const { world } = this.motion;
    const { x, y, z, weight, limit } = (this.made ??= obtain(world.columns));
    if (!(this.weight > 0)) return;
    if (moves) desired.limitSpeed(this.motion, species, id);
    const most = !moves ? 0 : species.cellular ? Infinity : Math.max(desired.limit, STANDSTILL);
    const share = moves ? desired.share * this.weight : 0;
    x[id] += desired.x * share;
    y[id] += desired.y * share;
    z[id] += desired.z * share;
    limit[id] = weight[id] > 0 ? Math.min(limit[id], most) : most;
    weight[id] += this.weight;
    world.data.intent[id] |= NAVIGATING;
    species.intents |= NAVIGATING;
  }

  /** Drives those of a species that have asked. */
  drive(species: SpeciesState): void {
    if (!(species.intents & NAVIGATING)) return;
    const { world, control, yielders, detours } = this.motion;
    const { roster, intent, force, topSpeed } = world.data;
    const { x, y, z, weight, limit } = (this.made ??= obtain(world.columns));
    species.intents &= ~NAVIGATING;
    for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
      const id = roster[i];
      if (!(intent[id] & NAVIGATING)) continue;
      intent[id] &= ~(NAVIGATING | RESTING);
      if (limit[id] > 0) {
        // A cellular mover still has the top speed of its last rest.
        if (topSpeed[id] === Math.fround(STANDSTILL)) topSpeed[id] = 0;
        // Nothing else that its behaviour wants may keep it in another's way, or turn it from a detour.
        if (yielders.has(id) || detours.has(id)) force.x[id] = force.y[id] = 0;
        const contested = force.x[id] !== 0 || force.y[id] !== 0 || force.z[id] !== 0;
        desired.x = x[id] / weight[id];
        desired.y = y[id] / weight[id];
        desired.z = z[id] / weight[id];
        desired.share = 1;
        desired.limit = limit[id];
        desired.weight = contested && !control.has(id) ? weight[id] : 0;
        desired.normalise();
        drive(world, species, id);
      } else {
        // It stops whatever else in a blend steers it, but not against a fright.
        intent[id] |= RESTING;
        species.intents |= RESTING;
        if (topSpeed[id] >= 0) topSpeed[id] = STANDSTILL;
      }
      x[id] = y[id] = z[id] = weight[id] = limit[id] = 0;
    }
  }
}

function obtain(columns: Columns): RequestColumns {
  return Object.fromEntries(
    FIELDS.map((field) => [field, columns.obtain(`request.${field}`, Float32Array)]),
  ) as RequestColumns;
}
