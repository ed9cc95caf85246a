import type { World } from 'bitecs';
import type { LayerRule } from '../automata/define-layer.js';
import type { AnyLayer } from '../automata/layers.js';
import type { Components } from '../components/components.js';
import type { Work } from '../kernels/kernels.js';
import type { KernelChoice } from '../kernels/webassembly.js';
import type { NumberArray } from '../math/arrays.js';
import type { AnyShape, Grid, Point } from '../math/geometry.js';
import type { Agent, Behaviour, Condition, Traits } from './agent.js';
import type { Bodies } from './bodies.js';
import type { Combat } from './combat.js';
import type { TerrariumEvents } from './events.js';
import type { AnyFeature, ComponentDefinitions, Feature, FeatureContext } from './feature.js';
import type { Feed, FeedOptions } from './feed.js';
import type { AgentLook, Looks } from './look.js';
import type { Orders } from './orders.js';
import type { Queries } from './queries.js';
import type { Recorder, RecorderOptions } from './recorder.js';
import type { PortalCalls, RouteQueries } from './routes.js';
import type { Scenario, Species, SpeciesNames, SpeciesSettings } from './scenario.js';
import type { Sight } from './sight.js';
import type { Terrain } from './terrain.js';

/** What cannot be JSON. Give `restoreTerrarium` the same features, behaviours and conditions as `createTerrarium`. */
export interface TerrariumOptions {
  kernel?: KernelChoice;
  /** What `defineFeature` returns. */
  features?: readonly AnyFeature[];
  behaviours?: readonly Behaviour[];
  conditions?: Record<string, Condition>;
  /** What `defineLayer` returns, for the scenario's custom layers to name as their `rule`. */
  layers?: readonly LayerRule[];
  /** A game's own bitECS world, without id versioning, to put the agents in. */
  world?: World;
  /** How many entities of your own the world may hold beside the agents. */
  otherEntities?: number;
}

export interface System {
  name: string;
  update(sim: Terrarium): void;
}

/** A place and a velocity. What is left out is drawn at random by `spawn`, and left as it is by `place`. */
export interface Motion {
  x?: number;
  y?: number;
  z?: number;
  vx?: number;
  vy?: number;
  vz?: number;
  /** The way that it faces. Its velocity turns that way too. One that is given a velocity above 0 faces along that. */
  heading?: Point;
}

export interface SpawnOptions extends Motion {
  /** A puppet is sensed, fled and hunted, and eats what it touches, but only `place` moves it and it never dies. */
  puppet?: boolean;
  traits?: Partial<Traits>;
  /** Where its place is drawn from, in place of its species' `area`. */
  area?: AnyShape;
}

export interface Corpse extends Required<Point> {
  readonly species: string;
  readonly headingX: number;
  readonly headingY: number;
  /** The agent's `size` trait, unless that was 1. */
  readonly size?: number;
  /** The tick at which it died. Older saves lack it. */
  readonly since?: number;
  /** What `setLook` had given the agent. */
  readonly look?: AgentLook;
  /** The tick at which it is gone. */
  readonly until: number;
}

export interface ComponentOptions<Component = Record<string, NumberArray>> {
  /** How many values an agent has in each field, from `id * width` on. Default: n for an array of `n * sim.idLimit`, or else 1. */
  widths?: { readonly [Field in keyof Component]?: number };
}

/** A running simulation. Where a method takes or returns an entity id, 0 means nobody. */
export interface Terrarium
  extends Bodies, Combat, Sight, Orders, Queries, PortalCalls, RouteQueries, Looks, Terrain {
  readonly seed: string | number;
  readonly kernel: 'simd' | 'js';
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly edges: 'bounce' | 'wrap';
  readonly tickRate: number;
  readonly capacity: number;
  /** A copy of the scenario as it now stands: with its seed, changed settings, destinations and obstacles. */
  readonly scenario: Scenario;
  readonly species: readonly Species[];
  readonly grid: Grid;
  /** From bottom to top. */
  readonly layers: readonly AnyLayer[];
  /** The layer with this name. Give its type as well to have that checked, and typed. */
  layer<Type extends AnyLayer['type']>(name: string, type?: Type): Extract<AnyLayer, { type: Type }>;

  /** Ticks so far. */
  readonly tick: number;
  /** If a system, behaviour or listener of yours throws, the tick is finished and then an error names it. */
  step(ticks?: number): void;
  /** A digest of the state, the same in every engine. Entity ids are not part of it. */
  hash(): string;
  save(): Uint8Array;
  /** The save, compressed, as text for `localStorage` or JSON. `restoreTerrarium` reads it. */
  saveText(): string;
  /** Takes the agents out of the world and drops all listeners. Needed only for a world of your own. */
  destroy(): void;

  readonly world: World;
  readonly components: Components;
  /** Every agent's id is below this: the length to give the arrays of your own components. */
  readonly idLimit: number;

  /** Entity ids, by species and then from oldest to youngest, in a new array. */
  agents(species?: SpeciesNames): number[];
  /** The same ids, for one species or all with no copy made: a view that holds until the next birth or removal. Do not write to it. */
  ids(species?: SpeciesNames): Int32Array;
  count(species?: SpeciesNames): number;
  has(id: number): boolean;
  /** A new view of a living agent. */
  agent(id: number): Agent;
  /** Visits every agent of a species, or of all, with one reused view. Spawning and removing meanwhile is safe. */
  each(species: SpeciesNames | undefined, visit: (agent: Agent) => void): void;
  readonly corpses: readonly Corpse[];

  /** From a list of species, one is drawn. */
  spawn(species: SpeciesNames, options?: SpawnOptions): number;
  /** Returns false if there is no such agent. */
  remove(id: number): boolean;
  /** A death: unlike `remove`, it leaves a corpse, for the species' `corpse` seconds or for 3 if it gives none. */
  kill(id: number): boolean;
  /** Makes an agent one of another species, with the same id and components. In a system or loop, it does at the end. */
  setSpecies(id: number, species: string): void;
  /** Puts an agent somewhere, or gives it a velocity. */
  place(id: number, motion: Motion): void;
  /** Switches an agent to one of its species' `behaviours`. */
  setBehaviour(id: number, behaviour: string): void;

  /**
   * Slows, freezes, hastens, enlarges or blinds one agent. Traits that are left out stay as they are; `null` puts all back to 1.
   * With `seconds` they go back when the time is up, and of two that overlap the later holds.
   */
  setTraits(id: number, traits: Partial<Traits> | null, options?: { seconds?: number }): void;
  /** Its traits as they will be when all that are timed have ended. */
  lastingTraitsOf(id: number): Traits;
  /** Knocks an agent back with a velocity that ignores its limits and fades within about half a second. */
  impulse(id: number, velocity: Point): void;

  /** Adds a species of Boids, last in `species`, and spawns its `count`. */
  addSpecies(name: string, settings?: SpeciesSettings): void;
  /** Changes some of a species' settings. `params`, `energy`, `grazes`, `breeds`, `evolves` and `terrain` are merged; the rest replaced. */
  configure(species: SpeciesNames, settings: Omit<SpeciesSettings, 'count' | 'movement'>): void;
  setDestination(species: SpeciesNames, destination: Point | readonly Point[] | null): void;

  readonly work: Readonly<Work>;

  /** Returns a function that stops the listening. */
  on<Name extends keyof TerrariumEvents>(
    event: Name,
    listener: (event: TerrariumEvents[Name]) => void,
  ): () => void;
  off<Name extends keyof TerrariumEvents>(
    event: Name,
    listener: (event: TerrariumEvents[Name]) => void,
  ): void;

  /** The systems' names, in the order that they run. */
  readonly systems: readonly string[];
  /** Goes last unless placed. */
  addSystem(system: System, placement?: { before?: string; after?: string }): void;
  replaceSystem(name: string, update: System['update']): void;
  removeSystem(name: string): void;
  disableSystem(name: string): void;
  enableSystem(name: string): void;
  /** Has `observer` called just before and just after each system, to time it; `null` stops that. */
  watchSystems(observer: ((name: string, moment: 'before' | 'after') => void) | null): void;

  /** What this simulation gives one of its `options.features`: its components, its state and its calls. */
  feature<
    Settings extends object,
    Definitions extends ComponentDefinitions,
    State extends object,
    Name extends string,
    Kind extends object,
  >(
    feature: Feature<Settings, Definitions, State, Name, Kind>,
  ): FeatureContext<Settings, Definitions, State, Name, Kind>;
  /** Makes a behaviour of yours known to a running simulation, for `configure` to name. */
  addBehaviour<Params extends object, Key extends string>(behaviour: Behaviour<Params, Key>): void;
  /** Makes a condition of yours known to a running simulation, for `configure` to name. */
  addCondition(name: string, condition: Condition): void;
  /**
   * Has a bitECS component of typed arrays saved, hashed and zeroed for each new agent, and returns it.
   * On a restored simulation it fills the arrays, and adds the component to the entities that had it.
   */
  registerComponent<Component extends Record<string, NumberArray>>(
    name: string,
    component: Component,
    options?: ComponentOptions<Component>,
  ): Component;
  /** Has a JSON object saved and hashed, and returns it. On a restored simulation it is filled from the save. */
  registerState<Value extends object>(name: string, value: Value): Value;
  /** Records the simulation from its present tick. From now on, change it only through the recorder's `input`. */
  createRecorder<Input>(options: RecorderOptions<Input>): Recorder<Input>;
  /** A stream of the simulation's changes, for one mirror on a client or a page. It leaves the hash alone. */
  createFeed(options?: FeedOptions): Feed;

  /** The seeded, saved stream with this name. It draws from 0 up to 1. */
  random(name: string): () => number;
}
