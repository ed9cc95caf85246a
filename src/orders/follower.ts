import { radiusOf } from '../agents/traits.js';
import { settling } from '../behaviours/shared/settling.js';
import { isHeldUp } from '../bodies/rest.js';
import { ABSENT } from '../components/agent-data.js';
import { ANY_HEIGHT, FRESH, PLACED, TRAVELLING } from '../components/order.js';
import type { OrderColumns } from '../components/order.js';
import { PUSH_X, PUSH_Y } from '../kernels/memory.js';
import { clamp } from '../math/numbers.js';
import type { Routes } from '../routes/routes.js';
import type { SpeciesState, State } from '../terrarium/state.js';
import { drive, turnToFace, Wish } from './drive.js';
import { givePlaces, lengthInFile } from './gathering.js';
import { settlingOf } from './go-to.js';
import { keepPlace } from './marcher.js';
import { paceOf } from './pace.js';
import { pitchOf } from './places.js';
import { halt } from './rest.js';
import { ARRIVED, UNREACHABLE } from './stops.js';

/** Pixels from its place within which an agent has arrived. A solid one, which gets jostled, has a share of its radius. */
const THERE = 0.25;
const SOLID_THERE = 0.2;
/** Seconds without progress after which one that is among its group has arrived where it stands. */
const PATIENCE_SECONDS = 1.5;
/** Seconds that a patrol waits where it can get no further, so that it does not report that on every tick. */
const CUT_OFF_SECONDS = 1;
/** How far separation may bend an order, beside the order's own 1. Below 1, it never stops one. */
const MOST_SIDESTEP = 0.7;
/** A chaser stops at this share of the two radii. Bodies that may overlap go on until they do, so that hunters eat. */
const TOUCH = 0.9;
const SOLID_TOUCH = 1.05;

/** Carries out one agent's order for one tick. */
export class Follower {
  private readonly way: Routes;
  private readonly wish = new Wish();
  private readonly order: OrderColumns;

  constructor(private readonly state: State) {
    this.order = state.optional.Order.arrays;
    this.way = state.routes;
  }

  /** Goes to the common goal, and for the last stretch to its own place. */
  travel(species: SpeciesState, id: number): void {
    const { state, order, way } = this;
    if (order.stage[id] !== PLACED) {
      way.goalX = order.x[id];
      way.goalY = order.y[id];
      way.aim(id);
      if (way.waiting) return halt(state, species, id);
      this.drawNear(species, id);
    }
    if (order.stage[id] === PLACED) {
      way.goalX = order.placeX[id];
      way.goalY = order.placeY[id];
      way.aim(id);
      if (way.waiting) return halt(state, species, id);
    }
    this.aimWish(species, id);
    if (this.isThere(species, id)) return this.finish(species, id);
    if (state.orders.itineraries.goesOn(id) || order.stage[id] !== PLACED) this.wish.stopIn = Infinity;
    this.sidestep(species, id);
    drive(state, species, id, this.wish);
  }

  march(species: SpeciesState, id: number): void {
    const { state, wish } = this;
    const march = state.orders.marches.byNumber.get(this.order.march[id]);
    if (!march || !keepPlace(state, species, id, march, wish)) return halt(state, species, id);
    if (march.tightest < 1) this.sidestep(species, id);
    drive(state, species, id, wish);
  }

  /** Ends the order of a member of a formation that has reached a waypoint. */
  readonly pass = (id: number): void => {
    this.report(this.state.species[this.state.data.speciesIndex[id]], id, ARRIVED);
    this.state.orders.itineraries.advance(id);
  };

  chase(species: SpeciesState, id: number): void {
    const { state, order, way, wish } = this;
    const { status, serial, position, velocity } = state.data;
    const quarry = order.agent[id];
    if (status[quarry] === ABSENT || serial[quarry] !== order.quarrySerial[id]) {
      this.report(species, id, UNREACHABLE);
      state.orders.itineraries.drop(id);
      return halt(state, species, id);
    }
    way.goalX = order.x[id] = order.placeX[id] = position.x[quarry];
    way.goalY = order.y[id] = order.placeY[id] = position.y[quarry];
    order.z[id] = position.z[quarry];
    way.quarry = quarry;
    way.aim(id);
    if (way.waiting) return halt(state, species, id);
    this.aimWish(species, id);

    const { solid } = species.settings;
    const touch = (radiusOf(state, id) + radiusOf(state, quarry)) * (solid ? SOLID_TOUCH : TOUCH);
    const reach = Math.max(way.unreachable ? 0 : touch, species.cellular ? 0.75 * state.lattice.pitchX : 0);
    wish.stopIn = wish.distance - reach;
    wish.receding = way.unreachable
      ? 0
      : Math.max(velocity.x[quarry] * wish.x + velocity.y[quarry] * wish.y, 0);
    if (wish.stopIn < (solid ? 0.01 : 0.05) * reach + 0.01) return halt(state, species, id);
    // The `bodies` system closes solid ones round their quarry.
    if (!solid) this.joinThrong(species, id);
    if (wish.share === 0) return halt(state, species, id);
    drive(state, species, id, wish);
  }

  /** Moves an order on from `TRAVELLING` to `PLACED` as the end of the way comes near. */
  private drawNear(species: SpeciesState, id: number): void {
    const { state, order, way } = this;
    // A door has opened or shut, so the way ends somewhere else.
    if (order.cutOff[id] !== Number(way.unreachable)) order.stage[id] = TRAVELLING;
    order.cutOff[id] = Number(way.unreachable);
    if (order.stage[id] === TRAVELLING) {
      order.placeX[id] = way.endX;
      order.placeY[id] = way.endY;
    }
    const { speed, acceleration } = species.settings;
    const braking = species.cellular ? 0 : (paceOf(species, id) * speed * speed) / (2 * acceleration + 1e-6);
    const stays = state.orders.stops.repeatedOutcome(id) === (way.unreachable ? UNREACHABLE : ARRIVED);
    if (!stays) state.orders.stops.arrays.outcome[id] = 0;
    if (!stays && state.orders.itineraries.formationOf(id)) {
      // Its formation had stopped short, and the way has opened.
      order.stage[id] = FRESH;
      return;
    }
    const pitch = pitchOf(state, id);
    const room = order.room[id];
    const reach = isHeldUp(state, id) ? lengthInFile(room, pitch) : 2 * room;
    if (!stays && way.distance > reach + 2 * pitch + braking) return;

    if (stays) {
      order.placeX[id] = state.data.position.x[id];
      order.placeY[id] = state.data.position.y[id];
    } else if (order.stage[id] === TRAVELLING && (order.room[id] > 0 || species.cellular)) {
      givePlaces(state, id);
    }
    order.stage[id] = PLACED;
    order.nearest[id] = way.distance + order.room[id] + pitch;
    order.stalled[id] = 0;
  }

  /** Points the wish along the way, and up or down to the order's height. */
  private aimWish({ limits, cellular, settings }: SpeciesState, id: number): void {
    const { order, way, wish } = this;
    const level = cellular || order.z[id] === ANY_HEIGHT;
    const rise = level
      ? 0
      : clamp(order.z[id], limits.floor, limits.ceiling) - this.state.data.position.z[id];
    const distance = rise === 0 ? way.distance : Math.sqrt(way.distance * way.distance + rise * rise);
    const flat = rise === 0 ? 1 : way.distance / distance;
    wish.x = way.x * flat;
    wish.y = way.y * flat;
    wish.z = rise === 0 ? 0 : rise / distance;
    order.distance[id] = wish.distance = wish.stopIn = distance;
    wish.toCorner = way.toCorner < way.distance ? way.toCorner + 2 * settings.radius : distance;
    wish.receding = 0;
    wish.share = 1;
  }

  private isThere(species: SpeciesState, id: number): boolean {
    const { state, order, wish } = this;
    if (order.stage[id] !== PLACED) return false;
    const { distance } = wish;
    const { speed, solid, turnRate } = species.settings;
    const pitch = pitchOf(state, id);
    const stride = speed * paceOf(species, id);
    const goesOn = state.orders.itineraries.goesOn(id);
    const passing = goesOn ? Math.max(pitch / 4, stride / state.tickRate) : 0;
    const there = species.cellular ? 0.4 * pitch : solid ? SOLID_THERE * radiusOf(state, id) : THERE;

    const { heading, topSpeed } = state.data;
    const ahead = wish.x * heading.x[id] + wish.y * heading.y[id] + wish.z * heading.z[id];
    const turning = !solid && !species.cellular && distance > THERE && ahead < 0.7;
    if (distance < order.nearest[id] - Math.min(pitch, stride) / 8) {
      order.nearest[id] = distance;
      order.stalled[id] = 0;
    } else if (stride > 0 && topSpeed[id] >= 0 && !turning) {
      order.stalled[id]++;
    }
    const seconds = order.stalled[id] / state.tickRate;
    if (goesOn && order.cutOff[id] !== 0 && seconds < CUT_OFF_SECONDS) return false;
    if (distance <= Math.max(there, passing)) return true;
    // A solid one may be queueing at a door, and only the `bodies` system can tell.
    const amongGroup = distance < 2 * order.room[id] + pitch;
    if (solid && amongGroup && isHeldUp(state, id)) return true;
    // It must have had the time to turn round, and a cellular mover to hop.
    const patience = PATIENCE_SECONDS + (species.cellular ? pitch / stride : 180 / turnRate);
    return seconds > patience && (solid ? distance < 2 * pitch : amongGroup);
  }

  private finish(species: SpeciesState, id: number): void {
    const { state, order, way } = this;
    const { itineraries, stops } = state.orders;
    const goesOn = itineraries.goesOn(id);
    if (!goesOn) halt(state, species, id);
    // A cellular mover holds its last cell before it has glided there.
    const { velocity } = state.data;
    const glides = state.board?.cells.ticksLeft[id] !== 0 && (velocity.x[id] !== 0 || velocity.y[id] !== 0);
    if (species.cellular && glides) return halt(state, species, id);
    if (!goesOn && !turnToFace(state, species, id)) return;
    const outcome = order.cutOff[id] !== 0 || way.unreachable ? UNREACHABLE : ARRIVED;
    this.report(species, id, outcome);
    stops.note(id, goesOn ? 0 : outcome);
    itineraries.advance(id);
  }

  private report({ settings }: SpeciesState, id: number, outcome: number): void {
    const { events, data } = this.state;
    const name = outcome === ARRIVED ? 'arrived' : 'unreachable';
    if (events.wanted(name))
      events.post(name, { id, species: settings.name, x: data.position.x[id], y: data.position.y[id] });
  }

  /** Bends the wish away from neighbours, less and less as the end comes near. */
  private sidestep({ settings, cellular }: SpeciesState, id: number): void {
    if (cellular || settings.solid) return;
    const { wish } = this;
    const { senses, sensesStride } = this.state.data;
    const x = senses[id * sensesStride + PUSH_X] * settings.separation;
    const y = senses[id * sensesStride + PUSH_Y] * settings.separation;
    if (x === 0 && y === 0) return;
    const most = MOST_SIDESTEP * clamp(wish.distance / settings.spacing - 1, 0, 1);
    const scale = Math.min(2, most / Math.sqrt(x * x + y * y));
    wish.x += x * scale;
    wish.y += y * scale;
    wish.normalise();
  }

  /** Chasers that may overlap keep their distance, and come to rest round a quarry that stands still. */
  private joinThrong(species: SpeciesState, id: number): void {
    const { state, way, wish } = this;
    const { cursor } = state;
    cursor.id = id;
    settling.goalX = way.goalX;
    settling.goalY = way.goalY;
    settling.left = wish.stopIn;
    settling.review(cursor, settlingOf(state));
    if (species.cellular) return void (wish.share = settling.eagerness > 0 ? 1 : 0);

    const { senses, sensesStride } = state.data;
    const { crowding } = cursor;
    const urge = settling.eagerness / (1 + 2 * crowding * crowding);
    const apart = 1.5 * species.settings.separation;
    wish.x = wish.x * urge + senses[id * sensesStride + PUSH_X] * apart;
    wish.y = wish.y * urge + senses[id * sensesStride + PUSH_Y] * apart;
    wish.z *= urge;
    wish.normalise();
    wish.share *= settling.liveliness;
  }
}
