import { length, shortest } from '../../math/numbers.js';
import type { SpeciesState } from '../../world/species.js';
import { BEYOND, POINT } from '../search/path.js';
import { TO_POINT, type FlowField } from '../sharing/flow-field.js';
import { DRIFT } from '../sharing/flow-fields.js';
import { Guide } from './guide.js';
import { CURRENT, DATED } from './list-checks.js';
import { EXACT, UNREACHABLE } from './path-columns.js';

/** Leads agents to goals of their own: straight if they can, else by a field if there is one, else by a search. */
export class GoalGuide extends Guide {
  protected review(id: number, species: SpeciesState, jumped: boolean): void {
    const { query, aim, world, follower } = this;
    const { fields } = this.budget;
    const reached = query.plot() || (query.loosen() && query.plot());
    if (!reached && !query.fallShort()) {
      follower.setEnd(id, { x: aim.fromX, y: aim.fromY }, UNREACHABLE);
      return follower.goStraight(id);
    }
    const exact = !query.footprint.solid || query.to.gap === 0 || aim.quarry !== 0;
    follower.setEnd(id, query.to, !reached ? UNREACHABLE : exact ? EXACT : 0);
    const inSight = query.isInSight();
    if (inSight && query.isStraightBest()) return follower.goStraight(id);
    const list = this.checks.judge(id);
    if (list === CURRENT) return;

    const dated = list === DATED;
    const quarry = reached && aim.quarry !== 0 ? world.data.serial[aim.quarry] : TO_POINT;
    const field = fields.find(query, quarry) ?? fields.demand(query, species.index, quarry);
    if (field && this.consult(id, species, field)) {
      // Near a running quarry, the path to where it was is too far out.
      const astray = this.driftOf(field) > DRIFT * this.path.points[BEYOND];
      if (!astray || !this.search(id, species, dated, true)) this.join(id, species, field);
    } else if (!field || jumped || !this.seesCorner(id)) {
      if (!this.search(id, species, dated, field !== undefined) && !dated) this.makeDo(id, jumped, inSight);
    }
  }

  /** An agent that cannot be told its path yet goes on as it was, unless that leads somewhere else. */
  private makeDo(id: number, jumped: boolean, inSight: boolean): void {
    if (inSight) this.follower.goStraight(id);
    else if (jumped) this.follower.wait(id);
  }

  private join(id: number, species: SpeciesState, field: FlowField): void {
    const drift = this.driftOf(field);
    const { points, count } = this.path;
    for (let at = 0; at < count * POINT; at += POINT) points[at + BEYOND] += drift;
    this.takePath(id, species, field, drift === 0);
  }

  /** Pixels from the goal of the field's path to the query's own. */
  private driftOf({ leader }: FlowField): number {
    const { to } = this.query;
    const goal = leader.record.goals[0];
    return length(shortest(goal.x - to.x, this.world.periodX), shortest(goal.y - to.y, this.world.periodY));
  }
}
