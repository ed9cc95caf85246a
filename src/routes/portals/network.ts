import FlatQueue from 'flatqueue';
import type { Point } from '../../math/geometry.js';
import type { Legs } from './legs.js';
import type { Link } from './portals.js';

/** Pixels a second at which a path with no species weighs a portal's seconds: a species' default speed. */
const PLAIN_SPEED = 60;
/** What every crossing costs, so that none is made for nothing. */
const TOLL = 1;
/** When tables to this many goals are kept, all are forgotten. */
const MOST_TABLES = 64;

/** `'guess'` takes each walk that is possible for a straight line, and needs no search. */
export type Measure = 'guess' | 'cost';

/** A way to go on from somewhere: walk to a goal, or to a link and then as `next` says. */
export interface Step {
  readonly to: Point;
  readonly link?: Link;
  readonly next?: Step;
  /** The cost of all that comes after the walk. */
  readonly beyond: number;
}

/** The links that one body may take, joined by its walks. It is a cache, for one state of the terrain and the portals. */
export class Network {
  readonly links: readonly Link[];
  /** The walks from exits to entries, by the places of the two links. NaN is not known yet. */
  private readonly walks: Record<Measure, Float64Array>;
  private readonly tables = new Map<string, readonly Step[]>();

  constructor(
    readonly legs: Legs,
    all: Iterable<Link>,
  ) {
    const { species } = legs.walker;
    const name = species?.settings.name as string;
    const ground = species?.ground;
    this.links = [...all].filter(
      ({ portal, exit }) => portal.species?.includes(name) !== false && !ground?.covers(exit.x, exit.y),
    );
    const unknown = (): Float64Array => new Float64Array(this.links.length * this.links.length).fill(NaN);
    this.walks = { guess: unknown(), cost: unknown() };
  }

  /** The first step of the quickest way to any of the goals, if there is a way. */
  plan(from: Point, goals: readonly Point[], measure: Measure): Step | undefined {
    const { legs } = this;
    const steps = this.tableTo(goals, measure).map((step) => ({
      step,
      bound: legs.bound(from, step.to) + step.beyond,
    }));
    let best: Step | undefined;
    let least = Infinity;
    for (const { step, bound } of steps.sort((a, b) => a.bound - b.bound)) {
      if (bound >= least) break;
      const cost = legs[measure](from, step.to) + step.beyond;
      if (cost < least) [best, least] = [step, cost];
    }
    return best;
  }

  /** Of all the places that can be reached, the nearest to a goal that cannot. */
  nearestTo(from: Point, goal: Point): Point | undefined {
    const { legs, links } = this;
    const reached = new Set([...links.keys()].filter((link) => legs.joins(from, links[link].entry)));
    for (const link of reached)
      for (const next of links.keys()) if (this.walk(link, next, 'guess') < Infinity) reached.add(next);
    const places = [from, ...[...reached].map((link) => links[link].exit)].flatMap(
      (start) => legs.nearest(start, goal) ?? [],
    );
    return places.sort((a, b) => a.gap - b.gap)[0];
  }

  /** The goals, and each link that leads to one. */
  tableTo(goals: readonly Point[], measure: Measure): readonly Step[] {
    const key = measure + goals.map(({ x, y }) => ` ${x} ${y}`).join('');
    if (this.tables.size >= MOST_TABLES) this.tables.clear();
    if (!this.tables.has(key)) this.tables.set(key, this.spread(goals, measure));
    return this.tables.get(key) as readonly Step[];
  }

  /** Dijkstra's search back from the goals. A walk waits in the queue by its bound, and is measured only if its turn comes. */
  private spread(goals: readonly Point[], measure: Measure): Step[] {
    const { legs, links } = this;
    const speed = legs.walker.species?.settings.speed ?? PLAIN_SPEED;
    const steps: Step[] = [];
    const settled = new Set<number>();
    /** From the exit of `link` to `next`, which is the entry of `onto` or a goal. */
    const queue = new FlatQueue<{ link: number; next: Step; onto?: number; walk?: number }>();
    const crossing = (link: number): number => TOLL + links[link].portal.seconds * speed;
    const settle = (next: Step, onto?: number): void => {
      steps.push(next);
      links.forEach(({ exit }, link) => {
        if (!settled.has(link))
          queue.push({ link, next, onto }, crossing(link) + legs.bound(exit, next.to) + next.beyond);
      });
    };
    for (const to of goals) settle({ to, beyond: 0 });
    for (let edge = queue.pop(); edge && settled.size < links.length; edge = queue.pop()) {
      const { link, next, onto } = edge;
      if (settled.has(link)) continue;
      const walk =
        edge.walk ??
        (onto === undefined ? legs[measure](links[link].exit, next.to) : this.walk(link, onto, measure));
      const beyond = crossing(link) + walk + next.beyond;
      if (edge.walk !== undefined) {
        settled.add(link);
        settle({ to: links[link].entry, link: links[link], next, beyond }, link);
      } else if (walk < Infinity) queue.push({ ...edge, walk }, beyond);
    }
    return steps;
  }

  private walk(link: number, next: number, measure: Measure): number {
    const { links, legs } = this;
    const known = this.walks[measure];
    const at = link * links.length + next;
    if (Number.isNaN(known[at])) known[at] = legs[measure](links[link].exit, links[next].entry);
    return known[at];
  }
}
