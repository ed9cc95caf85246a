import type { Point } from '../../api/geometry.js';
import type { SpeciesState } from '../../terrarium/state.js';
import { NONE } from '../mesh/cells.js';
import type { Field } from '../sharing/field.js';
import { Guide } from './guide.js';
import { CURRENT, DATED } from './list-checks.js';
import { EXACT, UNREACHABLE, WAITING } from './ways.js';

/** Leads agents to the nearest point of their species' destination, by a field that all share. */
export class DestinationGuide extends Guide {
  leads(id: number): boolean {
    const flags = this.walker.ways.flags[id];
    return flags !== 0 && !(flags & WAITING);
  }

  protected review(id: number, species: SpeciesState, jumped: boolean): void {
    const { trip, course, walker } = this;
    const goals = species.settings.destination ?? [];
    if (goals.length === 1 && trip.joins() && trip.isInSight() && trip.isStraightBest()) {
      walker.setEnd(id, goals[0], EXACT);
      return walker.goStraight(id);
    }
    let field = this.fieldFor(species);
    if (!field) trip.loosen();
    if (!field && trip.body.squeeze()) field = this.fieldFor(species);
    if (!field) {
      walker.setEnd(id, goals[0], UNREACHABLE);
      walker.wait(id);
    } else if (this.consult(id, species, field)) {
      const { indices, record } = field.leader;
      // The end matters only once it is among the corners that were read.
      walker.setEnd(id, record.goals[course.goal === NONE ? 0 : indices[course.goal]], 0);
      this.takeCourse(id, species, field, true);
    } else if (jumped || !this.seesCorner(id)) {
      if (jumped) walker.wait(id);
      this.goAlone(id, species, goals);
    }
  }

  private fieldFor(species: SpeciesState): Field | undefined {
    const { trip } = this;
    if (!trip.begin()) return undefined;
    const field = this.means.fields.toDestination(species, trip.mesh);
    return field.reaches(trip.mesh, trip.from) ? field : undefined;
  }

  /** Until the field comes, an agent makes for the point that looks nearest. */
  private goAlone(id: number, species: SpeciesState, goals: readonly Point[]): void {
    const { trip, aim } = this;
    aim.atNearest(goals, this.state);
    trip.goalX = aim.endX;
    trip.goalY = aim.endY;
    if (!trip.joins()) return;
    const list = this.checks.judge(id);
    if (list !== CURRENT && this.search(id, species, list === DATED, true))
      this.walker.setEnd(id, trip.to, 0);
  }
}
