import type { Agent, Found, Offset, Traits } from '../api/agent.js';
import type { Species, SpeciesNames } from '../api/scenario.js';
import type { Terrarium } from '../api/terrarium.js';
import {
  ABSENT,
  COURTING,
  HUNTING,
  INVITING,
  LIVING,
  RESTING,
  ROUTED,
  type AgentData,
} from '../components/agent-data.js';
import { MAX_MAGNITUDE } from '../kernels/kernels.js';
import { shortest } from '../math/numbers.js';
import { show, TerrariumError } from '../validation/errors.js';
import { generationOf, switchBehaviour } from '../world/agents/lifecycle.js';
import { radiusOf, traitOf, traitsOf } from '../world/agents/traits.js';
import { requireAgent, speciesAmong, speciesNamed } from '../world/lookup.js';
import { senseFlockIfDue } from '../world/neighbours/flock-senses.js';
import { dangerTo } from '../world/sight/threats.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import type { FlockQueue } from './flocking.js';
import { goal } from './goal.js';
import { MOVING, navigate, WAITING } from './navigate.js';
import { presentPace } from './pace.js';
import { isGliding, turnTowards } from './standing.js';
import type { Cursor, MotionState } from './state.js';
import { Args, CAN_REACH, CAN_SEE, OFFSET, STEER, VIEW_METHODS } from './view-methods.js';
import * as at from '../kernels/memory.js';

/** The public view of an agent. */
export class AgentView implements Cursor {
  id = 0;
  weight = 1;
  private own: SpeciesState;
  private readonly world: World;
  private readonly data: AgentData;
  // The hottest arrays, one step away.
  private readonly senses: Float32Array;
  private readonly stride: number;
  private readonly velocityX: Float32Array;
  private readonly velocityY: Float32Array;
  private readonly pushX: Float32Array;
  private readonly pushY: Float32Array;
  private readonly deep: boolean;
  private readonly queue: FlockQueue;

  private readonly args = new Args();
  private readonly offset = new Args();
  private readonly found = { count: 0, ids: new Int32Array(0) };
  private readonly oneSpecies: SpeciesState[];
  private otherView: AgentView | undefined = undefined;

  constructor(
    readonly sim: Terrarium,
    private readonly motion: MotionState,
  ) {
    const world = (this.world = motion.world);
    const { data } = world;
    this.own = world.species[0];
    this.oneSpecies = [this.own];
    this.data = data;
    this.senses = data.senses;
    this.stride = data.sensesStride;
    this.velocityX = data.velocity.x;
    this.velocityY = data.velocity.y;
    this.pushX = data.force.x;
    this.pushY = data.force.y;
    this.queue = motion.flockQueue;
    this.deep = world.shape.depth > 0;
  }

  use(species: SpeciesState): void {
    this.own = species;
    this.weight = 1;
  }

  get serial(): number {
    return this.data.serial[this.id];
  }
  get species(): Species {
    return this.own.settings;
  }
  get behaviour(): string {
    return this.species.behaviours[this.data.behaviour[this.id]];
  }
  get generation(): number {
    return generationOf(this.world, this.id);
  }
  get age(): number {
    return (this.world.tick - this.data.bornAt[this.id]) / this.world.tickRate;
  }
  get energy(): number {
    return this.data.energy[this.id];
  }
  set energy(value: number) {
    this.data.energy[this.id] = checked(Math.max(value, 0), 'agent.energy');
  }
  get traits(): Traits {
    return traitsOf(this.world, this.id);
  }
  get size(): number {
    return traitOf(this.world, this.id, 'size');
  }
  get radius(): number {
    return radiusOf(this.world, this.id);
  }
  get sight(): number {
    return this.species.sight * traitOf(this.world, this.id, 'sight');
  }
  get pace(): number {
    return presentPace(this.world, this.own, this.id);
  }
  get hungry(): boolean {
    const { energy } = this.species;
    return (
      this.data.fedUntil[this.id] <= this.world.tick &&
      (!energy || this.energy < energy.hungryBelow || this.data.puppet[this.id] !== 0)
    );
  }
  get blocked(): boolean {
    return this.motion.progress.isBlocked(this.id);
  }

  get x(): number {
    return this.data.position.x[this.id];
  }
  get y(): number {
    return this.data.position.y[this.id];
  }
  get z(): number {
    return this.data.position.z[this.id];
  }
  get vx(): number {
    return this.velocityX[this.id];
  }
  get vy(): number {
    return this.velocityY[this.id];
  }
  get vz(): number {
    return this.data.velocity.z[this.id];
  }
  get actualVx(): number {
    const { position, previous } = this.data;
    return shortest(position.x[this.id] - previous.x[this.id], this.world.periodX) * this.world.tickRate;
  }
  get actualVy(): number {
    const { position, previous } = this.data;
    return shortest(position.y[this.id] - previous.y[this.id], this.world.periodY) * this.world.tickRate;
  }
  get speed(): number {
    return Math.sqrt(this.vx * this.vx + this.vy * this.vy + this.vz * this.vz);
  }
  get headingX(): number {
    return this.data.heading.x[this.id];
  }
  get headingY(): number {
    return this.data.heading.y[this.id];
  }
  get headingZ(): number {
    return this.data.heading.z[this.id];
  }
  get forceX(): number {
    this.queue.flush();
    return this.pushX[this.id];
  }
  get forceY(): number {
    this.queue.flush();
    return this.pushY[this.id];
  }
  get forceZ(): number {
    this.queue.flush();
    return this.data.force.z[this.id];
  }

  get neighbours(): number {
    return this.sensed(at.NEIGHBOURS);
  }
  get centreX(): number {
    return this.sensed(at.CENTRE_X);
  }
  get centreY(): number {
    return this.sensed(at.CENTRE_Y);
  }
  get centreZ(): number {
    return this.deep ? this.sensed(at.CENTRE_Z) : 0;
  }
  get flockVx(): number {
    return this.sensed(at.FLOCK_VX);
  }
  get flockVy(): number {
    return this.sensed(at.FLOCK_VY);
  }
  get flockVz(): number {
    return this.deep ? this.sensed(at.FLOCK_VZ) : 0;
  }
  get crowding(): number {
    return this.sensed(at.CROWDING);
  }
  get threat(): number {
    return this.stillThere(this.data.threat[this.id]);
  }
  get danger(): number {
    return dangerTo(this.world, this.id, this.threat);
  }
  get prey(): number {
    return this.stillThere(this.data.prey[this.id]);
  }

  get target(): number {
    const { target, targetSerial, status, serial } = this.data;
    const id = target[this.id];
    return status[id] !== ABSENT && serial[id] === targetSerial[this.id] ? id : 0;
  }

  set target(id: number) {
    if (id !== 0) requireAgent(this.world, id, 'agent.target');
    this.data.target[this.id] = id;
    this.data.targetSerial[this.id] = id === 0 ? 0 : this.data.serial[id];
  }

  push(x: number, y: number, z = 0): void {
    const { id, weight, queue } = this;
    if (queue.lastId === id) queue.flush();
    this.pushX[id] += x * weight;
    this.pushY[id] += y * weight;
    if (this.deep) this.data.force.z[id] += z * weight;
  }

  steer(x: number, y: number, z = 0, weight = 1): void {
    const { args } = this;
    args.x = x;
    args.y = y;
    args.z = z;
    args.weight = weight * this.weight;
    this.run(STEER, args);
  }

  flock(weight = 1): void {
    const { queue } = this;
    const entry = queue.add(this.own, this.id);
    queue.weights[entry + at.TOGETHER] = weight * this.weight;
    queue.weights[entry + at.APART] = this.weight;
    if (!queue.open) queue.flush();
  }

  separate(weight = 1): void {
    const { queue } = this;
    const entry = queue.add(this.own, this.id);
    queue.weights[entry + at.TOGETHER] = 0;
    queue.weights[entry + at.APART] = weight * this.weight;
    if (!queue.open) queue.flush();
  }

  setTopSpeed(speed: number): void {
    if (!(speed >= 0 && speed <= MAX_MAGNITUDE)) checked(speed, 'agent.setTopSpeed');
    const { topSpeed } = this.data;
    if (topSpeed[this.id] >= 0) topSpeed[this.id] = speed > 1e-6 ? speed : -1;
  }

  rest(): void {
    this.intend(RESTING);
  }

  hunt(): void {
    this.intend(HUNTING);
  }
  get courting(): boolean {
    return (this.data.intent[this.id] & COURTING) !== 0;
  }
  court(): void {
    this.intend(COURTING);
  }

  invite(id: number): void {
    this.target = id;
    this.intend(INVITING);
  }

  eat(energy: number): void {
    const { energy: store, evolves } = this.species;
    const gain = checked(energy, 'agent.eat') * (evolves?.size ? this.size : 1);
    if (store) this.data.energy[this.id] = Math.min(this.energy + gain, store.max);
  }

  finish(): void {
    this.target = 0;
    if (!this.world.optional.Held.has(this.id)) switchBehaviour(this.world, this.id, 0);
  }

  random(): number {
    return this.world.streams.get(this.world.system)();
  }

  offsetTo(x: number, y: number, z = Infinity): Offset {
    const { offset } = this;
    offset.x = x;
    offset.y = y;
    offset.z = z;
    this.run(OFFSET, offset);
    return offset;
  }

  offsetToAgent(id: number): Offset {
    const { offset, data } = this;
    requireAgent(this.world, id, 'agent.offsetToAgent');
    offset.x = data.position.x[id];
    offset.y = data.position.y[id];
    offset.z = data.position.z[id];
    this.run(OFFSET, offset);
    return offset;
  }

  canReach(x: number, y: number): boolean {
    const { args } = this;
    args.x = x;
    args.y = y;
    return this.run(CAN_REACH, args) === true;
  }

  canSee(x: number, y: number): boolean {
    const { args } = this;
    args.x = x;
    args.y = y;
    return this.run(CAN_SEE, args) === true;
  }

  goTo(x: number, y: number): boolean {
    if (!Number.isFinite(x + y)) throw noPoint('agent.goTo', x, y);
    goal.reset();
    goal.x = x;
    goal.y = y;
    this.intend(ROUTED);
    return this.goToGoal();
  }

  goToGoal(): boolean {
    const { motion, own, id } = this;
    const outcome = navigate(motion, own, id);
    motion.requests.weight = this.weight;
    motion.requests.add(own, id, outcome === MOVING);
    return outcome !== MOVING && outcome !== WAITING && !isGliding(this.world, own, id);
  }

  face(x: number, y: number): boolean {
    if (!Number.isFinite(x + y)) throw noPoint('agent.face', x, y);
    return turnTowards(this.world, this.own, this.id, this.offsetTo(x, y));
  }

  near(species?: SpeciesNames, radius = this.sight): Found {
    this.world.finder.radius = radius;
    return this.collect(species);
  }

  nearest(species?: SpeciesNames, radius = this.sight): number {
    this.world.finder.radius = radius;
    return this.world.finder.nearest(this.lookFor(species));
  }

  other(id: number): Agent {
    const view = (this.otherView ??= new AgentView(this.sim, this.motion));
    view.use(requireAgent(this.world, id, 'agent.other'));
    view.id = id;
    return view;
  }

  private sensed(field: number): number {
    senseFlockIfDue(this.world, this.own);
    return this.senses[this.id * this.stride + field];
  }

  private stillThere(id: number): number {
    return id !== 0 &&
      this.data.status[id] === LIVING &&
      this.data.serial[id] <= this.world.population.sensedSerial
      ? id
      : 0;
  }

  private intend(intent: number): void {
    this.data.intent[this.id] |= intent;
    this.own.intents |= intent;
  }

  private run(which: number, args: Args): boolean | undefined {
    return VIEW_METHODS[which](this.motion, this.own, this.id, args);
  }

  private lookFor(species: SpeciesNames | undefined): readonly SpeciesState[] {
    const { finder } = this.world;
    if (!(finder.radius >= 0)) checked(finder.radius, 'The radius of agent.near or agent.nearest');
    finder.from(this.id);
    finder.view = this.own.vision.view;
    const where = 'agent.near or agent.nearest';
    if (typeof species === 'object') return speciesAmong(this.world, species, where);
    this.oneSpecies[0] = species === undefined ? this.own : speciesNamed(this.world, species, where);
    return this.oneSpecies;
  }

  /** Copies the result, so that another query does not overwrite it under a running loop. */
  private collect(species: SpeciesNames | undefined): Found {
    const { found } = this;
    const { finder } = this.world;
    finder.count = 0;
    const among = this.lookFor(species);
    for (let i = 0; i < among.length; i++) finder.collect(among[i]);
    if (found.ids.length < finder.count) found.ids = new Int32Array(2 * finder.count);
    for (let i = 0; i < finder.count; i++) found.ids[i] = finder.ids[i];
    found.count = finder.count;
    return found;
  }
}

function noPoint(where: string, x: number, y: number): TerrariumError {
  return new TerrariumError(`${where}: expected two finite numbers, got ${show(x)} and ${show(y)}.`);
}

function checked(value: number, where: string): number {
  if (value >= 0 && value <= MAX_MAGNITUDE) return value;
  throw new TerrariumError(`${where}: expected a number from 0 to ${MAX_MAGNITUDE}, got ${show(value)}.`);
}
