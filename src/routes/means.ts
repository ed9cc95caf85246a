import type { SpeciesState, State } from '../terrarium/state.js';
import { Budget } from './following/budget.js';
import type { Spending } from './following/budget.js';
import type { Planner } from './planner.js';
import { Fields } from './sharing/fields.js';
import type { SavedFields } from './sharing/fields.js';

/** Steps a tick for agents that have no way, and the searches that a backlog may get beyond that. */
const URGENT_STEPS = 8000;
const URGENT_SEARCHES = 48;
/** Steps a tick for looking for better ways after an edit, or after a goal that has moved a little. */
const LEISURELY_STEPS = 600;
/** Among this many shapes, a species' first mesh is made over so many ticks. */
const MANY_SOLIDS = 4000;
const MESH_TICKS = 4;

export interface SavedMeans extends SavedFields {
  tick: number;
  spending: Spending[];
  begunAt: number[];
}

/** What all agents share in finding their ways: the fields, and each tick's allowance of work. */
export class Means {
  /** The tick that the budgets are for. */
  tick = -1;
  readonly fields: Fields;
  readonly urgent = new Budget(URGENT_STEPS, URGENT_SEARCHES);
  readonly leisurely = new Budget(LEISURELY_STEPS, 0);

  /** By species: the tick at which it first wanted a way, or -1. */
  private begunAt: number[] = [];

  constructor(
    private readonly state: State,
    readonly planner: Planner,
  ) {
    this.fields = new Fields(state);
  }

  beginTick(): void {
    this.tick = this.state.tick;
    this.urgent.beginTick();
    this.leisurely.beginTick();
    this.fields.beginTick();
  }

  /** Whether the trip's body may have its mesh yet. The wait is the same if that is made already, as a cache must change nothing. */
  isReady({ index, ground }: SpeciesState): boolean {
    const { begunAt, tick, planner } = this;
    while (begunAt.length <= index) begunAt.push(-1);
    if (begunAt[index] < 0) begunAt[index] = tick;
    const ticks = tick - begunAt[index];
    if (ticks >= MESH_TICKS || ground.map.counts.reduce(add) < MANY_SOLIDS) return true;
    planner.meshes.of(planner.trip.body, (ticks + 1) / MESH_TICKS);
    return false;
  }

  save(): SavedMeans {
    const { tick, begunAt, urgent, leisurely, fields } = this;
    return { tick, begunAt, spending: [urgent.spending, leisurely.spending], ...fields.save() };
  }

  load(saved: SavedMeans): void {
    this.tick = saved.tick;
    this.begunAt = saved.begunAt;
    [this.urgent.spending, this.leisurely.spending] = saved.spending;
    this.fields.load(saved);
  }
}

const add = (a: number, b: number): number => a + b;
