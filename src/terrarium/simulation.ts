import type { Agent, Behaviour, Condition } from '../api/agent.js';
import type { TerrariumEvents } from '../api/events.js';
import type { AnyFeature, ComponentDefinitions, Feature, FeatureContext } from '../api/feature.js';
import type { Feed, FeedOptions } from '../api/feed.js';
import type { AgentLook, AgentLookChanges } from '../api/look.js';
import type { AnyGoal, Goal, OrderDetails, SendOptions, Who } from '../api/orders.js';
import type { NearestOptions } from '../api/queries.js';
import type { Recorder, RecorderOptions } from '../api/recorder.js';
import type { PathCorner, PathOptions, PortalSettings, Starts } from '../api/routes.js';
import type { Scenario, SpeciesNames, SpeciesSettings } from '../api/scenario.js';
import type { ObstacleOptions } from '../api/terrain.js';
import type {
  ComponentOptions,
  Motion,
  SpawnOptions,
  System,
  Terrarium,
  TerrariumOptions,
} from '../api/terrarium.js';
import type { AnyLayer } from '../automata/layers.js';
import { LIVING } from '../components/agent-data.js';
import { KnownBehaviours } from '../features/behaviours/known.js';
import { pushOn } from '../features/bodies/push.js';
import { OrderState } from '../features/orders/state.js';
import type { AnyShape, Circle, Point, Polygon, RayHit, Rectangle, Segment } from '../math/geometry.js';
import { WorldFeed } from '../feeds/feed.js';
import { AgentView } from '../motion/agent-view.js';
import { setTag } from '../motion/anchors.js';
import { MotionState } from '../motion/state.js';
import { startRecording } from '../replay/recorder.js';
import { findPath, wouldCutOff } from '../routes/queries.js';
import { unreadable } from '../saves/container.js';
import { hashState } from '../saves/hash.js';
import { registerComponent, registerState } from '../saves/register.js';
import { Registered, type UserComponent } from '../saves/registered.js';
import { readSave } from '../saves/restore.js';
import { toText } from '../saves/text.js';
import { writeSave } from '../saves/write.js';
import { LiveScenario } from '../scenario/live-scenario.js';
import { addSpecies } from '../scenario/species/add.js';
import { configure, makeKnown } from '../scenario/species/configure.js';
import { addNewSpecies } from '../scenario/species/derive.js';
import { createSchedule } from '../systems/schedule.js';
import { TerrariumError, unknownName } from '../validation/errors.js';
import { callable, custom, nameSchema, orNull, parse, whole } from '../validation/schema.js';
import { setSpecies } from '../world/agents/change-species.js';
import { removeAgent } from '../world/agents/lifecycle.js';
import type { EventName } from '../world/events.js';
import { Faults } from '../world/faults.js';
import { requireAgent, speciesAmong, speciesNamed } from '../world/lookup.js';
import { markBinsStale } from '../world/neighbours/finder.js';
import { sightOf } from '../world/sight/sight-polygon.js';
import { canSee, castRay } from '../world/sight/sight.js';
import { addObstacle, isBlocked, terrainAt } from '../world/terrain/commands.js';
import { World } from '../world/world.js';
import { FeatureCalls } from './feature-calls.js';
import { InstalledFeatures } from './features/installed.js';
import { readFeatures } from './features/read.js';
import { optionsSchema } from './options.js';
import { Runner } from './runner.js';
import * as looks from '../world/agents/looks.js';
import * as orders from '../features/orders/commands.js';
import * as commands from '../world/agents/commands.js';
import * as queries from '../world/neighbours/queries.js';

/** Any number, since removing what is already gone is no mistake. */
const idSchema = custom<number>('a number', (input) => typeof input === 'number');

const ticksSchema = whole(0, 1e9);

/** The public face of a simulation, which `Terrarium` documents. It checks arguments, and others do the work. */
export class Simulation extends FeatureCalls implements Terrarium {
  readonly state: World;
  readonly motion: MotionState;
  readonly orders: OrderState;
  readonly registered: Registered;
  readonly runner: Runner;
  readonly live: LiveScenario;
  readonly features: InstalledFeatures;
  private destroyed = false;
  private feeds = 0;

  /** Makes the world with no agents or obstacles in it. */
  constructor(scenario: Scenario, options: TerrariumOptions, leastIdLimit = 0) {
    super();
    parse(optionsSchema, options, 'options');
    const faults = new Faults();
    const features = (this.features = new InstalledFeatures(options.features, faults));
    const known = new KnownBehaviours();
    features.makeKnown(known);
    options.behaviours?.forEach((behaviour, i) => known.addBehaviour(behaviour, `options.behaviours.${i}`));
    for (const [name, test] of Object.entries(options.conditions ?? {}))
      known.addCondition(name, test, 'options.conditions');
    const live = (this.live = new LiveScenario(scenario, known, features.all));
    const resolved = live.resolve();
    const world = (this.state = new World(live.shape, faults, live.scenario, options, leastIdLimit));
    addNewSpecies(world, resolved);
    this.motion = new MotionState(world, (motion) => new AgentView(this, motion));
    this.orders = new OrderState(this.motion);
    this.runner = new Runner(this.motion, createSchedule(this.motion, this.orders));
    this.registered = new Registered(world);
    features.install(this, this.motion, this.runner, this.registered, live.scenario);
    // Last, so that a failure above leaves nothing in a game's own bitECS world.
    world.population.observeRemovals((id) => removeAgent(world, id, 'removed', true));
  }

  static restore(bytes: Uint8Array | ArrayBuffer | string, options: TerrariumOptions): Simulation {
    return readSave(bytes, ({ scenario, idLimit, features = [] }) => {
      const given = readFeatures(parse(optionsSchema, options, 'options').features as AnyFeature[]);
      const missing = features.find((needed) => !given.some(({ name }) => name === needed));
      if (missing) throw unreadable(`the save needs your feature "${missing}". Pass it in options.features.`);
      return new Simulation(scenario, options, idLimit);
    });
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
    for (let i = 0; i < ticks && !this.destroyed; i++) this.runner.tick(this);
  }

  hash(): string {
    return hashState(this.state, this.registered);
  }
  save(): Uint8Array {
    return writeSave(
      this,
      this.live.copy([]),
      this.features.own.map(({ name }) => name),
    );
  }

  saveText(): string {
    return toText(this.save());
  }

  destroy(): void {
    this.state.events.listeners.clear();
    for (const id of this.agents()) this.remove(id);
    const optional = this.state.optional.all.flatMap((component) =>
      component.inUse ? [component.arrays] : [],
    );
    this.state.population.destroy([...optional, ...this.registered.standIns]);
    this.destroyed = true;
  }

  agents(species?: SpeciesNames): number[] {
    return this.state.population.list(speciesAmong(this.state, species, 'agents'));
  }

  ids(species?: SpeciesNames): Int32Array {
    const { population, data } = this.state;
    population.settle();
    if (Array.isArray(species))
      return Int32Array.from(population.list(speciesAmong(this.state, species, 'ids')));
    if (species !== undefined)
      return population.roster.viewOf(speciesNamed(this.state, species as string, 'ids'));
    return data.roster.subarray(
      0,
      this.state.species.reduce((sum, { bins }) => sum + bins.count, 0),
    );
  }

  count(species?: SpeciesNames): number {
    return speciesAmong(this.state, species, 'count').reduce((sum, { living }) => sum + living, 0);
  }

  has(id: number): boolean {
    return typeof id === 'number' && this.state.data.status[id] > 0;
  }

  agent(id: number): Agent {
    const view = new AgentView(this, this.motion);
    view.use(requireAgent(this.state, id, 'agent'));
    view.id = id;
    return view;
  }

  each(species: SpeciesNames | undefined, visit: (agent: Agent) => void): void {
    const { population, data } = this.state;
    const allSpecies = speciesAmong(this.state, species, 'each');
    parse(callable, visit, 'each: visit');
    const view = new AgentView(this, this.motion);
    population.hold();
    try {
      for (const species of allSpecies) {
        view.use(species);
        for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
          view.id = data.roster[i];
          if (data.status[view.id] === LIVING) visit(view);
        }
      }
    } finally {
      population.release();
      if (!population.held) markBinsStale(this.state);
    }
  }

  spawn(species: SpeciesNames, options: SpawnOptions = {}): number {
    this.checkAlive('spawn');
    return commands.spawn(this.state, species, options);
  }

  remove(id: number): boolean {
    const living = this.has(parse(idSchema, id, 'remove: id'));
    if (living) removeAgent(this.state, id, 'removed');
    return living;
  }

  kill(id: number): boolean {
    const living = this.has(parse(idSchema, id, 'kill: id'));
    if (living) commands.kill(this.state, id, this.live.scenario);
    return living;
  }

  setSpecies(id: number, species: string): void {
    setSpecies(this.state, id, species);
  }
  place(id: number, motion: Motion): void {
    this.motion.flockQueue.flush();
    commands.placeAgent(this.state, id, motion);
  }
  setBehaviour(id: number, behaviour: string): void {
    commands.setBehaviour(this.state, id, behaviour);
  }
  impulse(id: number, velocity: Point): void {
    this.motion.impulses.add(id, velocity);
  }

  setAnchored(who: Who, on: boolean): void {
    setTag(this.state, 'Anchored', who, on);
  }

  setAsleep(who: Who, on: boolean): void {
    setTag(this.state, 'Asleep', who, on);
  }

  isAsleep(id: number): boolean {
    return this.state.optional.Asleep.has(id);
  }

  pushOn(id: number): Point {
    return pushOn(this.state, id);
  }

  addSpecies(name: string, settings: SpeciesSettings = {}): void {
    this.checkAlive('addSpecies');
    addSpecies(this.state, this.live, name, settings);
  }
  setLook(id: number, look: AgentLookChanges | null): void {
    looks.setLook(this.state, id, look);
  }
  lookOf(id: number): AgentLook {
    return looks.lookOf(this.state, id);
  }
  flash(id: number, seconds = 0.1): void {
    looks.flash(this.state, id, seconds);
  }
  play(id: number, action: string): void {
    looks.play(this.state, id, action);
  }

  configure(species: SpeciesNames, settings: SpeciesSettings): void {
    configure(this.state, this.live, species, settings);
  }
  setDestination(species: SpeciesNames, destination: Point | readonly Point[] | null): void {
    this.live.setDestination(this.state, species, destination);
  }

  send(who: Who, to: AnyGoal | readonly AnyGoal[] | null, options: SendOptions = {}): void {
    orders.send(this.orders, who, to, options);
  }
  ordersOf(id: number): Goal[];
  ordersOf(id: number, options: { details: true }): OrderDetails[];
  ordersOf(id: number, options = {}): Goal[] | OrderDetails[] {
    return orders.ordersOf(this.orders, id, options);
  }
  holdBehaviour(who: Who, behaviour: string): void {
    orders.holdBehaviour(this.state, who, behaviour);
  }
  releaseBehaviour(who: Who): void {
    orders.releaseBehaviour(this.state, who);
  }

  addObstacle(shape: AnyShape, options?: ObstacleOptions): number {
    return addObstacle(this.state, shape, options);
  }
  removeObstacle(id: number): boolean {
    return this.state.obstacles.remove(parse(idSchema, id, 'removeObstacle: id'));
  }

  addPortal(portal: PortalSettings): number {
    return this.motion.routes.portals.add(portal, 'addPortal: portal');
  }
  removePortal(id: number): boolean {
    return this.motion.routes.portals.remove(parse(idSchema, id, 'removePortal: id'));
  }

  isBlocked(place: Point | Segment, species?: SpeciesNames): boolean {
    return isBlocked(this.state, place, species);
  }
  terrainAt(point: Point): string {
    return terrainAt(this.state, point);
  }

  inCircle(circle: Circle, species?: SpeciesNames): number[] {
    return queries.inCircle(this.state, circle, species);
  }
  inRectangle(rectangle: Rectangle, species?: SpeciesNames): number[] {
    return queries.inRectangle(this.state, rectangle, species);
  }
  inShape(shape: AnyShape, species?: SpeciesNames): number[] {
    return queries.inShape(this.state, shape, species);
  }
  alongRay(ray: Segment, species?: SpeciesNames): number[] {
    return queries.alongRay(this.state, ray, species);
  }
  nearest(from: Point | number, options?: NearestOptions): number {
    return queries.nearest(this.state, from, options);
  }
  kNearest(from: Point | number, k: number, options?: NearestOptions): number[] {
    return queries.kNearest(this.state, from, k, options);
  }

  castRay(ray: Segment, species?: SpeciesNames): RayHit | null {
    return castRay(this.state, ray, species);
  }
  canSee(id: number, target: Point | number): boolean {
    return canSee(this.state, id, target);
  }
  sightOf(id: number): Polygon {
    return sightOf(this.state, id);
  }

  findPath(from: Point | number, to: Point, options: PathOptions = {}): PathCorner[] | null {
    return findPath(this.state, this.motion.routes, from, to, options);
  }
  wouldCutOff(
    shape: AnyShape,
    from: Starts,
    to: Point | readonly Point[],
    options: PathOptions = {},
  ): boolean {
    return wouldCutOff(this.state, this.motion.routes, shape, from, to, options);
  }

  on<Name extends EventName>(event: Name, listener: (event: TerrariumEvents[Name]) => void): () => void {
    this.state.events.listen(event, listener, true);
    return () => this.off(event, listener);
  }

  off<Name extends EventName>(event: Name, listener: (event: TerrariumEvents[Name]) => void): void {
    this.state.events.listen(event, listener, false);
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
    parse(orNull(callable), observer, 'watchSystems: observer');
    this.runner.observer = observer;
  }

  feature<
    Settings extends object,
    Definitions extends ComponentDefinitions,
    State extends object,
    Name extends string,
    Kind extends object,
  >(
    feature: Feature<Settings, Definitions, State, Name, Kind>,
  ): FeatureContext<Settings, Definitions, State, Name, Kind> {
    return this.features.contextOf(feature) as never;
  }
  addBehaviour<Params extends object, Key extends string>(behaviour: Behaviour<Params, Key>): void {
    makeKnown(this.state, this.live, (known) => known.addBehaviour(behaviour, 'addBehaviour: behaviour'));
  }
  addCondition(name: string, condition: Condition): void {
    makeKnown(this.state, this.live, (known) => known.addCondition(name, condition, 'addCondition'));
  }
  registerComponent<Component extends UserComponent>(
    name: string,
    component: Component,
    options?: ComponentOptions<Component>,
  ): Component {
    return registerComponent(this.registered, name, component, options);
  }
  registerState<Value extends object>(name: string, value: Value): Value {
    return registerState(this.registered, name, value);
  }
  createRecorder<Input>(options: RecorderOptions<Input>): Recorder<Input> {
    return startRecording(this, this.features.own, options, Simulation.restore);
  }
  createFeed(options: FeedOptions = {}): Feed {
    this.checkAlive('createFeed');
    return new WorldFeed(this, options, ++this.feeds);
  }

  random(name: string): () => number {
    const stream = this.state.streams.get(`user:${parse(nameSchema, name, 'random: name')}`);
    return () => stream();
  }

  protected checkAlive(where: string): void {
    if (this.destroyed)
      throw new TerrariumError(`${where}: this simulation has been destroyed. Create or restore another.`);
  }
}
