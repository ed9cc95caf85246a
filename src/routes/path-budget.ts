import type { Point } from '../math/geometry.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import { SearchQuota, type Spending } from './following/search-quota.js';
import type { Planner } from './planner.js';
import { FlowFields, type SavedFields } from './sharing/flow-fields.js';

/** Steps a tick for agents that have no path, and the searches that a backlog may get beyond that. */
const URGENT_STEPS = 8000;
const URGENT_SEARCHES = 48;
/** Steps a tick for looking for better paths after an edit, or after a goal that has moved a little. */
const LEISURELY_STEPS = 600;
/** Searches a tick for choosing between portals. */
const CHOICE_SEARCHES = 24;
/** Among this many shapes, a species' first mesh is made over so many ticks. */
const MANY_COLLIDERS = 4000;
const MESH_TICKS = 4;

export interface SavedPathBudget extends SavedFields {
  tick: number;
  spending: Spending[];
  begunAt: number[];
  choosing?: Choosing;
}

/** The searches that this tick's choices between portals have taken, and the last one's goal. */
interface Choosing extends Point {
  spent: number;
}

/** What all agents share in finding their paths: the fields, and each tick's allowance of work. */
export class PathBudget {
  /** The tick that the budgets are for. */
  tick = -1;
  readonly fields: FlowFields;
  readonly urgent = new SearchQuota(URGENT_STEPS, URGENT_SEARCHES);
  readonly leisurely = new SearchQuota(LEISURELY_STEPS, 0);

  /** By species: the tick at which it first wanted a path, or -1. */
  private begunAt: number[] = [];
  private choosing?: Choosing;

  constructor(
    private readonly world: World,
    readonly planner: Planner,
  ) {
    this.fields = new FlowFields(world);
  }

  beginTick(): void {
    this.tick = this.world.tick;
    this.urgent.beginTick();
    this.leisurely.beginTick();
    this.fields.beginTick();
    this.choosing = undefined;
  }

  /** Each change of goal is charged a search from every link. The first in a tick is not, so that there is always room for one. */
  allowsChoice({ x, y }: Point, links: number): boolean {
    const last = this.choosing ?? { x, y, spent: 0 };
    if (last.spent >= CHOICE_SEARCHES) return false;
    this.choosing = { x, y, spent: last.spent + (x === last.x && y === last.y ? 0 : links) };
    return true;
  }

  spendOnChoice(searches: number): void {
    if (this.choosing) this.choosing.spent += searches;
  }

  /** Whether the query's body may have its mesh yet. The wait is the same if that is made already, as a cache must change nothing. */
  isReady({ index, ground }: SpeciesState): boolean {
    const { begunAt, tick, planner } = this;
    while (begunAt.length <= index) begunAt.push(-1);
    if (begunAt[index] < 0) begunAt[index] = tick;
    const ticks = tick - begunAt[index];
    if (ticks >= MESH_TICKS || ground.map.counts.reduce(add) < MANY_COLLIDERS) return true;
    planner.meshes.of(planner.query.footprint, (ticks + 1) / MESH_TICKS);
    return false;
  }

  save(): SavedPathBudget {
    const { tick, begunAt, urgent, leisurely, fields, choosing } = this;
    return { tick, begunAt, choosing, spending: [urgent.spending, leisurely.spending], ...fields.save() };
  }

  load(saved: SavedPathBudget): void {
    this.tick = saved.tick;
    this.begunAt = saved.begunAt;
    this.choosing = saved.choosing;
    [this.urgent.spending, this.leisurely.spending] = saved.spending;
    this.fields.load(saved);
  }
}

const add = (a: number, b: number): number => a + b;
