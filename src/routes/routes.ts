import type { Point } from '../api/geometry.js';
import type { Species } from '../api/scenario.js';
import { clamp, length, modulo, shortest } from '../math/numbers.js';
import type { SpeciesState, State } from '../terrarium/state.js';
import { Aim } from './aim.js';
import { Budget } from './following/budget.js';
import type { Spending } from './following/budget.js';
import { DestinationGuide } from './following/destination-guide.js';
import { GoalGuide } from './following/goal-guide.js';
import { Planner } from './planner.js';
import { Fields } from './sharing/fields.js';
import type { SavedFields } from './sharing/fields.js';

/** Steps a tick for agents that have no way, and the searches that a backlog may get beyond that. */
const URGENT_STEPS = 12_000;
const URGENT_SEARCHES = 48;
/** Steps a tick for looking for better ways after an edit, or after a goal that has moved a little. */
const LEISURELY_STEPS = 1000;
const PRUNE_TICKS = 64;

interface SavedRoutes extends SavedFields {
  tick: number;
  spending: Spending[];
  /** Each agent's id, or in a hash its serial, and the points of its way. */
  lists: [number, number[]][];
}

/** Leads agents to their goals and destinations. Where nothing is in the way it keeps no state. */
export class Routes extends Aim {
  readonly fields: Fields;
  readonly urgent = new Budget(URGENT_STEPS, URGENT_SEARCHES);
  readonly leisurely = new Budget(LEISURELY_STEPS, 0);

  private tools?: Planner;
  private toGoals?: GoalGuide;
  private toDestinations?: DestinationGuide;
  /** The tick that the budgets are for, or -1 before any way was needed. */
  private tick = -1;

  constructor(private readonly state: State) {
    super();
    this.fields = new Fields(state);
    state.saved.set('routes', {
      save: () => this.save((id) => id),
      hashed: () => this.save((id) => state.data.serial[id]),
      load: (saved: SavedRoutes) => this.load(saved),
    });
  }

  get planner(): Planner {
    return (this.tools ??= new Planner(this.state));
  }

  /** Call it on every tick for an agent that is under way. The goal may move or change between calls. */
  aim(id: number): void {
    const { data, shape } = this.state;
    const species = this.state.species[data.speciesIndex[id]];
    this.locate(id, species);
    if (this.quarry !== 0) {
      this.goalX = data.position.x[this.quarry];
      this.goalY = data.position.y[this.quarry];
    } else if (shape.wrap) {
      this.goalX = modulo(this.goalX, shape.width);
      this.goalY = modulo(this.goalY, shape.height);
    }
    if (isOpen(species)) this.aimAcrossOpenGround(id);
    else this.goalGuide().lead(id, species);
    this.quarry = 0;
  }

  /** As `aim`, for the nearest point of the destination of the agent's species. With no way there, it is `waiting`. */
  aimAtDestination(id: number, species: SpeciesState): void {
    const { destination, navigation } = species.settings;
    if (!destination) return this.wait();
    this.locate(id, species);
    if (navigation === 'local' || isOpen(species)) return this.aimAtNearest(id, destination);
    const { periodX, periodY } = this.state;
    this.goalX = periodX > 0 ? modulo(destination[0].x, periodX) : destination[0].x;
    this.goalY = periodY > 0 ? modulo(destination[0].y, periodY) : destination[0].y;
    this.destinationGuide().lead(id, species);
  }

  /** Whether the last `aimAtDestination` of an agent gave it a way that keeps clear of walls. */
  leadsToDestination(id: number): boolean {
    return this.toDestinations?.leads(id) === true;
  }

  /** How hard a destination pulls after `aimAtDestination`. It fades within the destination's radius. */
  pull({ destinationWeight, destinationRadius }: Species): number {
    return destinationWeight * (this.distance < destinationRadius ? this.distance / destinationRadius : 1);
  }

  /** Drops an agent's way, when it has arrived or its goal is withdrawn. The removed need no call. */
  forget(id: number): void {
    this.toGoals?.forget(id);
  }

  /** The corners that an agent has ahead of it, as far as they are known. Across open ground it has none. */
  cornersOf(id: number): Point[] {
    const corners = this.toGoals?.cornersOf(id) ?? [];
    const { destination } = this.state.species[this.state.data.speciesIndex[id]].settings;
    return corners.length === 0 && destination ? (this.toDestinations?.cornersOf(id) ?? []) : corners;
  }

  /** A cellular mover's next hop is from the cell that it is gliding to. */
  private locate(id: number, { cellular }: SpeciesState): void {
    const { data, board, lattice } = this.state;
    const cells = cellular && !data.puppet[id] ? board?.cells : undefined;
    this.fromX = cells ? Math.fround(lattice.centreX(cells.column[id], cells.row[id])) : data.position.x[id];
    this.fromY = cells ? Math.fround(lattice.centreY(cells.row[id])) : data.position.y[id];
  }

  private aimAcrossOpenGround(id: number): void {
    const { shape, periodX, periodY } = this.state;
    this.toGoals?.forget(id);
    this.endX = clamp(this.goalX, 0, shape.width);
    this.endY = clamp(this.goalY, 0, shape.height);
    this.unreachable = this.endX !== this.goalX || this.endY !== this.goalY;
    this.x = shortest(this.endX - this.fromX, periodX);
    this.y = shortest(this.endY - this.fromY, periodY);
    this.normalise();
  }

  private aimAtNearest(id: number, points: readonly Point[]): void {
    const { periodX, periodY } = this.state;
    this.toDestinations?.forget(id);
    this.unreachable = false;
    for (let i = 0, least = Infinity; i < points.length; i++) {
      const dx = shortest(points[i].x - this.fromX, periodX);
      const dy = shortest(points[i].y - this.fromY, periodY);
      const distance = length(dx, dy);
      if (distance >= least) continue;
      least = distance;
      this.x = dx;
      this.y = dy;
      this.endX = points[i].x;
      this.endY = points[i].y;
    }
    this.normalise();
  }

  private goalGuide(): GoalGuide {
    this.beginTick();
    return (this.toGoals ??= new GoalGuide(this.state, this, this));
  }

  private destinationGuide(): DestinationGuide {
    this.beginTick();
    return (this.toDestinations ??= new DestinationGuide(this.state, this, this.planner.trip, this.fields));
  }

  private beginTick(): void {
    const { tick } = this.state;
    if (this.tick === tick) return;
    this.tick = tick;
    this.urgent.beginTick();
    this.leisurely.beginTick();
    this.fields.beginTick();
    if (tick % PRUNE_TICKS === 0) this.toGoals?.prune();
  }

  private save(keyOf: (id: number) => number): SavedRoutes | undefined {
    if (this.tick < 0) return undefined;
    this.toGoals?.prune();
    const lists = [...(this.toGoals?.lists ?? [])].map(([id, list]): [number, number[]] => [
      keyOf(id),
      [...list],
    ]);
    const spending = [this.urgent.spending, this.leisurely.spending];
    return { tick: this.tick, spending, ...this.fields.save(), lists: lists.sort(([a], [b]) => a - b) };
  }

  private load(saved: SavedRoutes): void {
    const { state } = this;
    const { byName } = state.columns;
    this.tick = saved.tick;
    [this.urgent.spending, this.leisurely.spending] = saved.spending;
    this.fields.load(saved);
    if (byName.has('way.flags')) this.toGoals = new GoalGuide(state, this, this);
    if (byName.has('destinationWay.flags'))
      this.toDestinations = new DestinationGuide(state, this, this.planner.trip, this.fields);
    for (const [id, list] of saved.lists) this.toGoals?.lists.set(id, Float64Array.from(list));
  }
}

function isOpen({ ground }: SpeciesState): boolean {
  return !ground.any && ground.even;
}
