import type { Agent } from '../api/agent.js';
import type { Projectile } from '../api/combat.js';
import type { TerrariumEvents } from '../api/events.js';
import type { Feature } from '../api/feature.js';
import type { Mirror, MirrorOptions } from '../api/feed.js';
import type { Scenario, SpeciesNames } from '../api/scenario.js';
import type { AnyLayer } from '../automata/layers.js';
import { refusal } from '../feeds/bytes.js';
import { AgentView } from '../motion/agent-view.js';
import { readScenario, scenarioSchema } from '../scenario/schema.js';
import { resolveWorld } from '../scenario/world-defaults.js';
import { optionsSchema } from '../terrarium/options.js';
import { readFeatures } from '../terrarium/features/read.js';
import { Simulation } from '../terrarium/simulation.js';
import { mapValues } from '../validation/json.js';
import * as LIMITS from '../validation/limits.js';
import { callable, fields, isRecord, objectSchema, parse, whole } from '../validation/schema.js';
import type { EventName } from '../world/events.js';
import { layTerrain } from '../world/terrain/commands.js';
import { MirroredComponents } from './components.js';
import { Playback } from './playback.js';
import { AGENT_METHODS, LAYER_MEMBERS, MIRROR_METHODS, readOnly } from './read-only.js';
import { Reader } from './reader.js';
import { knownSettings, readMirroredSpecies, takeUpSpecies } from './species.js';

const DEFAULT_MAX_BYTES = 16 * 1024 * 1024;

/** A world whose systems never run. A game meets it only through `face`. */
export class MirroredWorld extends Simulation {
  readonly face: Mirror;
  readonly playback: Playback;
  private readonly reader: Reader;
  private readonly readOnlyLayers: readonly AnyLayer[];

  /** `methods` are those of a subclass that a game may call. */
  constructor(input: Scenario, options: MirrorOptions, methods: readonly string[] = []) {
    const {
      kernel,
      layers,
      otherEntities,
      features: given,
      maxBytes = DEFAULT_MAX_BYTES,
    } = readOptions(options);
    const features = readFeatures(given)
      .filter((feature) => given?.includes(feature))
      .map(({ name, components }) => ({ name, components }));
    const scenario = readOwnScenario(input, readFeatures(features));
    const { species = {}, obstacles = [] } = scenario;
    const { capacity } = resolveWorld(scenario);
    super(
      { ...scenario, capacity, species: mapValues(species, () => ({ count: 0 })) },
      { kernel, layers, otherEntities, features },
    );
    const { state: world, live } = this;
    world.events.listeners.clear();
    layTerrain(world, obstacles);
    // The names of their behaviours come with the first message.
    const notes = mapValues(species, (settings) => ({ settings, behaviours: ['idle'] }));
    takeUpSpecies(world, live, readMirroredSpecies(live, notes, species));

    const components = new MirroredComponents(this.registered);
    this.reader = new Reader(this, components, species, maxBytes);
    this.playback = new Playback(this, this.reader, components);
    this.readOnlyLayers = world.layers.map((layer) => readOnly(layer, LAYER_MEMBERS));
    this.face = readOnly(this, [...MIRROR_METHODS, ...methods], (value) =>
      this.guard(value),
    ) as unknown as Mirror;
  }

  override get layers(): readonly AnyLayer[] {
    return this.readOnlyLayers ?? super.layers;
  }

  override get projectiles(): readonly Projectile[] {
    return this.playback.projectiles.flying;
  }

  get latestTick(): number {
    return this.playback.latestTick;
  }

  apply(bytes: Uint8Array | ArrayBuffer): void {
    this.checkAlive('apply');
    if (this.state.events.ticking || this.state.population.held)
      throw refusal('a listener or a loop over agents is running. Call it from outside them.');
    this.playback.add(this.reader.read(bytes));
  }

  override each(species: SpeciesNames | undefined, visit: (agent: Agent) => void): void {
    parse(callable, visit, 'each: visit');
    let guarded: Agent;
    super.each(species, (agent) => visit((guarded ??= this.guard(agent) as Agent)));
  }

  override on<Name extends EventName>(
    event: Name,
    listener: (event: TerrariumEvents[Name]) => void,
  ): () => void {
    // The events of the game's own features are not known before the first message.
    if (this.reader?.hasStarted === false) this.state.events.names.add(event);
    return super.on(event, listener);
  }

  override destroy(): void {
    this.playback.stop();
    super.destroy();
  }

  private guard(value: unknown): unknown {
    if (value instanceof AgentView) return readOnly(value, AGENT_METHODS, (inner) => this.guard(inner));
    return value === this ? this.face : value;
  }
}

function readOptions(options: MirrorOptions): MirrorOptions {
  const shared = Object.entries(optionsSchema.properties).filter(([name]) => name !== 'world');
  const schema = fields({ ...Object.fromEntries(shared), maxBytes: whole(0, LIMITS.saveBytes) });
  return parse(schema, options, 'createMirror: options');
}

/** Leaves out what the game's own features have added to it. */
function readOwnScenario(input: Scenario, features: readonly Feature[]): Scenario {
  const { properties = {} } = scenarioSchema(features);
  const given = Object.entries(parse(objectSchema, input, 'createMirror: scenario'));
  const scenario: Scenario = Object.fromEntries(given.filter(([field]) => field in properties));
  if (isRecord(scenario.species))
    scenario.species = mapValues(scenario.species, (settings) => knownSettings(settings, features));
  return readScenario(scenario, features);
}

/** A read-only world, with no agents until `apply` is given the first message of a feed of a simulation of this scenario. */
export function createMirror(scenario: Scenario = {}, options: MirrorOptions = {}): Mirror {
  return new MirroredWorld(scenario, options).face;
}
