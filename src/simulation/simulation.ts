import type { World } from 'bitecs';
import * as v from 'valibot';
import type { Agent, Behaviour, Condition } from '../api/agent.js';
import type { TerrariumEvents } from '../api/events.js';
import type { Circle, Grid, Point, Rectangle, Segment, Shape } from '../api/geometry.js';
import type { Scenario, Species, SpeciesSettings } from '../api/scenario.js';
import type {
  Corpse,
  Motion,
  NearestOptions,
  SpawnOptions,
  System,
  Terrarium,
  TerrariumOptions,
  Work,
} from '../api/terrarium.js';
import type { AnyLayer } from '../automata/layers.js';
import { LIVING } from '../components/agent-data.js';
import type { Components } from '../components/components.js';
import { createBins, shapeBins } from '../space/bins.js';
import { AgentView, kindNamed, requireAgent } from '../state/agent-view.js';
import { EVENT_NAMES } from '../state/events.js';
import type { EventName } from '../state/events.js';
import { markBinsStale } from '../state/finder.js';
import { removeAgent } from '../state/lifecycle.js';
import type { State } from '../state/state.js';
import { TerrariumError, unknownName } from '../validation/errors.js';
import { parse, whole } from '../validation/fields.js';
import * as commands from './commands.js';
import { checkOptions, createState } from './create-state.js';
import { Extensions } from './extensions.js';
import type { UserComponent } from './extensions.js';
import { hashState } from './hash.js';
import { LiveScenario } from './live-scenario.js';
import * as queries from './queries.js';
import { functionSchema, nameSchema, Registry } from './registry.js';
import { Runner } from './runner.js';
import { writeSave } from './saves/write.js';
import { pointSchema, segmentSchema } from './shape-schemas.js';

const ticksSchema = whole(0, 1e9);

/** The public face of a simulation, which `Terrarium` documents. It checks arguments, and others do the work. */
export class Simulation implements Terrarium {
  readonly state: State;
  readonly extensions: Extensions;
  readonly runner = new Runner();
  private readonly registry = new Registry();
  private readonly live: LiveScenario;
  private destroyed = false;

  /** Makes the world with no agents or obstacles in it. */
  constructor(scenario: Scenario, options: TerrariumOptions, leastIdLimit = 0) {
    checkOptions(options);
    options.behaviours?.forEach((behaviour, i) =>
      this.registry.addBehaviour(behaviour, `options.behaviours.${i}`),
    );
    for (const [name, test] of Object.entries(options.conditions ?? {}))
      this.registry.addCondition(name, test, 'options.conditions');
    const live = (this.live = new LiveScenario(scenario, this.registry));
    const blueprint = {
      scenario: live.scenario,
      world: live.world,
      designs: live.design(),
      options,
      leastIdLimit,
    };
    this.state = createState(this, blueprint, this.runner.fault);
    this.extensions = new Extensions(this.state);
  }

  get seed(): string | number {
    return this.live.scenario.seed;
  }
  get kernel(): 'simd' | 'js' {
    return this.state.kernels.name;
  }
  get width(): number {
    return this.state.shape.width;
  }
  get height(): number {
    return this.state.shape.height;
  }
  get depth(): number {
    return this.state.shape.depth;
  }
  get edges(): 'bounce' | 'wrap' {
    return this.state.shape.wrap ? 'wrap' : 'bounce';
  }
  get tickRate(): number {
    return this.state.tickRate;
  }
  get capacity(): number {
    return this.state.capacity;
  }
  get scenario(): Scenario {
    return this.live.copy([...this.obstacles.values()]);
  }
  get species(): readonly Species[] {
    return this.state.kinds.map(({ rules }) => rules.settings);
  }
  get grid(): Grid {
    return this.state.lattice;
  }
  get layers(): readonly AnyLayer[] {
    return this.state.layers;
  }
  get tick(): number {
    return this.state.tick;
  }
  get world(): World {
    return this.state.population.world;
  }
  get components(): Components {
    return this.state.population.components;
  }
  get idLimit(): number {
    return this.state.columns.idLimit;
  }
  get corpses(): readonly Corpse[] {
    return this.state.corpses;
  }
  get obstacles(): ReadonlyMap<number, Shape> {
    return this.state.obstacles.shapes;
  }
  get work(): Readonly<Work> {
    return this.state.work;
  }
  get systems(): readonly string[] {
    return this.runner.names;
  }

  layer<Type extends AnyLayer['type']>(name: string, type?: Type): Extract<AnyLayer, { type: Type }> {
    const { layers } = this;
    for (let i = 0; i < layers.length; i++) {
      if (layers[i].name === name && (type ?? layers[i].type) === layers[i].type)
        return layers[i] as Extract<AnyLayer, { type: Type }>;
    }
    const names = layers.filter((layer) => (type ?? layer.type) === layer.type).map((layer) => layer.name);
    throw unknownName('layer', type ? `${type} layer` : 'layer', name, names);
  }

  step(ticks = 1): void {
    parse(ticksSchema, ticks, 'step: ticks');
    this.checkAlive('step');
    for (let i = 0; i < ticks && !this.destroyed; i++) this.runner.tick(this, this.state);
  }

  hash(): string {
    return hashState(this.state, this.extensions);
  }
  save(): Uint8Array {
    return writeSave(this.state, this.extensions, this.live.copy([]), [...this.runner.disabled]);
  }

  destroy(): void {
    this.state.events.emitter.removeAllListeners();
    for (const id of this.agents()) this.remove(id);
    this.state.population.destroy();
    this.destroyed = true;
  }

  agents(species?: string): number[] {
    return this.state.population.list(queries.kindsNamed(this.state, species, 'agents'));
  }

  ids(species?: string): Int32Array {
    const { population, kinds, data } = this.state;
    population.settle();
    if (species !== undefined) return population.rosterOf(kindNamed(this.state, species, 'ids'));
    return data.roster.subarray(
      0,
      kinds.reduce((sum, { bins }) => sum + bins.count, 0),
    );
  }

  count(species?: string): number {
    return species === undefined
      ? this.state.population.living
      : kindNamed(this.state, species, 'count').living;
  }

  has(id: number): boolean {
    return typeof id === 'number' && this.state.data.status[id] > 0;
  }

  agent(id: number): Agent {
    const view = new AgentView(this, this.state);
    view.use(requireAgent(this.state, id, 'agent'));
    view.id = id;
    return view;
  }

  each(species: string | undefined, visit: (agent: Agent) => void): void {
    const { population, data } = this.state;
    const kinds = queries.kindsNamed(this.state, species, 'each');
    parse(functionSchema, visit, 'each: visit');
    const view = new AgentView(this, this.state);
    population.hold();
    try {
      for (const kind of kinds) {
        view.use(kind);
        for (let i = kind.bins.start, end = i + kind.bins.count; i < end; i++) {
          view.id = data.roster[i];
          if (data.status[view.id] === LIVING) visit(view);
        }
      }
    } finally {
      population.release();
      if (!population.held) markBinsStale(this.state);
    }
  }

  spawn(species: string, options: SpawnOptions = {}): number {
    this.checkAlive('spawn');
    return commands.spawn(this.state, species, options);
  }

  remove(id: number): boolean {
    const living = this.has(id);
    if (living) removeAgent(this.state, id, 'removed');
    return living;
  }

  place(id: number, motion: Motion): void {
    commands.placeAgent(this.state, id, motion);
  }
  impulse(id: number, velocity: Point): void {
    commands.addImpulse(this.state, id, velocity);
  }
  setBehaviour(id: number, behaviour: string): void {
    commands.setBehaviour(this.state, id, behaviour);
  }
  configure(species: string, changes: SpeciesSettings): void {
    this.live.configure(this.state, species, changes);
  }
  setDestination(species: string, destination: Point | readonly Point[] | null): void {
    this.live.setDestination(this.state, species, destination);
  }

  addObstacle(shape: Shape): number {
    return commands.addObstacle(this.state, shape, 'addObstacle: shape');
  }
  removeObstacle(id: number): boolean {
    return this.state.obstacles.remove(id);
  }

  isBlocked(place: Point | Segment): boolean {
    if (typeof place === 'object' && place !== null && 'x1' in place) {
      const { x1, y1, x2, y2 } = parse(segmentSchema, place, 'isBlocked: place');
      return this.state.obstacles.blocks(x1, y1, x2, y2);
    }
    const { x, y } = parse(pointSchema, place, 'isBlocked: place');
    return this.state.obstacles.covers(x, y);
  }

  inCircle(circle: Circle, species?: string): number[] {
    return queries.inCircle(this.state, circle, species);
  }
  inRectangle(rectangle: Rectangle, species?: string): number[] {
    return queries.inRectangle(this.state, rectangle, species);
  }
  alongRay(ray: Segment, species?: string): number[] {
    return queries.alongRay(this.state, ray, species);
  }
  nearest(from: Point | number, options: NearestOptions = {}): number {
    return queries.nearest(this.state, from, options);
  }
  kNearest(from: Point | number, k: number, options: NearestOptions = {}): number[] {
    return queries.kNearest(this.state, from, k, options);
  }

  binSize(species: string): { width: number; height: number } {
    const { rules, living } = kindNamed(this.state, species, 'binSize');
    const bins = { ...createBins(), count: living };
    shapeBins(bins, rules.binHeight, this.state.shape);
    return { width: this.width / bins.worldColumns, height: this.height / bins.worldRows };
  }

  on<Name extends EventName>(event: Name, listener: (event: TerrariumEvents[Name]) => void): () => void {
    if (!EVENT_NAMES.includes(event)) throw unknownName('on', 'event', event, EVENT_NAMES);
    parse(functionSchema, listener, 'on: listener');
    this.state.events.emitter.on(event, listener);
    return () => this.off(event, listener);
  }

  off<Name extends EventName>(event: Name, listener: (event: TerrariumEvents[Name]) => void): void {
    if (!EVENT_NAMES.includes(event)) throw unknownName('off', 'event', event, EVENT_NAMES);
    parse(functionSchema, listener, 'off: listener');
    this.state.events.emitter.off(event, listener);
  }

  addSystem(system: System, placement: { before?: string; after?: string } = {}): void {
    this.runner.add(system, placement);
  }
  replaceSystem(name: string, update: System['update']): void {
    this.runner.replace(name, update);
  }
  removeSystem(name: string): void {
    this.runner.remove(name);
  }
  disableSystem(name: string): void {
    this.runner.setEnabled(name, false);
  }
  enableSystem(name: string): void {
    this.runner.setEnabled(name, true);
  }

  watchSystems(observer: Runner['observer']): void {
    parse(v.nullable(functionSchema), observer, 'watchSystems: observer');
    this.runner.observer = observer;
  }

  addBehaviour<Params extends object, Key extends string>(behaviour: Behaviour<Params, Key>): void {
    this.live.register(this.state, () => this.registry.addBehaviour(behaviour, 'addBehaviour: behaviour'));
  }

  addCondition(name: string, condition: Condition): void {
    this.live.register(this.state, () => this.registry.addCondition(name, condition, 'addCondition'));
  }

  registerComponent<Component extends UserComponent>(name: string, component: Component): Component {
    this.extensions.registerComponent(name, component);
    return component;
  }

  registerState<Value extends object>(name: string, value: Value): Value {
    this.extensions.registerState(name, value);
    return value;
  }

  random(name: string): () => number {
    const stream = this.state.streams.get(`user:${parse(nameSchema, name, 'random: name')}`);
    return () => stream();
  }

  private checkAlive(where: string): void {
    if (this.destroyed)
      throw new TerrariumError(`${where}: this simulation has been destroyed. Create or restore another.`);
  }
}
