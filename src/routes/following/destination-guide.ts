import type { Point } from '../../math/geometry.js';
import type { SpeciesState } from '../../world/species.js';
import { NONE } from '../mesh/cells.js';
import type { FlowField } from '../sharing/flow-field.js';
import { Guide } from './guide.js';
import { CURRENT, DATED } from './list-checks.js';
import { EXACT, UNREACHABLE, WAITING } from './path-columns.js';

/** Leads agents to the nearest point of their species' destination, by a field that all share. */
export class DestinationGuide extends Guide {
  leads(id: number): boolean {
    const flags = this.follower.paths.flags[id];
    return flags !== 0 && !(flags & WAITING);
  }

  protected review(id: number, species: SpeciesState, jumped: boolean): void {
    const { query, path, follower } = this;
    const goals = species.settings.destination ?? [];
    if (goals.length === 1 && query.joins() && query.isInSight() && query.isStraightBest()) {
      follower.setEnd(id, goals[0], EXACT);
      return follower.goStraight(id);
    }
    let field = this.fieldFor(species);
    if (!field) query.loosen();
    if (!field && query.footprint.squeeze()) field = this.fieldFor(species);
    if (!field) {
      follower.setEnd(id, goals[0], UNREACHABLE);
      follower.wait(id);
    } else if (this.consult(id, species, field)) {
      const { indices, record } = field.leader;
      // The end matters only once it is among the corners that were read.
      follower.setEnd(id, record.goals[path.goal === NONE ? 0 : indices[path.goal]], 0);
      this.takePath(id, species, field, true);
    } else if (jumped || !this.seesCorner(id)) {
      if (jumped) follower.wait(id);
      this.goAlone(id, species, goals);
    }
  }

  private fieldFor(species: SpeciesState): FlowField | undefined {
    const { query } = this;
    if (!query.begin()) return undefined;
    const field = this.budget.fields.toDestination(species, query.mesh);
    return field.reaches(query.mesh, query.from) ? field : undefined;
  }

  /** Until the field comes, an agent makes for the point that looks nearest. */
  private goAlone(id: number, species: SpeciesState, goals: readonly Point[]): void {
    const { query, aim } = this;
    aim.atNearest(goals, this.world);
    query.goalX = aim.endX;
    query.goalY = aim.endY;
    if (!query.joins()) return;
    const list = this.checks.judge(id);
    if (list !== CURRENT && this.search(id, species, list === DATED, true))
      this.follower.setEnd(id, query.to, 0);
  }
}
