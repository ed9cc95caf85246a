import type { NumberArray } from '../math/arrays.js';
import type { Point, RayHit, Rectangle, Segment } from '../math/geometry.js';
import type { Agent, Batch, Behaviour, BehaviourState } from './agent.js';
import type { TerrariumEvents } from './events.js';
import type { SpeciesNames, Switch } from './scenario.js';
import type { Corpse, Motion, Terrarium } from './terrarium.js';

export type { FogLayer } from '../automata/layers.js';

/**
 * Your features by name. Add each to this interface to have a species' settings for it typed:
 * `declare module 'phaser-terrarium/core' { interface Features { thirst: typeof thirst } }`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Games fill it in.
export interface Features {}

type SomeOf<Settings> = Settings extends readonly unknown[]
  ? Settings
  : { [Key in keyof Settings]?: SomeOf<Settings[Key]> };

/** A species opts in to a feature by its name, with `true` or with the settings that differ from the defaults. */
export type FeatureSettings = {
  -readonly [Name in keyof Features]?:
    SomeOf<Features[Name] extends { settings?: infer Settings } ? Settings : never> | boolean | null;
};

export type ArrayType = new (length: number) => NumberArray;

/** A type of array, such as `Float32Array`; or that with how many values each agent has, and what they begin at. */
export type FieldDefinition = ArrayType | { type: ArrayType; width?: number; initial?: number };

export type ComponentDefinitions = Record<string, Record<string, FieldDefinition>>;

type ArrayOf<Field> = (Field extends { type: infer Type } ? Type : Field) extends { prototype: infer Array }
  ? Array
  : never;

/** The arrays of one field of a component. An agent's values begin at `id * width`. */
export interface ComponentField {
  readonly component: object;
  readonly values: NumberArray;
  readonly width: number;
}

/** Some terrains, as rays meet them. For speed, these do not check their arguments. */
export interface Walls {
  covers(point: Point): boolean;
  /** As `sim.castRay`. */
  cast(ray: Segment): RayHit | null;
  /** The straight pieces of their outline that touch a box, which may reach past a wrapping edge. Do not change them. */
  segmentsIn(box: Rectangle): readonly Segment[];
}

/** A circle that goes from (x, y, z) by (dx, dy, dz) in a tick, and stops at the share `until` of that. */
export interface MovingCircle extends Required<Point> {
  dx: number;
  dy: number;
  dz: number;
  until: number;
  radius: number;
  /** Whether heights count. */
  deep: boolean;
}

export interface Contact {
  readonly id: number;
  /** When in the tick they first touch, from 0 to 1. */
  readonly time: number;
}

export interface BodySweeper {
  /** The bodies that a circle touches as both make this tick's move, in order. It does not check its argument. */
  sweep(circle: MovingCircle): readonly Contact[];
}

/** What one simulation gives a feature. It is the last argument of each of the feature's functions, and may be destructured. */
export interface FeatureContext<
  Settings extends object = object,
  Definitions extends ComponentDefinitions = ComponentDefinitions,
  State extends object = object,
  EventName extends string = string,
  Kind extends object = object,
> {
  readonly sim: Terrarium;
  /** Its bitECS components, which are in `sim.components` too. */
  readonly components: {
    readonly [Name in keyof Definitions]: {
      readonly [Field in keyof Definitions[Name]]: ArrayOf<Definitions[Name][Field]>;
    };
  };
  /** This simulation's copy of its `state`. */
  readonly state: State;
  /** What the scenario lists under the feature's name, with the defaults of `kinds` filled in. */
  readonly kinds: Readonly<Record<string, Readonly<Kind>>>;
  /** A number for each agent that belongs to no component. It is made on first use, saved, hashed, and 0 for a new agent. */
  column<Array extends NumberArray>(name: string, type: new (length: number) => Array): Array;
  /** The fields of the game's own components, registered or of a feature, by names such as `'Genes.boldness'`. */
  ownFields(): ReadonlyMap<string, ComponentField>;

  /** Visits the agents of every species that has opted in, with one reused view. */
  each(visit: (agent: Agent, settings: Readonly<Settings>) => void): void;
  /** A reused view of a living agent. */
  agent(id: number): Agent;
  /** Whether an agent's species has opted in. */
  isMember(id: number): boolean;
  /** The settings of a member's species, with the defaults filled in. */
  settingsOf(id: number): Readonly<Settings>;

  /** Rays against just these terrains. It follows every change of the map. */
  walls(terrains: readonly string[]): Walls;
  /** The bodies of some species, or of all, for one run of a system that comes after `moving`. */
  bodies(species?: SpeciesNames): BodySweeper;

  /** Raises one of its `events`, which is plain JSON. Listeners hear it at the end of the tick. */
  emit<Name extends EventName>(
    name: Name,
    event: Name extends keyof TerrariumEvents ? TerrariumEvents[Name] : object,
  ): void;
  /** From 0 up to 1, from the feature's own seeded stream. */
  random(): number;

  /** Takes an agent out of its behaviour, its fear, its destination and its orders, for the feature's systems to steer. */
  takeControl(id: number): void;
  releaseControl(id: number): void;
  /** The agents that it has taken, by species and age. It leaves out those that a later feature has taken too. */
  controlled(): number[];

  /** Adds a child of the parent's species, and returns its id; or 0 if there is no room. */
  giveBirth(parent: number, motion?: Motion, mate?: number): number;
  /** Ends `agent.courting` for all of a species. */
  endCourtships(species: string): void;
  /** A natural death, which leaves a corpse if the species has one. */
  kill(id: number, cause: 'eaten' | 'starved' | 'aged'): void;
  /** Takes away the corpses that pass a test, oldest first. */
  removeCorpses(test: (corpse: Corpse) => boolean): void;
}

export interface FeatureSystem<Context> {
  name: string;
  /** Its place in `sim.systems`. It goes last unless placed. */
  before?: string;
  after?: string;
  /** While this is false, the system is left out of the tick and of `sim.systems`. */
  runsIf?(feature: Context): boolean;
  update(sim: Terrarium, feature: Context): void;
}

export interface FeatureBehaviour<Context> extends Omit<Behaviour, 'enter' | 'update' | 'updateAll'> {
  enter?(agent: Agent, params: object, state: BehaviourState<string>, feature: Context): void;
  update(agent: Agent, params: object, state: BehaviourState<string>, feature: Context): void;
  updateAll?(batch: Batch, params: object, state: BehaviourState<string>, feature: Context): void;
}

/** What `defineFeature` returns, whatever its types. */
export interface AnyFeature {
  readonly name: string;
}

/** One subject of a game, such as thirst, with all that it needs. It holds no state, so any number of simulations can share it. */
export interface Feature<
  Settings extends object = object,
  Definitions extends ComponentDefinitions = ComponentDefinitions,
  State extends object = object,
  EventName extends string = string,
  Kind extends object = object,
  Context = NoInfer<FeatureContext<Settings, Definitions, State, EventName, Kind>>,
> {
  name: string;
  /** The defaults of a species that opts in. A scenario's values must match their names and types. */
  settings?: Settings;
  /** The least and the greatest value of each number in `settings` or `kinds`. */
  ranges?: { readonly [Key in keyof NoInfer<Settings & Kind>]?: readonly [number, number] };
  /** Returns what else is wrong with a species' settings, starting with the setting's name, or nothing. */
  check?(settings: NoInfer<Settings>, speciesNames: readonly string[]): string | undefined;
  /** The defaults of the things that a scenario may list by name, under the feature's name. A `look` is checked as one. */
  kinds?: Kind;
  /** As `check`, for one of those. */
  checkKind?(kind: NoInfer<Kind>, speciesNames: readonly string[]): string | undefined;

  /** By name and field. Every agent of a species that opts in has them. */
  components?: Definitions;
  /** Those of the components that only you add, with bitECS's `addComponent`. */
  optional?: readonly (keyof NoInfer<Definitions>)[];
  /** Plain JSON for the whole world, as it is at the start. It is saved and hashed. */
  state?: State;
  /** What is hashed in place of a state that holds entity ids. With nothing, the hash is that of a world without the state. */
  hashed?(state: NoInfer<State>): unknown;
  /** The names of the events that it raises. */
  events?: readonly EventName[];

  systems?: readonly FeatureSystem<Context>[];
  behaviours?: readonly FeatureBehaviour<Context>[];
  conditions?: Record<string, (agent: Agent, feature: Context) => boolean>;
  /** Tried after its own `switches` by a species that opts in. */
  switches?: readonly Switch[];
  /** Listeners, by the event's name. */
  on?: { [Name in keyof TerrariumEvents]?: (event: TerrariumEvents[Name], feature: Context) => void };
  /** Runs at once when an agent becomes a member: it is spawned or born, changes species, or its species opts in. */
  onJoin?(agent: Agent, feature: Context): void;
  /** Runs at once for a member whose settings may have changed, by `configure` or by a change of species. */
  onChange?(agent: Agent, before: Readonly<NoInfer<Settings>>, feature: Context): void;
  /** Runs when a hungry hunter touches its prey. With `false` the prey is spared. */
  onCatch?(contact: { predator: number; prey: number }, feature: Context): boolean;
  /** Runs at once for every child that is born. With only one parent, `mate` is that parent. */
  onBirth?(birth: { child: number; parent: number; mate: number }, feature: Context): void;
}

/** The context of a feature, as in `ContextOf<typeof thirst>`. */
export type ContextOf<Some extends { onJoin?(agent: Agent, feature: never): void }> = Parameters<
  NonNullable<Some['onJoin']>
>[1];

/** Returns its argument, with the types of its settings, components, state and events inferred. */
export function defineFeature<
  Settings extends object = object,
  Definitions extends ComponentDefinitions = Record<never, never>,
  State extends object = object,
  EventName extends string = never,
  Kind extends object = object,
>(
  feature: Feature<Settings, Definitions, State, EventName, Kind>,
): Feature<Settings, Definitions, State, EventName, Kind> {
  return feature;
}
