import type { PathQuery } from '../path-query.js';
import { Path } from './path.js';
import { Search } from './search.js';

/** Finds one whole path at a time. */
export class Pathfinder {
  /** The steps that the last path took to find. */
  steps = 0;

  private readonly path = new Path();
  private search?: Search;

  /** The query must have a path. The path lasts until the next call. */
  solve({ mesh, from, to }: PathQuery): Path {
    const search = (this.search ??= new Search(mesh));
    // From the goal back, so that the corners are linked in the order in which they are walked.
    search.solve(mesh, to, from);
    this.steps = search.steps;
    this.path.read(search, from);
    this.path.measure(mesh);
    return this.path;
  }
}
