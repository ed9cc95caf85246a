import { CENTRE_X, CENTRE_Y, NEIGHBOURS } from '../../kernels/memory.js';
import { scramble } from '../../math/random.js';
import { countOf, halfColumnSumOf, RINGS, rowSumOf, touchingOf } from '../../space/occupancy.js';
import type { CellBoard } from '../../state/cell-board.js';
import type { Kind, State } from '../../state/state.js';
import { Compass } from './compass.js';
import type { Resolver } from './resolve.js';

// What each weight of 1 is worth in the sum. Obstacles outrank agents.
const COHESION = 0.5;
const SEPARATION = 0.25;
const MEMORY = 1;
const WALLS = 0.8;
const KNOCK = 20;
/** A sum shorter than this is no reason to move. */
const IDLE = 1e-3;
/** Below this share of its speed a mover stands still, because a hop cannot be called off once begun. */
const CRAWL = 0.25;
const MAX_LOOK_AHEAD_CELLS = 16;

/** Shannon's rule: sums weighted vectors from the two rings around a mover, and proposes the cell that way. */
export class Proposer {
  private readonly compass: Compass;
  /** The sum, for the steps that add to it. */
  private x = 0.5;
  private y = 0.5;

  constructor(
    private readonly state: State,
    private readonly board: CellBoard,
    private readonly resolver: Resolver,
  ) {
    this.compass = new Compass(board.lattice);
  }

  proposeAll(kind: Kind, salt: number): void {
    const { state, board, compass, resolver } = this;
    const { roster, puppet, serial, behaviour, heading, force, topSpeed, senses, sensesStride } = state.data;
    const { lattice, taken } = board;
    const { passages } = state;
    const { settings, activities, latticeOnly } = kind.rules;
    const { destination } = settings;
    const flock = board.takenBy[kind.index] ?? taken;
    const impulseX = kind.knocked ? state.columns.obtain('impulse.x', Float32Array) : undefined;
    const impulseY = kind.knocked ? state.columns.obtain('impulse.y', Float32Array) : undefined;
    if (destination) kind.route.refresh(destination, settings.navigation);
    // A flow field keeps clear of walls by itself, and would only be fought by their push.
    const feelsWalls = (!lattice.bounds.wrap || state.obstacles.any) && !(destination && kind.route.flows);
    const rowPitch = lattice.pitchY / lattice.pitchX;
    const separation = SEPARATION * settings.separation;
    const cohesion = COHESION * settings.cohesion;
    const memory = MEMORY * settings.memory;

    for (let i = kind.bins.start, end = i + kind.bins.count; i < end; i++) {
      const id = roster[i];
      let x = force.x[id];
      let y = force.y[id];
      let speed = topSpeed[id] === 0 ? settings.speed : topSpeed[id];
      force.x[id] = force.y[id] = topSpeed[id] = 0;
      if (board.ticksLeft[id] !== 0 || puppet[id] !== 0) continue;

      const column = board.column[id];
      const row = board.row[id];
      const look = taken.look(column, row);
      const mates = flock === taken ? look : flock.look(column, row);
      const count = countOf(mates);
      const perMate = 1 / Math.max(count, 1);
      // In cells.
      const centreX = halfColumnSumOf(mates) * 0.5 * perMate;
      const centreY = rowSumOf(mates) * rowPitch * perMate;
      if (latticeOnly) {
        senses[id * sensesStride + NEIGHBOURS] = count;
        senses[id * sensesStride + CENTRE_X] = centreX * lattice.pitchX;
        senses[id * sensesStride + CENTRE_Y] = centreY * lattice.pitchX;
      }
      const { flocking } = activities[behaviour[id]];
      const touching = touchingOf(look);
      x += flocking * (cohesion * centreX + memory * heading.x[id]) - separation * compass.sumX[touching];
      y += flocking * (cohesion * centreY + memory * heading.y[id]) - separation * compass.sumY[touching];

      if (destination || feelsWalls) {
        this.x = x;
        this.y = y;
        if (destination) this.addDestination(kind, id);
        if (feelsWalls) this.addWalls(kind, id);
        ({ x, y } = this);
      }
      if (impulseX && impulseY) {
        const knock = Math.sqrt(impulseX[id] * impulseX[id] + impulseY[id] * impulseY[id]);
        if (knock > Math.max(speed, 0) * CRAWL) {
          x += (KNOCK * impulseX[id]) / knock;
          y += (KNOCK * impulseY[id]) / knock;
          speed = Math.max(speed, knock);
        }
      }

      const size = Math.sqrt(x * x + y * y);
      const moves = size > IDLE && speed > settings.speed * CRAWL;
      resolver.speed = speed > settings.speed * CRAWL ? speed : settings.speed;
      if (!moves) {
        resolver.propose(id, 0);
        continue;
      }
      heading.x[id] = compass.x = x / size;
      heading.y[id] = compass.y = y / size;
      const closed = passages.closedAt(column, row);
      resolver.propose(id, compass.choices(scramble(serial[id] ^ salt), touching | closed, closed !== 0));
    }
    state.work.cellChecks += taken.examined + (flock === taken ? 0 : flock.examined);
    taken.examined = flock.examined = 0;
  }

  private addDestination({ route, rules: { settings } }: Kind, id: number): void {
    const { position, cellIndex } = this.state.data;
    route.fromX = position.x[id];
    route.fromY = position.y[id];
    route.aim(cellIndex[id]);
    const { destinationWeight, destinationRadius } = settings;
    const pull =
      destinationWeight * (route.distance < destinationRadius ? route.distance / destinationRadius : 1);
    this.x += route.x * pull;
    this.y += route.y * pull;
  }

  /** Edges and obstacles repel from the cell itself and, more faintly, from the cells ahead: more at higher speed. */
  private addWalls({ rules: { settings } }: Kind, id: number): void {
    const { board, compass } = this;
    const { lattice } = board;
    const { passages, data } = this.state;
    const cells = Math.min(
      Math.max((settings.speed * settings.lookAhead) / lattice.pitchX, RINGS),
      MAX_LOOK_AHEAD_CELLS,
    );
    compass.x = data.heading.x[id];
    compass.y = data.heading.y[id];
    const ahead = compass.nearest();
    let column = board.column[id];
    let row = board.row[id];
    for (let step = 1; step <= cells; step++) {
      const closed = passages.closedAt(column, row);
      this.x -= (WALLS * settings.avoidance * compass.sumX[closed]) / (step + 1);
      this.y -= (WALLS * settings.avoidance * compass.sumY[closed]) / (step + 1);
      if (closed & (1 << ahead)) return;
      const next = lattice.neighbour(column, row, ahead);
      column = next % lattice.columns;
      row = (next - column) / lattice.columns;
    }
  }
}
