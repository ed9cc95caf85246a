import { confine } from '../space/bounds.js';
import type { SpeciesState, State } from '../terrarium/state.js';

/** The share of an impulse that is lost a second, as a rate. */
const DRAG = 8;
/** Pixels a second below which an impulse is over. */
const SPENT = 1;
/** The force of an impulse on a cellular mover, beside its last heading's 1. */
const KNOCK = 20;

/** The share of an impulse that is left after a tick. */
export function fadeOf(tickRate: number): number {
  return 1 / (1 + DRAG / tickRate);
}

/** Knock-back: a velocity beside an agent's own, which ignores its limits and fades. */
export class Impulses {
  /** Pixels a second, by entity id. */
  readonly x: Float32Array;
  readonly y: Float32Array;

  constructor(private readonly state: State) {
    this.x = state.columns.obtain('impulse.x', Float32Array);
    this.y = state.columns.obtain('impulse.y', Float32Array);
  }

  /** For cellular movers, an impulse outweighs all else for as long as it is faster than a walk. */
  driveHops({ bins, settings }: SpeciesState): void {
    const { x, y } = this;
    const { roster, force, topSpeed } = this.state.data;
    const weakest = Math.max(settings.speed / 2, 4 * this.state.lattice.pitchX);
    for (let i = bins.start, end = i + bins.count; i < end; i++) {
      const id = roster[i];
      const knock = Math.sqrt(x[id] * x[id] + y[id] * y[id]);
      if (knock <= weakest) continue;
      force.x[id] += (KNOCK * x[id]) / knock;
      force.y[id] += (KNOCK * y[id]) / knock;
      topSpeed[id] = Math.max(knock, settings.speed);
    }
  }

  /** Moves Boids by their impulse, and fades it. Cellular movers have taken theirs as a hop. */
  carry(species: SpeciesState): void {
    const { x, y } = this;
    const { data, shape, tickRate } = this.state;
    const { roster, position, mover } = data;
    const fade = fadeOf(tickRate);
    species.knocked = false;
    for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
      const id = roster[i];
      if (x[id] === 0 && y[id] === 0) continue;
      species.knocked = true;
      if (mover[id] !== 0 && !species.cellular) {
        position.x[id] = confine(position.x[id] + x[id] / tickRate, shape.width, shape.wrap);
        position.y[id] = confine(position.y[id] + y[id] / tickRate, shape.height, shape.wrap);
      }
      const spent = Math.abs(x[id]) + Math.abs(y[id]) < SPENT;
      x[id] = spent ? 0 : x[id] * fade;
      y[id] = spent ? 0 : y[id] * fade;
    }
  }
}
