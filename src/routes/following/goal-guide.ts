import { length, shortest } from '../../math/numbers.js';
import type { SpeciesState } from '../../terrarium/state.js';
import { BEYOND, POINT } from '../search/course.js';
import { TO_POINT } from '../sharing/field.js';
import type { Field } from '../sharing/field.js';
import { DRIFT } from '../sharing/fields.js';
import { Guide } from './guide.js';
import { CURRENT, DATED } from './list-checks.js';
import { EXACT, UNREACHABLE } from './ways.js';

/** Leads agents to goals of their own: straight if they can, else by a field if there is one, else by a search. */
export class GoalGuide extends Guide {
  protected review(id: number, species: SpeciesState, jumped: boolean): void {
    const { trip, aim, state, walker } = this;
    const { fields } = this.means;
    const reached = trip.plot() || (trip.loosen() && trip.plot());
    if (!reached && !trip.fallShort()) {
      walker.setEnd(id, { x: aim.fromX, y: aim.fromY }, UNREACHABLE);
      return walker.goStraight(id);
    }
    const exact = !trip.body.solid || trip.to.gap === 0 || aim.quarry !== 0;
    walker.setEnd(id, trip.to, !reached ? UNREACHABLE : exact ? EXACT : 0);
    const inSight = trip.isInSight();
    if (inSight && trip.isStraightBest()) return walker.goStraight(id);
    const list = this.checks.judge(id);
    if (list === CURRENT) return;

    const dated = list === DATED;
    const quarry = reached && aim.quarry !== 0 ? state.data.serial[aim.quarry] : TO_POINT;
    const field = fields.find(trip, quarry) ?? fields.demand(trip, species.index, quarry);
    if (field && this.consult(id, species, field)) {
      // Near a running quarry, the way to where it was is too far out.
      const astray = this.driftOf(field) > DRIFT * this.course.points[BEYOND];
      if (!astray || !this.search(id, species, dated, true)) this.join(id, species, field);
    } else if (!field || jumped || !this.seesCorner(id)) {
      if (!this.search(id, species, dated, field !== undefined) && !dated) this.makeDo(id, jumped, inSight);
    }
  }

  /** An agent that cannot be told its way yet goes on as it was, unless that leads somewhere else. */
  private makeDo(id: number, jumped: boolean, inSight: boolean): void {
    if (inSight) this.walker.goStraight(id);
    else if (jumped) this.walker.wait(id);
  }

  private join(id: number, species: SpeciesState, field: Field): void {
    const drift = this.driftOf(field);
    const { points, count } = this.course;
    for (let at = 0; at < count * POINT; at += POINT) points[at + BEYOND] += drift;
    this.takeCourse(id, species, field, drift === 0);
  }

  /** Pixels from the goal of the field's way to the trip's own. */
  private driftOf({ leader }: Field): number {
    const { to } = this.trip;
    const goal = leader.record.goals[0];
    return length(shortest(goal.x - to.x, this.state.periodX), shortest(goal.y - to.y, this.state.periodY));
  }
}
