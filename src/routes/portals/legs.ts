import type { Point } from '../../math/geometry.js';
import { length, shortest } from '../../math/numbers.js';
import type { SpeciesState } from '../../world/species.js';
import type { PathQuery } from '../path-query.js';
import type { Pathfinder } from '../search/pathfinder.js';

/** Who walks: an agent of a species with a size trait, or with no species a point. */
export interface Walker {
  readonly species: SpeciesState | undefined;
  readonly size: number;
}

/** The walks of one body between two points. A cost is pixels over the terrain's speed, and Infinity with no path. */
export class Legs {
  /** Counts the searches, for a budget. */
  searches = 0;

  constructor(
    readonly query: PathQuery,
    private readonly pathfinder: Pathfinder,
    readonly walker: Walker,
  ) {}

  /** Leaves the query plotted. */
  joins(from: Point, to: Point): boolean {
    const { query, walker } = this;
    query.fromX = from.x;
    query.fromY = from.y;
    query.goalX = to.x;
    query.goalY = to.y;
    query.footprint.size = walker.size;
    query.footprint.become(walker.species);
    return query.plot();
  }

  /** No walk costs less. */
  bound(from: Point, to: Point): number {
    const { bounds } = this.query.footprint.ground.map;
    const dx = shortest(to.x - from.x, bounds.wrap ? bounds.width : 0);
    const dy = shortest(to.y - from.y, bounds.wrap ? bounds.height : 0);
    return length(dx, dy) / (this.walker.species?.ground.fastest ?? 1);
  }

  /** The bound, if there is a path. It takes no search. */
  guess(from: Point, to: Point): number {
    return this.joins(from, to) ? this.bound(from, to) : Infinity;
  }

  cost(from: Point, to: Point): number {
    const { query } = this;
    if (!this.joins(from, to)) return Infinity;
    const ends = query.from.gap + query.to.gap;
    if (query.isInSight() && query.isStraightBest()) return ends + query.sight.cost;
    this.searches++;
    return ends + this.pathfinder.solve(query).cost;
  }

  /** As near to a point as it can walk, and the pixels that are then left. */
  nearest(from: Point, to: Point): (Point & { gap: number }) | undefined {
    const { query } = this;
    if (!this.joins(from, to) && !query.fallShort()) return undefined;
    return { x: query.to.x, y: query.to.y, gap: query.to.gap };
  }
}
