import type { Point } from '../math/geometry.js';
import { confine } from '../space/bounds.js';
import { speed } from '../space/shape-schemas.js';
import { having, parse } from '../validation/schema.js';
import { requireAgent } from '../world/lookup.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';

/** The share of an impulse that is lost a second, as a rate. */
const DRAG = 8;
/** Pixels a second below which an impulse is over. */
const SPENT = 1;
/** The force of an impulse on a cellular mover, beside its last heading's 1. */
const KNOCK = 20;

const velocitySchema = having('a velocity { x, y }', { x: speed, y: speed });

/** The share of an impulse that is left after a tick. */
export function fadeOf(tickRate: number): number {
  return 1 / (1 + DRAG / tickRate);
}

/** Knock-back: a velocity beside an agent's own, which ignores its limits and fades. */
export class Impulses {
  private made?: Record<'x' | 'y', Float32Array>;

  constructor(private readonly world: World) {}

  /** Pixels a second, by entity id. Read it only for a species that is `knocked`. */
  get arrays(): Record<'x' | 'y', Float32Array> {
    const { columns } = this.world;
    return (this.made ??= {
      x: columns.obtain('impulse.x', Float32Array),
      y: columns.obtain('impulse.y', Float32Array),
    });
  }

  add(id: number, velocity: Point): void {
    const species = requireAgent(this.world, id, 'impulse');
    const { x, y } = parse(velocitySchema, velocity, 'impulse: velocity');
    this.arrays.x[id] += x;
    this.arrays.y[id] += y;
    species.knocked = true;
    this.world.optional.Asleep.remove(id);
  }

  /** For cellular movers, an impulse outweighs all else for as long as it is faster than a walk. */
  driveHops({ bins, settings }: SpeciesState): void {
    const { x, y } = this.arrays;
    const { roster, force, topSpeed } = this.world.data;
    const weakest = Math.max(settings.speed / 2, 4 * this.world.lattice.pitchX);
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
    const { x, y } = this.arrays;
    const { data, shape, tickRate } = this.world;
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
