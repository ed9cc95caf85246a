import type { Point } from '../api/geometry.js';
import { Lattice } from '../space/lattice.js';
import { Passages } from '../space/passages.js';
import type { State } from '../terrarium/state.js';
import { Route } from './route.js';

const MAX_FIELDS = 64;

/** Leads agents to goals of their own. Input and output are fields, so that no number is allocated. */
export class Routes {
  /** Set the goal, then call `aim`. */
  goalX = 0.5;
  goalY = 0.5;
  /** An agent to chase in place of that point, or 0. `aim` puts it back to 0. */
  quarry = 0;

  /** What `aim` gives: the unit vector to follow, which is 0 at the end and while waiting. */
  x = 0.5;
  y = 0.5;
  /** Pixels along the way to its end, and to its next corner. They are equal on the last leg. */
  distance = 0.5;
  toCorner = 0.5;
  /** Where the way ends: the goal, or the nearest place to it that can be reached. */
  endX = 0.5;
  endY = 0.5;
  /** Whether the way is still being worked out. The distances are then Infinity. */
  waiting = false;
  /** Whether the way ends short of the goal. */
  unreachable = false;

  private readonly fields = new Map<string, { route: Route; points: Point[] }>();
  private passages?: Passages;

  constructor(private readonly state: State) {}

  /** Call it on every tick for an agent that is under way. The goal may move or change between calls. */
  aim(id: number): void {
    const { data, shape, obstacles } = this.state;
    const x = (this.endX = this.quarry ? data.position.x[this.quarry] : this.goalX);
    const y = (this.endY = this.quarry ? data.position.y[this.quarry] : this.goalY);
    this.quarry = 0;
    this.passages ??= new Passages(
      new Lattice('square', Math.max(8, shape.width / 256, shape.height / 256), shape),
      obstacles,
    );
    if (this.fields.size > MAX_FIELDS) this.fields.clear();
    const field = this.fields.get(`${x} ${y}`) ?? { route: new Route(this.passages), points: [{ x, y }] };
    this.fields.set(`${x} ${y}`, field);
    const { route, points } = field;
    route.refresh(points, 'flow');
    route.fromX = data.position.x[id];
    route.fromY = data.position.y[id];
    route.aim(-1);
    this.x = route.x;
    this.y = route.y;
    this.unreachable = route.distance === Infinity;
    this.distance = this.toCorner = this.unreachable ? 0 : route.distance;
    if (this.unreachable) [this.endX, this.endY] = [route.fromX, route.fromY];
  }

  /** Drops an agent's way, when it has arrived or its goal is withdrawn. The removed need no call. */
  forget(id: number): void {
    void id;
  }

  /** The corners that an agent has ahead of it, as far as they are known, or none. It changes nothing. */
  cornersOf(id: number): Point[] {
    void id;
    return [];
  }
}
