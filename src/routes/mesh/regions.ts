import type { Mesh } from './mesh.js';
import { ANYWHERE, Place } from './place.js';

/** How many answers of `nearestTo` are kept, since a whole crowd is likely to ask the same. */
const REMEMBERED = 8;

/** Tells which cells of a mesh are joined by any way at all, with no search. */
export class Regions {
  /** By the cell that stands for a region: another of the same island, or itself for the one that stands for that. */
  private parent = new Int32Array(0);
  private version = -1;
  private answers: { x: number; y: number; island: number; place: Place }[] = [];

  constructor(private readonly mesh: Mesh) {}

  /** A number that two cells share just if a way joins them. */
  islandOf(cell: number): number {
    if (this.version !== this.mesh.version) this.unite();
    return this.rootOf(this.mesh.cells.region[cell]);
  }

  /** The place on an island, or on any, that is nearest to a point. Its cell is `NONE` if the mesh has none. */
  nearestTo(x: number, y: number, island = ANYWHERE): Readonly<Place> {
    if (this.version !== this.mesh.version) this.unite();
    for (const known of this.answers)
      if (known.x === x && known.y === y && known.island === island) return known.place;
    const place = Object.assign(new Place(), { x, y });
    place.approach(this.mesh, island);
    this.answers = [{ x, y, island, place }, ...this.answers.slice(0, REMEMBERED - 1)];
    return place;
  }

  private unite(): void {
    const { mesh } = this;
    const { region, to, crossings } = mesh.cells;
    this.version = mesh.version;
    this.answers = [];
    if (this.parent.length < region.length) this.parent = new Int32Array(region.length);
    const { parent } = this;
    for (const { regions } of mesh.sectorsIn(mesh.floor.box)) for (const cell of regions) parent[cell] = cell;
    for (const portal of crossings)
      parent[this.rootOf(region[to[portal]])] = this.rootOf(region[to[portal ^ 1]]);
  }

  private rootOf(region: number): number {
    const { parent } = this;
    while (parent[region] !== region) region = parent[region] = parent[parent[region]];
    return region;
  }
}
