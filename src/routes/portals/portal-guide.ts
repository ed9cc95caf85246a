import type { Columns } from '../../components/columns.js';
import type { Point } from '../../math/geometry.js';
import { shortest } from '../../math/numbers.js';
import { traitOf } from '../../world/agents/traits.js';
import type { SpeciesState } from '../../world/species.js';
import type { World } from '../../world/world.js';
import type { Aim } from '../aim.js';
import type { PathBudget } from '../path-budget.js';
import { DRIFT } from '../sharing/flow-fields.js';
import type { Network, Step } from './network.js';
import type { Networks } from './networks.js';
import type { Link, Portals } from './portals.js';

/** An agent looks at its choice again after this many ticks. A power of 2. */
const REVIEW_TICKS = 32;

/** In place of a link's key: it walks all the way. */
const ON_FOOT = 1;

/** By id: which portal each agent makes for. */
class Choices {
  /** A link's key, `ON_FOOT`, or 0 with no choice made. `guess` is what straight lines last spoke for. */
  readonly link: Int32Array;
  readonly guess: Int32Array;
  /** The cost from that link on, and of the whole way as the crow flies. */
  readonly beyond: Float32Array;
  readonly whole: Float32Array;
  /** Where the goal was, and how many edits the portals had had. */
  readonly goalX: Float32Array;
  readonly goalY: Float32Array;
  readonly edits: Int32Array;
  /** 1 once real paths have borne the choice out, on the mesh with that `stamp`. */
  readonly sure: Uint8Array;
  readonly stamp: Int32Array;
  /** 1 if there was no way at all. */
  readonly cutOff: Uint8Array;
  /** Ticks. */
  readonly reviewAt: Int32Array;
  readonly ledAt: Int32Array;

  constructor(columns: Columns, name: string) {
    this.link = columns.obtain(`${name}.link`, Int32Array);
    this.guess = columns.obtain(`${name}.guess`, Int32Array);
    this.beyond = columns.obtain(`${name}.beyond`, Float32Array);
    this.whole = columns.obtain(`${name}.whole`, Float32Array);
    this.goalX = columns.obtain(`${name}.goalX`, Float32Array);
    this.goalY = columns.obtain(`${name}.goalY`, Float32Array);
    this.edits = columns.obtain(`${name}.edits`, Int32Array);
    this.sure = columns.obtain(`${name}.sure`, Uint8Array);
    this.stamp = columns.obtain(`${name}.stamp`, Int32Array);
    this.cutOff = columns.obtain(`${name}.cutOff`, Uint8Array);
    this.reviewAt = columns.obtain(`${name}.reviewAt`, Int32Array);
    this.ledAt = columns.obtain(`${name}.ledAt`, Int32Array);
  }
}

/**
 * Chooses the next portal on each agent's way. A guess by straight lines is made at once, so nobody waits, and real
 * paths are asked as the budget allows.
 */
export class PortalGuide {
  readonly choices: Choices;

  constructor(
    private readonly world: World,
    private readonly aim: Aim,
    private readonly portals: Portals,
    private readonly networks: Networks,
    name: string,
  ) {
    this.choices = new Choices(world.columns, name);
  }

  /** The link that an agent should make for, if any. The aim says where it and its goal are; `goals` may list several. */
  choose(id: number, species: SpeciesState, budget: PathBudget, goals?: readonly Point[]): Link | undefined {
    const { choices, aim, portals } = this;
    const { tick, periodX, periodY } = this.world;
    const dx = shortest(aim.goalX - choices.goalX[id], periodX);
    const dy = shortest(aim.goalY - choices.goalY[id], periodY);
    const drift = DRIFT * choices.whole[id] + 1;
    const isOutdated =
      choices.link[id] === 0 || choices.edits[id] !== portals.edits || dx * dx + dy * dy > drift * drift;
    if (isOutdated) {
      choices.goalX[id] = aim.goalX;
      choices.goalY[id] = aim.goalY;
      choices.edits[id] = portals.edits;
      choices.sure[id] = 0;
    }
    if (isOutdated || tick >= choices.reviewAt[id])
      this.review(id, species, budget, goals ?? [{ x: aim.goalX, y: aim.goalY }]);
    choices.ledAt[id] = tick;
    return portals.links.get(choices.link[id]);
  }

  /** For one whose walk has turned out to be impossible. Returns whether that is news, and it should choose again. */
  doubt(id: number): boolean {
    if (this.choices.cutOff[id]) return false;
    this.forget(id);
    return true;
  }

  forget(id: number): void {
    this.choices.link[id] = this.choices.guess[id] = 0;
  }

  private review(id: number, species: SpeciesState, budget: PathBudget, wanted: readonly Point[]): void {
    const { choices, world, aim } = this;
    const network = this.networks.of({ species, size: traitOf(world, id, 'size') });
    const { signature } = budget.planner.meshes.of(network.legs.query.footprint);
    const from = { x: aim.fromX, y: aim.fromY };
    let goals = wanted;
    let guess = network.plan(from, goals, 'guess');
    choices.cutOff[id] = guess ? 0 : 1;
    if (!guess && goals.length === 1) {
      goals = [network.nearestTo(from, goals[0]) ?? from];
      guess = network.plan(from, goals, 'guess');
    }
    choices.whole[id] = guess ? network.legs.bound(from, guess.to) + guess.beyond : 0;
    choices.reviewAt[id] =
      world.tick + REVIEW_TICKS - ((world.tick + world.data.serial[id]) & (REVIEW_TICKS - 1));

    const key = guess?.link?.key ?? ON_FOOT;
    const isGone = choices.link[id] !== ON_FOOT && !this.portals.links.has(choices.link[id]);
    if (key !== choices.guess[id] || isGone) {
      choices.guess[id] = key;
      choices.sure[id] = 0;
      this.take(id, guess);
    }
    if (!guess || network.links.length === 0 || (choices.sure[id] && choices.stamp[id] === signature)) return;
    if (!budget.allowsChoice(goals[0], network.links.length)) return;
    this.take(id, this.charged(network, from, goals, budget));
    choices.sure[id] = 1;
    choices.stamp[id] = signature;
  }

  /** Only the agent's own searches are counted, since those for the table depend on what is cached. */
  private charged(
    network: Network,
    from: Point,
    goals: readonly Point[],
    budget: PathBudget,
  ): Step | undefined {
    network.tableTo(goals, 'cost');
    network.legs.searches = 0;
    const step = network.plan(from, goals, 'cost');
    budget.spendOnChoice(network.legs.searches);
    return step;
  }

  private take(id: number, step: Step | undefined): void {
    this.choices.link[id] = step?.link?.key ?? ON_FOOT;
    this.choices.beyond[id] = step?.beyond ?? 0;
  }
}
