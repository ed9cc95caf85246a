import type { FeedOptions } from '../api/feed.js';
import { modulo, shortest } from '../math/numbers.js';
import { measure, Probe, type Collider } from '../space/colliders.js';
import { shapeSchema } from '../space/shape-schemas.js';
import { colliderOf } from '../space/shapes.js';
import { parse } from '../validation/schema.js';
import { radiusOf } from '../world/agents/traits.js';
import type { World } from '../world/world.js';

/** Decides what of a world a feed shows. */
export class Scope {
  readonly isLimited: boolean;
  /** By id, as of the last `look`: not 0 for an agent that is shown. */
  readonly shown: Uint8Array;
  private area?: Collider;
  private readonly probe = new Probe();

  constructor(
    private readonly world: World,
    private readonly limits: Pick<FeedOptions, 'area' | 'visible' | 'filter'>,
  ) {
    this.isLimited = !!(limits.area ?? limits.visible ?? limits.filter);
    this.shown = this.isLimited ? new Uint8Array(world.columns.idLimit) : world.data.status;
  }

  look(): void {
    if (!this.isLimited) return;
    const { world, shown } = this;
    const { status, position } = world.data;
    const { area, filter } = this.limits;
    const shape = typeof area === 'function' ? area() : area;
    this.area = area && colliderOf(parse(shapeSchema, shape, 'feed: area'), world.lattice);
    for (let id = 1; id < world.population.idEnd; id++) {
      const isInView = status[id] && this.shows(position.x[id], position.y[id], radiusOf(world, id));
      shown[id] = isInView && (!filter || filter(id)) ? 1 : 0;
    }
  }

  shows(x: number, y: number, radius = 0): boolean {
    const { visible } = this.limits;
    return (!this.area || this.touches(this.area, x, y, radius)) && (!visible || !!visible(x, y));
  }

  private touches(area: Collider, x: number, y: number, radius: number): boolean {
    const { probe } = this;
    probe.x = nearestCopy(x, (area.left + area.right) / 2, this.world.periodX);
    probe.y = nearestCopy(y, (area.top + area.bottom) / 2, this.world.periodY);
    if (
      Math.max(area.left - probe.x, probe.x - area.right, area.top - probe.y, probe.y - area.bottom) > radius
    )
      return false;
    measure(area, probe);
    return probe.distance <= radius;
  }
}

function nearestCopy(value: number, centre: number, period: number): number {
  return period > 0 ? centre + shortest(value - modulo(centre, period), period) : value;
}
