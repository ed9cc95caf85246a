import type { Species } from '../api/scenario.js';
import type { Point } from '../math/geometry.js';
import { clamp, modulo, shortest } from '../math/numbers.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import { Aim } from './aim.js';
import { DestinationGuide } from './following/destination-guide.js';
import { GoalGuide } from './following/goal-guide.js';
import type { Guide } from './following/guide.js';
import { PathBudget, type SavedPathBudget } from './path-budget.js';
import { Planner } from './planner.js';

/** The names of the two sets of columns. A behaviour may lead an agent one path while its destination pulls another. */
const GOAL_PATH = 'way';
const DESTINATION_PATH = 'destinationWay';
/** Ticks between two clear-outs of the paths of the removed. */
const PRUNE_TICKS = 64;

/** For each agent with a path of its own: its id, or in a hash its serial, and the path's points. */
type SavedLists = [number, number[]][];

interface SavedRoutes extends SavedPathBudget {
  toGoals: SavedLists;
  toDestinations: SavedLists;
}

/** Leads agents to their goals and destinations. Where nothing is in the way it keeps no state. */
export class Routes extends Aim {
  private tools?: Planner;
  private budget?: PathBudget;
  private toGoals?: GoalGuide;
  private toDestinations?: DestinationGuide;

  constructor(private readonly world: World) {
    super();
    world.saved.set('routes', {
      save: () => this.save((id) => id),
      hashed: () => this.save((id) => world.data.serial[id]),
      load: (saved: SavedRoutes) => this.load(saved),
    });
  }

  get planner(): Planner {
    return (this.tools ??= new Planner(this.world));
  }

  /** Call it on every tick for an agent that is under way. The goal may move or change between calls. */
  aim(id: number): void {
    const { data, shape } = this.world;
    const species = this.world.species[data.speciesIndex[id]];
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

  /** As `aim`, but straight at the point, whatever is in the way. */
  aimStraight(id: number, species: SpeciesState): void {
    this.locate(id, species);
    this.x = shortest((this.endX = this.goalX) - this.fromX, this.world.periodX);
    this.y = shortest((this.endY = this.goalY) - this.fromY, this.world.periodY);
    this.unreachable = false;
    this.normalise();
  }

  /** As `aim`, for the nearest point of the destination of the agent's species. With no path there, it is `waiting`. */
  aimAtDestination(id: number, species: SpeciesState): void {
    const { destination, navigation } = species.settings;
    if (!destination) return this.wait();
    this.locate(id, species);
    if (navigation === 'local' || isOpen(species)) {
      this.toDestinations?.follower.forget(id);
      return this.atNearest(destination, this.world);
    }
    const { periodX, periodY } = this.world;
    this.goalX = periodX > 0 ? modulo(destination[0].x, periodX) : destination[0].x;
    this.goalY = periodY > 0 ? modulo(destination[0].y, periodY) : destination[0].y;
    this.destinationGuide().lead(id, species);
  }

  /** Whether the last `aimAtDestination` of an agent gave it a path that keeps clear of walls. */
  leadsToDestination(id: number): boolean {
    return this.toDestinations?.leads(id) === true;
  }

  /** How hard a destination pulls after `aimAtDestination`. It fades within the destination's radius. */
  pull({ destinationWeight, destinationRadius }: Species): number {
    return destinationWeight * (this.distance < destinationRadius ? this.distance / destinationRadius : 1);
  }

  /** Drops an agent's path, when it has arrived or its goal is withdrawn. The removed need no call. */
  forget(id: number): void {
    this.toGoals?.follower.forget(id);
  }

  /** The corners that an agent has ahead of it, as far as they are known. Across open ground it has none. */
  cornersOf(id: number): Point[] {
    const corners = this.cornersToGoal(id);
    const { destination } = this.world.species[this.world.data.speciesIndex[id]].settings;
    return corners.length === 0 && destination
      ? (this.toDestinations?.follower.cornersOf(id) ?? [])
      : corners;
  }

  /** As `cornersOf`, but never those of the path to a destination. */
  cornersToGoal(id: number): Point[] {
    return this.toGoals?.follower.cornersOf(id) ?? [];
  }

  /** A cellular mover's next hop is from the cell that it is gliding to. */
  private locate(id: number, { cellular }: SpeciesState): void {
    const { data, board, lattice } = this.world;
    const cells = cellular && !data.puppet[id] ? board?.cells : undefined;
    this.fromX = cells ? Math.fround(lattice.centreX(cells.column[id], cells.row[id])) : data.position.x[id];
    this.fromY = cells ? Math.fround(lattice.centreY(cells.row[id])) : data.position.y[id];
  }

  private aimAcrossOpenGround(id: number): void {
    const { shape, periodX, periodY } = this.world;
    this.toGoals?.follower.forget(id);
    this.endX = clamp(this.goalX, 0, shape.width);
    this.endY = clamp(this.goalY, 0, shape.height);
    this.unreachable = this.endX !== this.goalX || this.endY !== this.goalY;
    this.x = shortest(this.endX - this.fromX, periodX);
    this.y = shortest(this.endY - this.fromY, periodY);
    this.normalise();
  }

  private goalGuide(): GoalGuide {
    const budget = this.budgetNow();
    return (this.toGoals ??= new GoalGuide(this.world, this, budget, GOAL_PATH));
  }

  private destinationGuide(): DestinationGuide {
    const budget = this.budgetNow();
    return (this.toDestinations ??= new DestinationGuide(this.world, this, budget, DESTINATION_PATH));
  }

  private budgetNow(): PathBudget {
    const { tick } = this.world;
    const budget = (this.budget ??= new PathBudget(this.world, this.planner));
    if (budget.tick === tick) return budget;
    budget.beginTick();
    if (tick % PRUNE_TICKS === 0) {
      this.toGoals?.follower.prune();
      this.toDestinations?.follower.prune();
    }
    return budget;
  }

  private save(keyOf: (id: number) => number): SavedRoutes | undefined {
    const listsOf = (guide?: Guide): SavedLists =>
      [...(guide?.follower.prune() ?? [])]
        .map(([id, list]): SavedLists[number] => [keyOf(id), [...list]])
        .sort(([a], [b]) => a - b);
    return (
      this.budget && {
        ...this.budget.save(),
        toGoals: listsOf(this.toGoals),
        toDestinations: listsOf(this.toDestinations),
      }
    );
  }

  private load(saved: SavedRoutes): void {
    const { world } = this;
    const { byName } = world.columns;
    const budget = (this.budget = new PathBudget(world, this.planner));
    budget.load(saved);
    if (byName.has(`${GOAL_PATH}.flags`)) this.toGoals = new GoalGuide(world, this, budget, GOAL_PATH);
    if (byName.has(`${DESTINATION_PATH}.flags`))
      this.toDestinations = new DestinationGuide(world, this, budget, DESTINATION_PATH);
    for (const name of ['toGoals', 'toDestinations'] as const) {
      for (const [id, list] of saved[name]) this[name]?.follower.lists.set(id, Float64Array.from(list));
    }
  }
}

function isOpen({ ground }: SpeciesState): boolean {
  return !ground.any && ground.even;
}
