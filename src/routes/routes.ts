import type { Species } from '../api/scenario.js';
import type { Point } from '../math/geometry.js';
import { clamp, modulo, shortest } from '../math/numbers.js';
import { traitOf } from '../world/agents/traits.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import { Aim } from './aim.js';
import { DestinationGuide } from './following/destination-guide.js';
import { GoalGuide } from './following/goal-guide.js';
import type { Guide } from './following/guide.js';
import { PathBudget, type SavedPathBudget } from './path-budget.js';
import { Planner } from './planner.js';
import { Networks } from './portals/networks.js';
import { PortalGuide } from './portals/portal-guide.js';
import { Portals, type Link } from './portals/portals.js';

/** The names of the two sets of columns. A behaviour may lead an agent one path while its destination pulls another. */
const GOAL_PATH = 'way';
const DESTINATION_PATH = 'destinationWay';
/** The same for the choices between portals, and the path to the one that leads to a destination. */
const GOAL_CHOICE = 'choice';
const DESTINATION_CHOICE = 'destinationChoice';
const PORTAL_PATH = 'portalWay';
/** Seconds for which an agent that is not aimed again, as one that coasts, is still bound for its portal. */
const BOUND_SECONDS = 0.3;
/** Ticks between two clear-outs of the paths of the removed. */
const PRUNE_TICKS = 64;

/** For each agent with a path of its own: its id, or in a hash its serial, and the path's points. */
type SavedLists = [number, number[]][];

interface SavedRoutes extends SavedPathBudget {
  toGoals: SavedLists;
  toDestinations: SavedLists;
  toPortals?: SavedLists;
}

/** Leads agents to their goals and destinations. Where nothing is in the way it keeps no state. */
export class Routes extends Aim {
  readonly portals: Portals;
  private tools?: Planner;
  private portalNetworks?: Networks;
  private choosers?: { goal: PortalGuide; destination: PortalGuide };
  private toPortals?: GoalGuide;
  private budget?: PathBudget;
  private toGoals?: GoalGuide;
  private toDestinations?: DestinationGuide;

  constructor(private readonly world: World) {
    super();
    this.portals = new Portals(world);
    world.saved.set('routes', {
      save: () => this.save((id) => id),
      hashed: () => this.save((id) => world.data.serial[id]),
      load: (saved: SavedRoutes) => this.load(saved),
    });
  }

  get planner(): Planner {
    return (this.tools ??= new Planner(this.world));
  }

  get networks(): Networks {
    return (this.portalNetworks ??= new Networks(this.world, this.planner, this.portals));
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
    if (this.portals.byId.size > 0) this.leadByPortals(id, species);
    else this.walk(id, species);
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
    const { periodX, periodY } = this.world;
    this.goalX = periodX > 0 ? modulo(destination[0].x, periodX) : destination[0].x;
    this.goalY = periodY > 0 ? modulo(destination[0].y, periodY) : destination[0].y;
    if (navigation === 'flow' && this.portals.byId.size > 0) {
      const chooser = this.portalGuides().destination;
      const link = chooser.choose(id, species, this.budgetNow(), destination);
      if (link) return this.leadTo(link, id, species, chooser, this.portalPathGuide());
    }
    if (navigation === 'local' || isOpen(species)) {
      this.toDestinations?.follower.forget(id);
      return this.atNearest(destination, this.world);
    }
    this.destinationGuide().lead(id, species);
  }

  /** Whether an agent has a path to a point now. It never waits. */
  hasPath(id: number, { x, y }: Point): boolean {
    const { world } = this;
    const species = world.species[world.data.speciesIndex[id]];
    const { width, height, wrap } = world.shape;
    const from = { x: world.data.position.x[id], y: world.data.position.y[id] };
    const size = traitOf(world, id, 'size');
    if (this.portals.byId.size > 0 && this.networks.of({ species, size }).plan(from, [{ x, y }], 'cost'))
      return true;
    if (isOpen(species)) return wrap || (x >= 0 && x <= width && y >= 0 && y <= height);
    const { query } = this.planner;
    query.fromX = from.x;
    query.fromY = from.y;
    query.goalX = wrap ? modulo(x, width) : x;
    query.goalY = wrap ? modulo(y, height) : y;
    query.footprint.size = size;
    query.footprint.become(species);
    return query.plot() || (query.loosen() && query.plot());
  }

  /** Whether the last `aimAtDestination` of an agent gave it a path that keeps clear of walls. */
  leadsToDestination(id: number): boolean {
    return this.toDestinations?.leads(id) === true || this.linkAhead(id) !== undefined;
  }

  /** The way through a portal that an agent is making for. */
  linkAhead(id: number): Link | undefined {
    if (this.portals.byId.size === 0) return undefined;
    const { goal, destination } = this.portalGuides();
    const since = this.world.tick - BOUND_SECONDS * this.world.tickRate;
    const { link, ledAt } =
      goal.choices.link[id] !== 0 && goal.choices.ledAt[id] >= since ? goal.choices : destination.choices;
    return ledAt[id] >= since ? this.portals.links.get(link[id]) : undefined;
  }

  /** How hard a destination pulls after `aimAtDestination`. It fades within the destination's radius. */
  pull({ destinationWeight, destinationRadius }: Species): number {
    return (
      destinationWeight *
      (this.distance < destinationRadius && !this.toPortal ? this.distance / destinationRadius : 1)
    );
  }

  /** Drops an agent's path, when it has arrived or its goal is withdrawn. The removed need no call. */
  forget(id: number): void {
    this.toGoals?.follower.forget(id);
    if (this.portals.edits > 0) this.portalGuides().goal.forget(id);
  }

  /** Drops all that is known of the paths of one that has come out of a portal. */
  startAfresh(id: number): void {
    this.forget(id);
    this.toDestinations?.follower.forget(id);
    this.toPortals?.follower.forget(id);
    this.portalGuides().destination.forget(id);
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
    this.toPortal = false;
    this.fromX = cells ? Math.fround(lattice.centreX(cells.column[id], cells.row[id])) : data.position.x[id];
    this.fromY = cells ? Math.fround(lattice.centreY(cells.row[id])) : data.position.y[id];
  }

  private walk(id: number, species: SpeciesState, guide?: GoalGuide): void {
    if (isOpen(species)) this.aimAcrossOpenGround(id);
    else (guide ?? this.goalGuide()).lead(id, species);
  }

  /** If the walk that was chosen has been cut since, it chooses once more, so that no order ends for want of a second look. */
  private leadByPortals(id: number, species: SpeciesState): void {
    const chooser = this.portalGuides().goal;
    const { goalX, goalY, quarry } = this;
    for (let tries = 0; tries < 2; tries++) {
      const link = chooser.choose(id, species, this.budgetNow());
      this.toPortal = false;
      if (link) this.leadTo(link, id, species, chooser);
      else this.walk(id, species);
      this.goalX = goalX;
      this.goalY = goalY;
      this.quarry = quarry;
      if (!this.unreachable || tries > 0 || !chooser.doubt(id)) return;
      this.toGoals?.follower.forget(id);
    }
  }

  private leadTo(
    { entry }: Link,
    id: number,
    species: SpeciesState,
    chooser: PortalGuide,
    guide?: GoalGuide,
  ): void {
    this.goalX = entry.x;
    this.goalY = entry.y;
    this.quarry = 0;
    this.walk(id, species, guide);
    this.distance += chooser.choices.beyond[id];
    this.toPortal = true;
  }

  private portalGuides(): NonNullable<Routes['choosers']> {
    if (this.choosers) return this.choosers;
    const [goal, destination] = [GOAL_CHOICE, DESTINATION_CHOICE].map(
      (name) => new PortalGuide(this.world, this, this.portals, this.networks, name),
    );
    return (this.choosers = { goal, destination });
  }

  private portalPathGuide(): GoalGuide {
    return (this.toPortals ??= new GoalGuide(this.world, this, this.budgetNow(), PORTAL_PATH));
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
      this.toPortals?.follower.prune();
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
        toPortals: this.portals.edits > 0 ? listsOf(this.toPortals) : undefined,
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
    if (byName.has(`${PORTAL_PATH}.flags`)) this.toPortals = new GoalGuide(world, this, budget, PORTAL_PATH);
    for (const name of ['toGoals', 'toDestinations', 'toPortals'] as const) {
      for (const [id, list] of saved[name] ?? []) this[name]?.follower.lists.set(id, Float64Array.from(list));
    }
  }
}

function isOpen({ ground }: SpeciesState): boolean {
  return !ground.any && ground.even;
}
