import { Footprint } from './footprint.js';
import type { Mesh } from './mesh/mesh.js';
import type { Meshes } from './mesh/meshes.js';
import { Place, TOUCHING, WEDGED } from './mesh/place.js';
import { LineOfSight } from './mesh/line-of-sight.js';
import type { World } from '../world/world.js';

/** From where to where a body is to go, put onto the mesh that suits it. It is reused. */
export class PathQuery {
  /** Set these and the body, then call `plot`. */
  fromX = 0.5;
  fromY = 0.5;
  goalX = 0.5;
  goalY = 0.5;
  readonly footprint: Footprint;

  mesh = undefined as unknown as Mesh;
  readonly from = new Place();
  readonly to = new Place();
  readonly sight = new LineOfSight();

  constructor(
    world: World,
    private readonly meshes: Meshes,
  ) {
    this.footprint = new Footprint(world);
  }

  /** Tells whether there is a path. The body squeezes only if there is none that it fits. */
  plot(): boolean {
    return this.joins() || (this.isGoalFree() && this.footprint.squeeze() && this.joins());
  }

  /** Puts the start on the body's mesh, if it is near enough. */
  begin(): boolean {
    const { from, footprint } = this;
    this.mesh = this.meshes.of(footprint);
    from.x = this.fromX;
    from.y = this.fromY;
    from.gap = 0;
    return (
      isInWorld(from.x, from.y, footprint) && from.enter(this.mesh, footprint.canSqueeze ? TOUCHING : WEDGED)
    );
  }

  /** Whether the start is so far off the mesh that the path is no guide until the body has come onto it. */
  get isInNook(): boolean {
    return this.from.gap > TOUCHING * this.mesh.floor.clearance;
  }

  /** Lets a solid body squeeze if it is in a place that it does not fit, so that it can get out. Tells whether it is. */
  loosen(): boolean {
    if (!this.footprint.solid || this.begin()) return false;
    this.footprint.solid = false;
    return true;
  }

  /** Where there is no path, ends the query as near to the goal as the body can come. False if it can go nowhere. */
  fallShort(): boolean {
    const { footprint, to } = this;
    footprint.unsqueeze();
    if (!this.begin())
      return ((footprint.squeeze() && this.begin()) || this.from.approach(this.mesh)) && this.stopShort();
    this.stopShort();
    const { gap } = to;
    if (!this.isGoalWalledIn() || !footprint.squeeze()) return true;
    // To squeeze is worth it only to get into another place, not to stand nearer the same wall.
    if (this.begin() && this.stopShort() && to.gap < gap - 2 * footprint.full) return true;
    footprint.unsqueeze();
    return this.begin() && this.stopShort();
  }

  /** Whether the straight line from start to end is clear. If so, `sight` has its cost. */
  isInSight(): boolean {
    return this.sight.joins(this.mesh, this.from, this.to);
  }

  /** Whether no path could cost less than the line that was last found clear. */
  isStraightBest(): boolean {
    const { dx, dy, cost } = this.sight;
    return cost * this.footprint.ground.fastest <= 1.001 * Math.sqrt(dx * dx + dy * dy);
  }

  /** Puts both ends on the body's mesh, and tells whether a path joins them. */
  joins(): boolean {
    const { from, to } = this;
    to.x = this.goalX;
    to.y = this.goalY;
    if (!this.begin() || !isInWorld(to.x, to.y, this.footprint) || !to.enter(this.mesh, TOUCHING))
      return false;
    return this.mesh.regions.islandOf(from.cell) === this.mesh.regions.islandOf(to.cell);
  }

  private isGoalFree(): boolean {
    return (
      isInWorld(this.goalX, this.goalY, this.footprint) &&
      !this.footprint.ground.covers(this.goalX, this.goalY)
    );
  }

  private stopShort(): true {
    const { mesh, to, goalX, goalY } = this;
    to.copy(mesh.regions.nearestTo(goalX, goalY, mesh.regions.islandOf(this.from.cell)));
    return true;
  }

  /** Whether the nearest place to the goal is one that the body has no path to. */
  private isGoalWalledIn(): boolean {
    const { regions } = this.mesh;
    return (
      regions.islandOf(regions.nearestTo(this.goalX, this.goalY).cell) !== regions.islandOf(this.from.cell)
    );
  }
}

function isInWorld(x: number, y: number, { ground }: Footprint): boolean {
  const { width, height, wrap } = ground.map.bounds;
  return wrap || (x >= 0 && x <= width && y >= 0 && y <= height);
}
