import type { Terrarium } from '../../api/terrarium.js';
import type { PlacedView } from '../coordinates/placement.js';
import { WalkCycles } from '../looks/walk-cycles.js';

/** What every species is drawn from in one frame. */
export class RenderState {
  /** Where this frame lies between the tick before last (0) and the last (1). */
  blend = 1;
  private cycles?: WalkCycles;

  constructor(
    readonly view: PlacedView,
    readonly sim: Terrarium,
    readonly hidden: ReadonlySet<number>,
  ) {}

  /** The simulated time that this frame shows, in ticks. */
  get moment(): number {
    return this.sim.tick + this.blend - 1;
  }

  get projected(): boolean {
    const { a, b, c, d } = this.view.projection;
    return a !== 1 || b !== 0 || c !== 0 || d !== 1;
  }

  /** Allocated for the first look that needs them. */
  get walkCycles(): WalkCycles {
    return (this.cycles ??= new WalkCycles(this.sim.idLimit));
  }
}
