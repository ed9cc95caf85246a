import type { Point } from '../../math/geometry.js';
import { clamp, length, shortest } from '../../math/numbers.js';
import type { SpeciesState } from '../../world/species.js';
import type { World } from '../../world/world.js';
import { LineOfSight } from '../mesh/line-of-sight.js';
import type { Mesh } from '../mesh/mesh.js';
import type { PathQuery } from '../path-query.js';
import { FlowField, TO_DESTINATION, TO_POINT, type FieldRecord, type Purpose } from './flow-field.js';

/** Steps that all fields may take in a tick, and the fewest that one may. */
const STEPS_A_TICK = 3000;
const LEAST_STEPS = 400;
/** A field costs as much as a search for every so many cells. So many agents wanting one goal in a tick get one. */
const CELLS_A_SEARCH = 400;
const LEAST_CROWD = 8;
const MOST_CROWD = 128;
/** Past this many fields, agents search by themselves. A destination always gets one. */
const MOST_FIELDS = 24;
const IDLE_TICKS = 90;
/** A field serves a goal in sight of its own, within this many pixels and this share of the distance to go. */
const NEARBY = 256;
export const DRIFT = 0.25;

/** A goal that agents have wanted a search for in this tick, and how many more have than have wanted another close by. */
interface Demand extends Point {
  votes: number;
}

export interface SavedFields {
  fields: FieldRecord[];
  demands: [string, Demand][];
}

/** The fields in use. It makes one when a crowd wants the same goal, and drops it when nobody does. */
export class FlowFields {
  private fields: FlowField[] = [];
  private demands = new Map<string, Demand>();
  private readonly sight = new LineOfSight();

  constructor(private readonly world: World) {}

  beginTick(): void {
    const { tick } = this.world;
    if (this.demands.size > 0) this.demands.clear();
    for (let i = this.fields.length - 1; i >= 0; i--)
      if (tick - this.fields[i].record.usedAt > IDLE_TICKS) this.fields.splice(i, 1);
    for (let i = 0; i < this.fields.length; i++) this.fields[i].record.allowance = this.share;
  }

  /** The field that leads to a species' destination on a mesh. */
  toDestination({ index, settings }: SpeciesState, mesh: Mesh): FlowField {
    const goals = settings.destination ?? [];
    const { tick } = this.world;
    const { clearance } = mesh.floor;
    for (let i = 0; i < this.fields.length; i++) {
      const field = this.fields[i];
      const { record } = field;
      if (record.quarry !== TO_DESTINATION || record.species !== index || record.clearance !== clearance)
        continue;
      field.use(mesh, tick);
      if (field.isSettled(mesh, tick)) field.follow(goals, tick);
      return field;
    }
    return this.open({ species: index, clearance, quarry: TO_DESTINATION }, goals, mesh);
  }

  /** A field that serves a query, if there is one. `quarry` is a serial or `TO_POINT`. */
  find(query: PathQuery, quarry: number): FlowField | undefined {
    const { tick, species } = this.world;
    const { mesh, to } = query;
    for (let i = 0; i < this.fields.length; i++) {
      const field = this.fields[i];
      const { record } = field;
      if (record.quarry !== quarry || record.clearance !== mesh.floor.clearance) continue;
      const goal = record.newer.goals[0];
      if (
        species[record.species].ground !== mesh.floor.ground ||
        (quarry === TO_POINT && !this.serves(goal, query))
      )
        continue;
      field.use(mesh, tick);
      if (quarry !== TO_POINT && (goal.x !== to.x || goal.y !== to.y) && field.isSettled(mesh, tick))
        field.follow([{ x: to.x, y: to.y }], tick);
      return field;
    }
    return undefined;
  }

  /** Notes that a query needs a search. If enough others have, it gives a field for all. */
  demand(query: PathQuery, species: number, quarry: number): FlowField | undefined {
    if (this.fields.length >= MOST_FIELDS) return undefined;
    const { x, y } = query.to;
    const { clearance } = query.mesh.floor;
    const key = `${species} ${clearance} ${quarry || `${Math.floor(x / NEARBY)} ${Math.floor(y / NEARBY)}`}`;
    const demand = this.demands.get(key) ?? { x, y, votes: 0 };
    const agrees = quarry !== TO_POINT || this.serves(demand, query);
    demand.votes += agrees ? 1 : -1;
    if (demand.votes > 0) this.demands.set(key, demand);
    else this.demands.delete(key);
    if (demand.votes < clamp(query.mesh.cellCount / CELLS_A_SEARCH, LEAST_CROWD, MOST_CROWD))
      return undefined;
    this.demands.delete(key);
    return this.open({ species, clearance, quarry }, [{ x: demand.x, y: demand.y }], query.mesh);
  }

  save(): SavedFields {
    return { fields: this.fields.map(({ record }) => record), demands: [...this.demands] };
  }

  load({ fields, demands }: SavedFields): void {
    this.fields = fields.map((record) => new FlowField(record));
    this.demands = new Map(demands);
  }

  private get share(): number {
    return Math.max(Math.floor(STEPS_A_TICK / this.fields.length), LEAST_STEPS);
  }

  private open(purpose: Purpose, goals: readonly Point[], { signature }: Mesh): FlowField {
    const { tick } = this.world;
    const newer = { goals, steps: 0, signature };
    const field = new FlowField({
      ...purpose,
      newer,
      usedAt: tick,
      movedAt: tick,
      shortAt: tick,
      allowance: 0,
    });
    this.fields.push(field);
    field.record.allowance = this.share;
    return field;
  }

  /** Whether the path to another goal is as good for a query, until it is near its own. */
  private serves(goal: Point, { from, to, mesh }: PathQuery): boolean {
    const { sight } = this;
    const { periodX, periodY } = mesh.floor;
    sight.dx = shortest(goal.x - to.x, periodX);
    sight.dy = shortest(goal.y - to.y, periodY);
    const apart = length(sight.dx, sight.dy);
    if (apart === 0) return true;
    const toGo = length(shortest(to.x - from.x, periodX), shortest(to.y - from.y, periodY));
    return apart <= Math.min(NEARBY, DRIFT * toGo) && sight.isClear(mesh, to);
  }
}
