import type { World } from 'bitecs';
import type { Agent } from '../api/agent.js';
import type { TerrariumEvents } from '../api/events.js';
import type { Grid, Point, Segment, Shape } from '../api/geometry.js';
import type { Scenario, Species } from '../api/scenario.js';
import type {
  Corpse,
  Motion,
  SpawnOptions,
  System,
  Terrarium,
  TerrariumOptions,
  Work,
} from '../api/terrarium.js';
import type { AnyLayer } from '../automata/layers.js';
import { LIVING } from '../components/agent-data.js';
import type { Components } from '../components/components.js';
import { AgentView } from '../state/agent-view.js';
import type { EventName } from '../state/events.js';
import { markBinsStale } from '../state/finder.js';
import { removeAgent } from '../state/lifecycle.js';
import { kindNamed, kindsNamed, requireAgent } from '../state/lookup.js';
import type { State } from '../state/state.js';
import { show, TerrariumError, unknownName } from '../validation/errors.js';
import { callable, custom, nameSchema, orNull, parse, whole } from '../validation/schema.js';
import type { Catalogue } from './catalogue.js';
import * as commands from './commands.js';
import { createState, optionsSchema } from './create-state.js';
import type { Blueprint } from './create-state.js';
import type { Extensions } from './extensions.js';
import { hashState } from './hash.js';
import { LiveScenario } from './live-scenario.js';
import { Registry } from './registry.js';
import { Runner } from './runner.js';
import { writeSave } from './saves/write.js';
import { pointSchema, segmentSchema } from './shape-schemas.js';

/** Any number, since removing what is already gone is no mistake. */
const idSchema = custom<number>('a number', (input) => typeof input === 'number');

const ticksSchema = whole(0, 1e9);

/** The public face of a simulation, which `Terrarium` documents. It checks arguments, and others do the work. */
export class Simulation implements Terrarium {
  readonly state: State;
  /** Absent until a user registers something. */
  extensions?: Extensions;
  readonly runner = new Runner();
  readonly registry: Registry;
  readonly live: LiveScenario;
  private destroyed = false;

  /** Makes the world with no agents or obstacles in it. */
  constructor(catalogue: Catalogue, scenario: Scenario, options: TerrariumOptions, leastIdLimit = 0) {
    parse(optionsSchema, options, 'options');
    this.registry = new Registry(catalogue);
    options.behaviours?.forEach((behaviour, i) =>
      this.registry.addBehaviour(behaviour, `options.behaviours.${i}`),
    );
    for (const [name, test] of Object.entries(options.conditions ?? {}))
      this.registry.addCondition(name, test, 'options.conditions');
    const live = (this.live = new LiveScenario(scenario, this.registry));
    const blueprint: Blueprint = {
      scenario: live.scenario,
      world: live.world,
      designs: live.design(),
      options,
      catalogue,
      leastIdLimit,
    };
    this.state = createState(this, blueprint, this.runner.fault);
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
    return writeSave(this, this.live.copy([]));
  }

  destroy(): void {
    this.state.events.listeners.clear();
    for (const id of this.agents()) this.remove(id);
    this.state.population.destroy();
    this.destroyed = true;
  }

  agents(species?: string): number[] {
    return this.state.population.list(kindsNamed(this.state, species, 'agents'));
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
    const kinds = kindsNamed(this.state, species, 'each');
    parse(callable, visit, 'each: visit');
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
    const living = this.has(parse(idSchema, id, 'remove: id'));
    if (living) removeAgent(this.state, id, 'removed');
    return living;
  }

  place(id: number, motion: Motion): void {
    commands.placeAgent(this.state, id, motion);
  }
  setBehaviour(id: number, behaviour: string): void {
    commands.setBehaviour(this.state, id, behaviour);
  }
  setDestination(species: string, destination: Point | readonly Point[] | null): void {
    this.live.setDestination(this.state, species, destination);
  }

  addObstacle(shape: Shape): number {
    return commands.addObstacle(this.state, shape, 'addObstacle: shape');
  }
  removeObstacle(id: number): boolean {
    return this.state.obstacles.remove(parse(idSchema, id, 'removeObstacle: id'));
  }

  isBlocked(place: Point | Segment): boolean {
    if (typeof place === 'object' && place !== null && 'x1' in place) {
      const { x1, y1, x2, y2 } = parse(segmentSchema, place, 'isBlocked: place');
      return this.state.obstacles.blocks(x1, y1, x2, y2);
    }
    const { x, y } = parse(pointSchema, place, 'isBlocked: place');
    return this.state.obstacles.covers(x, y);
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

  random(name: string): () => number {
    const stream = this.state.streams.get(`user:${parse(nameSchema, name, 'random: name')}`);
    return () => stream();
  }

  private checkAlive(where: string): void {
    if (this.destroyed)
      throw new TerrariumError(`${where}: this simulation has been destroyed. Create or restore another.`);
  }
}

/** For the functions that take a simulation. They are not methods, so that a game bundles only those that it calls. */
export function insideOf(sim: Terrarium, where: string): Simulation {
  if (sim instanceof Simulation) return sim;
  throw new TerrariumError(`${where}: expected a simulation as the first argument, got ${show(sim)}.`);
}
