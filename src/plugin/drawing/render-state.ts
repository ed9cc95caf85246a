import type { Terrarium } from '../../api/terrarium.js';
import type { FogLayer } from '../../automata/layers.js';
import type { Point } from '../../math/geometry.js';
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

  /** The fogs that may hide something. None hides a species that lifts any of them. */
  fogsOver(species?: string): readonly FogLayer[] {
    const fogs = this.sim.layers.filter((layer): layer is FogLayer => layer.type === 'fog' && layer.shown);
    return fogs.some(({ seenBy }) => seenBy.includes(species as string)) ? [] : fogs;
  }

  isInSight(fogs: readonly FogLayer[], { x, y }: Point): boolean {
    for (const fog of fogs) if (!fog.isVisible(x, y)) return false;
    return true;
  }

  /** Allocated for the first look that needs them. */
  get walkCycles(): WalkCycles {
    return (this.cycles ??= new WalkCycles(this.sim.idLimit));
  }
}
