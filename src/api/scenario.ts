import type { LayerSettings, LifeSettings } from '../automata/layers.js';
import type { AnyShape, Point, Rectangle, Shape } from '../math/geometry.js';
import type { BiteSettings, HealthSettings, ProjectileSettings } from './combat.js';
import type { Features, FeatureSettings } from './feature.js';
import type { Look } from './look.js';
import type { PortalSettings } from './routes.js';

/** Plain JSON that describes a world. Units are pixels, seconds and degrees. Every field has a default. */
export interface Scenario {
  /** For editors; the library ignores it. */
  $schema?: string;
  /** The version of this format. */
  version?: 1;
  /** When absent one is drawn, and `sim.seed` tells it. */
  seed?: string | number;
  width?: number;
  height?: number;
  /** 0 is a flat world. */
  depth?: number;
  edges?: 'bounce' | 'wrap';
  /** Fixed ticks a second. */
  tickRate?: number;
  /** Most agents alive at once. */
  capacity?: number;
  /** The lattice of cellular movers. */
  grid?: { shape?: 'hex' | 'square'; cellSize?: number };
  /** How neighbours are found. All give the same world; `'grid'` is by far the fastest. */
  search?: 'grid' | 'exhaustive' | 'pd' | 'epd';
  /** Most agents of one spatial bin that are sensed in a tick, which bounds the cost of a crush. 0 senses all. */
  binLimit?: number;
  /** @deprecated It has no effect: routes follow the shapes of obstacles, at any scale. */
  flowCellSize?: number;
  obstacles?: readonly AnyShape[];
  /** Stairs, jumps, teleporters and gates that paths may take. */
  portals?: readonly PortalSettings[];
  /** The terrains that block sight. Default `['wall']`. */
  opaque?: readonly string[];
  /** Kinds of projectile by name, for `sim.fire`. */
  projectiles?: Record<string, ProjectileSettings>;
  /** The background layer, which is named `life`. */
  life?: LifeSettings;
  /** More layers by name, from bottom to top. */
  layers?: Record<string, LayerSettings>;
  species?: Record<string, SpeciesSettings>;
}

/** One species' name, or a list of them. */
export type SpeciesNames = string | readonly string[];

/** Weights by behaviour name. Only their ratios count. */
export type Weights = Record<string, number>;

/** Holds agents in a behaviour for as long as a condition is true. */
export interface Switch {
  /** A condition's name. */
  when: string;
  to: string;
  /** The behaviours that it may interrupt; all, unless given. */
  from?: readonly string[];
}

export interface EnergySettings {
  /** The most that an agent can store. */
  max?: number;
  /** What the first generation starts with, on average. */
  start?: number;
  /** Spent a second. At 0 energy the agent starves. */
  drain?: number;
  /** Gained from one prey. */
  meal?: number;
  /** Below this the agent is hungry. Only a hungry agent eats or grazes. */
  hungryBelow?: number;
}

export interface GrazingSettings {
  layer?: string;
  /** Gained from one cell. */
  energy?: number;
  /** Seconds between bites. */
  interval?: number;
}

export interface BreedingSettings {
  /** Seconds of age before the first birth. */
  maturity?: number;
  /** Mean seconds between births. */
  interval?: number;
  /** The energy that a parent needs, where the species has energy. */
  above?: number;
  /** The energy that a parent hands to each of its young. */
  cost?: number;
  litter?: number;
  /** Whether a birth needs a finished dance. */
  courtship?: boolean;
  /** No birth with more neighbours than this in sight; 0 for no such rule. */
  crowdLimit?: number;
  /** A hunter gives birth only with this many prey in its territory for each of its kind there; 0 for no such rule. */
  preyEach?: number;
  /** The radius within which `preyEach` is counted. */
  territory?: number;
}

/** How one number is handed down. */
export interface Heritable {
  /** The standard deviation of the change from parent to child. */
  mutation: number;
  /** The bounds of a child's value. For a trait they are 0.25 and 1.75 unless given. */
  min?: number;
  max?: number;
}

/** A standard deviation or a `Heritable`, by trait, or by a registered component's field as in `'Genes.boldness'`. */
export interface EvolutionSettings {
  speed?: number | Heritable;
  size?: number | Heritable;
  sight?: number | Heritable;
  [field: string]: number | Heritable | undefined;
}

export interface SpeciesSettings extends FeatureSettings {
  /** How many there are at the start. */
  count?: number;
  /** Where they start; anywhere, unless given. */
  area?: AnyShape | null;
  /** A multiple of its speed on each terrain, where 0 forbids it. `wall` is 0 unless given, and all others are 1. */
  terrain?: Readonly<Record<string, number>>;
  /** How many formed flocks they start in, each round a leader in the `area`. 0 scatters them. */
  flocks?: number;
  movement?: 'boids' | 'cells';
  /** The body's radius. */
  radius?: number;
  /** Whether its body keeps out of other solid bodies and of forbidden terrain. For Boids. */
  solid?: boolean;
  /** Weighs this species in the centre and mean velocity of a mixed flock, and when solid bodies push each other. */
  mass?: number;
  /** The band of heights that it keeps to, `[lowest, highest]`. */
  heights?: readonly [number, number];

  /** The top speed outside a chase. */
  speed?: number;
  minSpeed?: number;
  /** The top speed with prey in sight. */
  chaseSpeed?: number;
  /** The top speed with a threat in sight. */
  fleeSpeed?: number;
  /** Pixels a second squared, from a steering force of 1. */
  acceleration?: number;
  /** Degrees a second. */
  turnRate?: number;

  sight?: number;
  /** Degrees, centred on the heading. */
  fieldOfView?: number;
  /** Those of the scenario's `opaque` terrains that hide nothing from it. */
  seesThrough?: readonly string[];
  /** How many of its nearest flockmates it coheres and aligns with, out to 16 times its sight. 0 takes all in sight. */
  heeds?: number;
  /** The range of alignment, where that is shorter than the range of cohesion. A short one makes a mill. */
  alignmentRange?: number | null;
  /** The range of separation. */
  spacing?: number;
  cohesion?: number;
  alignment?: number;
  separation?: number;
  /** Cellular movers: the weight of the last heading. 0 is the plain rule, which only clumps. */
  memory?: number;
  /** Seconds of travel over which walls and obstacles are noticed. */
  lookAhead?: number;
  /** The weight of turning from walls and obstacles. */
  avoidance?: number;
  /** The weight of turning from threats. */
  fear?: number;

  /** Species that it eats. They flee it. */
  hunts?: readonly string[];
  /** Species that it flees although they do not hunt it. */
  fears?: readonly string[];
  /** Other species that count as its flock. */
  flocksWith?: readonly string[];
  /** Other species that it only keeps its distance from. */
  avoids?: readonly string[];

  /** One behaviour's name, one row of weights for every decision, or a row for each current behaviour. */
  behaviour?: string | Weights | Record<string, Weights>;
  /** Parameters by behaviour name. */
  params?: Record<string, Record<string, unknown>>;
  /** New behaviours by name, each a weighted sum of others. */
  blends?: Record<string, Weights>;
  /** Tried in order on every tick, before the table. */
  switches?: readonly Switch[];
  /** Seconds between an agent's rolls on the table. */
  decisionInterval?: number;

  /** Where it travels: a point, or the nearest of several. */
  destination?: Point | readonly Point[] | null;
  /** The pull fades within this distance of the destination. */
  destinationRadius?: number;
  destinationWeight?: number;
  /** `'flow'` finds a way around obstacles; `'local'` heads straight on and can be trapped. */
  navigation?: 'flow' | 'local';

  /** Seconds after a meal before it hunts or eats again. */
  digestion?: number;
  /** Seconds that its corpse stays; 0 and it vanishes. */
  corpse?: number;
  /** How many cells of the `life` layer its corpse seeds when it has rotted. */
  corpseSeeds?: number;
  /** Mean seconds of life; 0 for no death from age. */
  lifespan?: number;
  energy?: EnergySettings | null;
  grazes?: GrazingSettings | null;
  breeds?: BreedingSettings | null;
  /** What the young inherit. Inherited speed, size and sight cost energy. */
  evolves?: EvolutionSettings | null;

  /** Lets it be damaged. At 0 it is killed. */
  health?: HealthSettings | boolean | null;
  /** Has it wound prey that has health, in place of eating it whole. */
  bite?: BiteSettings | boolean | null;

  /** How the plugin draws it. The simulation ignores this. */
  look?: Look;
}

type Optional = 'area' | 'energy' | 'grazes' | 'breeds' | 'evolves' | 'health' | 'bite' | keyof Features;

/** A species with every default filled in. Change it with `configure`. */
export interface Species extends Readonly<Required<Omit<SpeciesSettings, Optional | 'destination'>>> {
  readonly name: string;
  /** Its place in `sim.species`, which `Identity.species` holds for each agent. */
  readonly index: number;
  /** The names of its behaviours, which `Behaviour.current` indexes. Agents start in the first. */
  readonly behaviours: readonly string[];
  readonly destination: readonly Point[] | null;
  /** The box round `areaShape`. */
  readonly area: Rectangle | null;
  /** The `area` that was given. */
  readonly areaShape: Shape | null;
  readonly energy: Readonly<Required<EnergySettings>> | null;
  readonly grazes: Readonly<Required<GrazingSettings>> | null;
  readonly breeds: Readonly<Required<BreedingSettings>> | null;
  readonly health: Readonly<Required<HealthSettings>> | null;
  readonly bite: Readonly<Required<BiteSettings>> | null;
  readonly evolves: Readonly<Record<string, Readonly<Required<Heritable>>>> | null;
}
