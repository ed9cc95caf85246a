import type { SpeciesState, State } from '../../terrarium/state.js';
import type { Aim } from '../aim.js';
import { NONE } from '../mesh/cells.js';
import type { Field } from '../sharing/field.js';
import type { Fields } from '../sharing/fields.js';
import type { Trip } from '../trip.js';
import { Guide } from './guide.js';
import { EXACT, UNREACHABLE, WAITING } from './ways.js';

/** Leads agents to the nearest point of their species' destination, by a field that all share. */
export class DestinationGuide extends Guide {
  constructor(
    state: State,
    aim: Aim,
    trip: Trip,
    private readonly fields: Fields,
  ) {
    super(state, aim, trip, 'destinationWay');
  }

  leads(id: number): boolean {
    return this.ways.flags[id] !== 0 && !(this.ways.flags[id] & WAITING);
  }

  protected review(id: number, species: SpeciesState, jumped: boolean): void {
    const { trip, course } = this;
    const goals = species.settings.destination ?? [];
    const ending = goals.length === 1 ? EXACT : 0;
    if (goals.length === 1 && trip.joins() && trip.isInSight() && trip.isStraightBest()) {
      this.setEnd(id, goals[0], ending);
      return this.goStraight(id);
    }
    const field = this.fieldFor(species) ?? (trip.body.squeeze() ? this.fieldFor(species) : undefined);
    if (!field) {
      this.setEnd(id, goals[0], UNREACHABLE);
      return this.postpone(id, true);
    }
    if (!this.consult(id, species, field)) {
      if (jumped) this.setEnd(id, goals[0], ending);
      return this.postpone(id, jumped);
    }
    const { indices, record } = field.leader;
    // The end matters only once it is among the corners that were read.
    this.setEnd(id, record.goals[course.goal === NONE ? 0 : indices[course.goal]], 0);
    this.takeCourse(id, species, field, true);
  }

  private fieldFor(species: SpeciesState): Field | undefined {
    const { trip } = this;
    if (!trip.begin()) return undefined;
    const field = this.fields.toDestination(species, trip.mesh);
    return field.reaches(trip.mesh, trip.from) ? field : undefined;
  }
}
