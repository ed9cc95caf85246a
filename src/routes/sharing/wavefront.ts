import type { Point } from '../../math/geometry.js';
import { clamp } from '../../math/numbers.js';
import type { Mesh } from '../mesh/mesh.js';
import { Place, WEDGED } from '../mesh/place.js';
import type { Path } from '../search/path.js';
import { Search } from '../search/search.js';

/** All that is saved of a wavefront. The search itself is a cache, which is made again by taking as many steps. */
export interface WavefrontRecord {
  goals: readonly Point[];
  steps: number;
  /** Of the mesh that it spreads through. */
  signature: number;
}

/** A search that spreads from some goals, a few steps at a time, and leads anyone whom it has come to. */
export class Wavefront {
  /** By the search's own numbers for the goals that are on the mesh: their indices in `goals`. */
  readonly indices: number[] = [];

  private search?: Search;
  private version = -1;
  private readonly islands = new Set<number>();

  constructor(public record: WavefrontRecord) {}

  /** Starts again from other goals, and keeps its memory. */
  restart(record: WavefrontRecord): this {
    this.record = record;
    this.version = -1;
    return this;
  }

  get finished(): boolean {
    return this.search?.finished === true;
  }

  /** Whether it will ever come to a place. */
  reaches(mesh: Mesh, place: Place): boolean {
    this.catchUp(mesh);
    return this.islands.has(mesh.regions.islandOf(place.cell));
  }

  /** Spreads by some steps, and tells how many it took. */
  spread(mesh: Mesh, steps: number): number {
    const { record } = this;
    const before = record.steps;
    const search = this.catchUp(mesh);
    search.run(before + steps);
    record.steps = search.steps;
    return record.steps - before;
  }

  /** Reads up to `most` points of the path from a place, if it has come there. */
  lead(mesh: Mesh, from: Place, path: Path, most: number): boolean {
    const search = this.catchUp(mesh);
    const { cornerCount } = search.labels;
    if (!search.trace(from)) return false;
    path.read(search, from, most);
    search.labels.cornerCount = cornerCount;
    return true;
  }

  catchUp(mesh: Mesh): Search {
    const search = (this.search ??= new Search(mesh));
    if (search.mesh === mesh && this.version === mesh.version) return search;
    this.version = mesh.version;
    search.reset(mesh);
    this.islands.clear();
    this.indices.length = 0;
    const place = new Place();
    this.record.goals.forEach((goal, index) => {
      if (!settle(mesh, goal, place)) return;
      search.addGoal(place);
      this.islands.add(mesh.regions.islandOf(place.cell));
      this.indices.push(index);
    });
    search.run(this.record.steps);
    return search;
  }
}

/** Puts a goal on a mesh. One that is outside the world or in a wall counts as being at the nearest place. */
function settle(mesh: Mesh, { x, y }: Point, place: Place): boolean {
  const { ground, bounds } = mesh.floor;
  place.x = bounds.wrap ? x : clamp(x, 0, bounds.width);
  place.y = bounds.wrap ? y : clamp(y, 0, bounds.height);
  return place.enter(mesh, WEDGED) || (ground.covers(place.x, place.y) && place.approach(mesh));
}
