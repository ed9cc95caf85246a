import type { Trip } from '../trip.js';
import { Course } from './course.js';
import { Search } from './search.js';

/** Finds one whole way at a time. */
export class Pathfinder {
  /** The steps that the last way took to find. */
  steps = 0;

  private readonly course = new Course();
  private search?: Search;

  /** The trip must have a way. The course lasts until the next call. */
  solve({ mesh, from, to }: Trip): Course {
    const search = (this.search ??= new Search(mesh));
    // From the goal back, so that the corners are linked in the order in which they are walked.
    search.solve(mesh, to, from);
    this.steps = search.steps;
    this.course.read(search, from);
    this.course.measure(mesh);
    return this.course;
  }
}
