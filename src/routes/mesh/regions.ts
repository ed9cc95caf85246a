import { LINK, NONE } from './cells.js';
import type { Mesh } from './mesh.js';
import { ANYWHERE, Place } from './place.js';

/** How many answers of `nearestTo` are kept, since a whole crowd is likely to ask the same. */
const REMEMBERED = 8;

/**
 * How the regions of a mesh hang together. An island is all that paths join. Within it, a cluster is all that stays joined
 * when any one link between two regions is cut. The clusters of an island form a tree, so a path between two of them
 * has no business in any other: in a maze, that is nearly all.
 */
export class Regions {
  /** By the cell that stands for a region, the one that stands for its island and its cluster. */
  private island = new Int32Array(0);
  private cluster = new Int32Array(0);
  /** From a depth-first walk: when it came to each region, from which, and the earliest that it links back to. */
  private order = new Int32Array(0);
  private parent = new Int32Array(0);
  private earliest = new Int32Array(0);
  /** The ends of the links, in pairs: the region at each, the next at the same region, and by region the first. */
  private ends = new Int32Array(0);
  private nextEnd = new Int32Array(0);
  private firstEnd = new Int32Array(0);
  /** By cluster: the last query that it was on. */
  private queries = new Float64Array(0);
  private query = 0;

  private version = -1;
  private answers: { x: number; y: number; island: number; place: Place }[] = [];

  constructor(private readonly mesh: Mesh) {}

  /** A number that two cells share just if a path joins them. */
  islandOf(cell: number): number {
    if (this.version !== this.mesh.version) this.survey();
    return this.island[this.mesh.cells.region[cell]];
  }

  /** Notes the clusters that lie between two cells of one island, for `isEnRoute`. */
  markEnRoute(from: number, to: number): void {
    if (this.version !== this.mesh.version) this.survey();
    const { cluster, order, parent, queries } = this;
    let a = cluster[this.mesh.cells.region[from]];
    let b = cluster[this.mesh.cells.region[to]];
    queries[a] = queries[b] = ++this.query;
    while (a !== b) {
      if (order[a] > order[b]) queries[(a = cluster[parent[a]])] = this.query;
      else queries[(b = cluster[parent[b]])] = this.query;
    }
  }

  isEnRoute(cell: number): boolean {
    return this.queries[this.cluster[this.mesh.cells.region[cell]]] === this.query;
  }

  /** The place on an island, or on any, that is nearest to a point. Its cell is `NONE` if the mesh has none. */
  nearestTo(x: number, y: number, island = ANYWHERE): Readonly<Place> {
    if (this.version !== this.mesh.version) this.survey();
    for (const known of this.answers)
      if (known.x === x && known.y === y && known.island === island) return known.place;
    const place = Object.assign(new Place(), { x, y });
    place.approach(this.mesh, island);
    this.answers = [{ x, y, island, place }, ...this.answers.slice(0, REMEMBERED - 1)];
    return place;
  }

  private survey(): void {
    const { mesh } = this;
    const { region, links } = mesh.cells;
    this.version = mesh.version;
    this.answers = [];
    this.makeRoom(region.length, 2 * links.size);
    const { order, ends, firstEnd, nextEnd } = this;
    const sectors = mesh.sectorsIn(mesh.floor.box);
    for (const { regions } of sectors) for (const each of regions) order[each] = firstEnd[each] = NONE;
    let count = 0;
    for (const key of links.keys()) {
      ends[count] = key / LINK;
      ends[count + 1] = key - ends[count] * LINK;
      count += 2;
    }
    for (let end = 0; end < count; end++) {
      nextEnd[end] = firstEnd[ends[end]];
      firstEnd[ends[end]] = end;
    }
    for (const { regions } of sectors)
      for (const each of regions) if (order[each] === NONE) this.walkIsland(each);
  }

  /** Tarjan's search for bridges. A region from whose branch nothing links further back is the first of a cluster. */
  private walkIsland(root: number): void {
    const { island, cluster, order, parent, earliest, ends, firstEnd, nextEnd } = this;
    const visited = [root];
    order[root] = earliest[root] = 0;
    parent[root] = NONE;
    for (let here = root; here !== NONE;) {
      const end = firstEnd[here];
      if (end === NONE) {
        const back = parent[here];
        if (back !== NONE) earliest[back] = Math.min(earliest[back], earliest[here]);
        here = back;
        continue;
      }
      firstEnd[here] = nextEnd[end];
      const there = ends[end ^ 1];
      if (order[there] === NONE) {
        order[there] = earliest[there] = visited.push(there) - 1;
        parent[there] = here;
        here = there;
      } else if (there !== parent[here]) {
        earliest[here] = Math.min(earliest[here], order[there]);
      }
    }
    for (const each of visited) {
      island[each] = root;
      cluster[each] = earliest[each] === order[each] ? each : cluster[parent[each]];
    }
  }

  private makeRoom(cells: number, ends: number): void {
    if (this.ends.length < ends) {
      this.ends = new Int32Array(2 * ends);
      this.nextEnd = new Int32Array(2 * ends);
    }
    if (this.island.length >= cells) return;
    this.island = new Int32Array(cells);
    this.cluster = new Int32Array(cells);
    this.order = new Int32Array(cells);
    this.parent = new Int32Array(cells);
    this.earliest = new Int32Array(cells);
    this.firstEnd = new Int32Array(cells);
    this.queries = new Float64Array(cells);
  }
}
