import { createWorld } from 'bitecs';
import type { Scenario } from '../api/scenario.js';
import type { Corpse, TerrariumOptions } from '../api/terrarium.js';
import type { SimulatedLayer } from '../automata/layer.js';
import { createLayers, type AnyLayer } from '../automata/layers.js';
import { createAgentData, createComponents, type AgentData } from '../components/agent-data.js';
import { Columns } from '../components/columns.js';
import { OptionalComponents } from '../components/optional.js';
import type { SavedSubject } from '../components/saved-subject.js';
import { createKernels } from '../kernels/create-kernels.js';
import type { Kernels, Work } from '../kernels/kernels.js';
import { Streams } from '../math/streams.js';
import { fillCellTables } from '../space/cell-tables.js';
import type { Ground } from '../space/ground.js';
import { Lattice } from '../space/lattice.js';
import { Obstacles } from '../space/obstacles.js';
import { CellBoard, describeBoard } from './agents/cell-board.js';
import { Entities } from './agents/entities.js';
import { Population } from './agents/population.js';
import { Sleepers } from './agents/sleepers.js';
import { Events } from './events.js';
import type { Faults } from './faults.js';
import { Finder } from './neighbours/finder.js';
import type { WorldSettings } from './settings.js';
import type { SpeciesState } from './species.js';

/** Agents that a system takes at a time when it passes over them more than once. This many stay in the cache. */
export const BATCH = 2048;

const DEFAULT_OTHER_ENTITIES = 16_384;

/** What every system works on: the agents and their species, the ground, events, random streams and the clock. */
export class World {
  readonly tickRate: number;
  /** The length at which each axis wraps, or 0. */
  readonly periodX: number;
  readonly periodY: number;
  tick = 0;
  /** The running system, whose random stream behaviours draw from. */
  system = 'steering';
  readonly streams: Streams;
  readonly events = new Events();

  readonly species: SpeciesState[] = [];
  readonly population: Population;
  readonly sleepers: Sleepers;
  readonly columns: Columns;
  readonly data: AgentData;
  readonly optional: OptionalComponents;
  /** By name, the state that is no column. */
  readonly saved = new Map<string, SavedSubject>();
  corpses: Corpse[] = [];
  /** Asked when a hungry hunter touches its prey. */
  mayEat: (predator: number, prey: number) => boolean = () => true;

  readonly lattice: Lattice;
  /** Absent without cellular movers. */
  readonly board: CellBoard | undefined;
  readonly obstacles: Obstacles;
  /** What blocks sight, for those that see through nothing. */
  readonly opaque: Ground;
  /** The obstacles' revision when agents were last moved out of them. */
  clearedRevision = -1;
  readonly layers: readonly (SimulatedLayer & AnyLayer)[];

  readonly kernels: Kernels;
  readonly finder: Finder;
  readonly work: Work = { pairChecks: 0, distanceTerms: 0, cellChecks: 0 };
  /** Scratch for one system: the ids of a batch. */
  readonly batch = new Int32Array(BATCH);

  /** An empty world. A restored one's ids may lie above what its options leave room for, up to `leastIdLimit`. */
  constructor(
    readonly shape: WorldSettings,
    readonly faults: Faults,
    scenario: Scenario & { seed: string | number },
    options: TerrariumOptions,
    leastIdLimit: number,
  ) {
    const { capacity, tickRate } = shape;
    this.tickRate = tickRate;
    this.periodX = shape.wrap ? shape.width : 0;
    this.periodY = shape.wrap ? shape.height : 0;
    this.streams = new Streams(scenario.seed);
    const lattice = (this.lattice = new Lattice(shape.gridShape, shape.cellSize, shape));
    const cellular = Object.values(scenario.species ?? {}).map(({ movement }) => movement === 'cells');
    const board = describeBoard(lattice, cellular.filter(Boolean).length, tickRate);
    this.layers = createLayers(scenario, shape, options);
    this.obstacles = new Obstacles(shape, lattice, this.layers);
    this.opaque = this.obstacles.groundOf(shape.opaque);

    const entities = new Entities(options.world ?? createWorld());
    // A restored world keeps its limit where it can, so that the arrays of a game's components still fit.
    const others =
      options.otherEntities ?? entities.highestId + (leastIdLimit > 0 ? 0 : DEFAULT_OTHER_ENTITIES);
    const idLimit = Math.max(1 + capacity + others, leastIdLimit);
    const size = { idLimit, capacity, deep: shape.depth > 0, board };
    const { kernels, cellKernels, memory } = createKernels(options.kernel ?? 'auto', size, shape);
    this.kernels = kernels;

    const columns = (this.columns = new Columns(idLimit));
    const data = (this.data = createAgentData(memory, columns));
    const components = createComponents(data);
    this.optional = new OptionalComponents({ ecs: entities.ecs, columns, status: data.status }, components);
    this.saved.set('looks', this.optional.lookNames);
    this.population = new Population(
      entities,
      components,
      this.species,
      data,
      columns,
      () => this.events.pending,
    );
    this.sleepers = new Sleepers(this.optional.Asleep, data, this.population.roster);
    if (memory.cells) fillCellTables(memory.cells, lattice, tickRate);
    this.board =
      memory.cells &&
      cellKernels &&
      new CellBoard(memory.cells, cellKernels, lattice, cellular, data, this.species, columns);
    this.finder = new Finder(this);
  }
}

/** Seconds as whole ticks, at least 1. */
export function toTicks(world: World, seconds: number): number {
  return Math.max(1, Math.round(seconds * world.tickRate));
}
