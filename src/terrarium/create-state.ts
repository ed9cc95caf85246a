import { createWorld } from 'bitecs';
import { Entities, isPlainWorld } from '../agents/entities.js';
import type { Scenario } from '../api/scenario.js';
import type { Terrarium, TerrariumOptions } from '../api/terrarium.js';
import { createLayers } from '../automata/layers.js';
import { createAgentData, createComponents } from '../components/agent-data.js';
import { LookNames } from '../components/look-names.js';
import { createOptionalComponents } from '../components/optional.js';
import { Columns } from '../components/columns.js';
import { RINGS } from '../kernels/cell-memory.js';
import { createKernels } from '../kernels/create-kernels.js';
import type { BoardShape } from '../kernels/kernels.js';
import { createBins } from '../neighbours/bins.js';
import { fillCellTables } from '../space/cell-tables.js';
import { Lattice } from '../space/lattice.js';
import { Obstacles } from '../space/obstacles.js';
import { createOrderBook } from '../orders/book.js';
import { Routes } from '../routes/routes.js';
import { AgentView } from '../agents/agent-view.js';
import { CellBoard } from '../agents/cell-board.js';
import { FlockQueue } from '../agents/flocking.js';
import { Events } from '../events/events.js';
import { Finder } from '../neighbours/finder.js';
import { removeAgent } from '../agents/lifecycle.js';
import { Population } from '../agents/population.js';
import { BATCH } from './state.js';
import type { SpeciesState, State } from './state.js';
import { Streams } from '../math/streams.js';
import { TerrariumError } from '../validation/errors.js';
import { anything, custom, fields, listOf, objectSchema, oneOf, whole } from '../validation/schema.js';
import * as LIMITS from '../validation/limits.js';
import { derive } from '../species/derive.js';
import type { ResolvedSpecies } from '../species/derive.js';
import type { WorldSettings } from '../scenario/world-defaults.js';

const DEFAULT_OTHER_ENTITIES = 16_384;

export const optionsSchema = fields({
  kernel: oneOf('auto', 'simd', 'js'),
  behaviours: listOf(anything),
  conditions: objectSchema,
  layers: listOf(anything),
  world: custom('a bitECS 0.4 world without id versioning', isPlainWorld),
  otherEntities: whole(0, LIMITS.otherEntities),
});

export interface Blueprint {
  scenario: Scenario & { seed: string | number };
  world: WorldSettings;
  resolved: readonly ResolvedSpecies[];
  options: TerrariumOptions;
  /** A restored simulation's ids may lie above what its options leave room for. */
  leastIdLimit: number;
}

/** An empty world: all is allocated, and nobody is alive. */
export function createState(sim: Terrarium, blueprint: Blueprint, fault: State['fault']): State {
  const { scenario, world: shape, resolved, options } = blueprint;
  const { capacity, tickRate } = shape;
  const lattice = new Lattice(shape.gridShape, shape.cellSize, shape);
  const cellular = resolved.map(({ settings }) => settings.movement === 'cells');
  const board = describeBoard(lattice, cellular.filter(Boolean).length, tickRate);
  const layers = createLayers(scenario, shape, options);

  const world = options.world ?? createWorld();
  const entities = new Entities(world);
  const present = entities.highestId;
  // A restored world keeps its limit where it can, so that the arrays of a game's components still fit.
  const others = options.otherEntities ?? present + (blueprint.leastIdLimit > 0 ? 0 : DEFAULT_OTHER_ENTITIES);
  const idLimit = Math.max(1 + capacity + others, blueprint.leastIdLimit);
  const size: Parameters<typeof createKernels>[1] = {
    idLimit,
    capacity,
    deep: shape.depth > 0,
    board,
  };
  const { kernels, cellKernels, memory } = createKernels(options.kernel ?? 'auto', size, shape);
  if (memory.cells) fillCellTables(memory.cells, lattice, tickRate);
  const columns = new Columns(idLimit);
  const data = createAgentData(memory, columns);
  const optional = createOptionalComponents(world, columns, data.status);

  const obstacles = new Obstacles(shape, lattice, layers);
  const allSpecies: SpeciesState[] = [];

  const events = new Events();
  const state: State = {
    shape,
    tickRate,
    capacity,
    periodX: shape.wrap ? shape.width : 0,
    periodY: shape.wrap ? shape.height : 0,
    tick: 0,
    system: 'steering',
    species: allSpecies,
    data,
    columns,
    kernels,
    cellKernels,
    population: new Population(
      entities,
      createComponents(data, optional),
      allSpecies,
      data,
      columns,
      () => events.pending,
    ),
    optional,
    registeredComponents: new Map(),
    saved: new Map(),
    lookNames: new LookNames(),
    sensedSerial: 0,
    corpses: [],
    // Present from the start, so that an engine sees one shape of state in all simulations.
    impulses: undefined,
    crowd: undefined,
    bodyColumns: undefined,
    batchView: undefined,
    lattice,
    board: memory.cells && new CellBoard(memory.cells, lattice, cellular, data, allSpecies, columns),
    obstacles,
    clearedRevision: -1,
    layers,
    batch: { ids: new Int32Array(BATCH), starts: new Int32Array(LIMITS.behaviours + 2) },
    // These refer to the state, so they are filled in below.
    flockQueue: undefined as never,
    finder: undefined as never,
    routes: undefined as never,
    orders: undefined as never,
    cursor: undefined as never,
    streams: new Streams(scenario.seed),
    events,
    work: { pairChecks: 0, distanceTerms: 0, cellChecks: 0 },
    fault,
  };
  allSpecies.push(...cellular.map((isCellular, index) => createSpeciesState(state, index, isCellular)));
  state.flockQueue = new FlockQueue(state);
  state.finder = new Finder(state);
  state.routes = new Routes(state);
  state.orders = createOrderBook(state);
  state.cursor = new AgentView(sim, state);
  // What is derived refers to other species, so it comes last.
  for (const species of allSpecies) Object.assign(species, derive(state, resolved, resolved[species.index]));
  state.population.observeRemovals((id) => removeAgent(state, id, 'removed', true));
  state.saved.set('looks', state.lookNames);
  return state;
}

/** A species with no agents. The caller adds what `derive` gives. */
export function createSpeciesState(state: State, index: number, cellular: boolean): SpeciesState {
  return {
    index,
    cellular,
    bins: createBins(),
    binned: 'stale',
    longestStep: Infinity,
    living: 0,
    lowId: state.columns.idLimit,
    highId: 0,
    intents: 0,
    largest: { speed: 1, size: 1, sight: 1 },
    knocked: false,
    puppets: false,
    paces: undefined,
  } as SpeciesState;
}

function describeBoard(lattice: Lattice, cellularSpecies: number, tickRate: number): BoardShape | undefined {
  if (cellularSpecies === 0) return undefined;
  const { columns, rows, pitchX, pitchY, directions } = lattice;
  const size = `scenario.grid.cellSize: it gives ${columns} x ${rows} cells`;
  const least = 2 * RINGS + 1;
  if (Math.min(columns, rows) < least) {
    throw new TerrariumError(
      `${size}, and a neighbourhood needs ${least} each way. Use smaller cells or a larger world.`,
    );
  }
  if (columns * rows > LIMITS.cells || Math.max(columns, rows) > LIMITS.cellsAcross) {
    throw new TerrariumError(
      `${size}, past the limit of ${LIMITS.cells} in all and ${LIMITS.cellsAcross} a side. Use larger cells.`,
    );
  }
  const planes = cellularSpecies > 1 ? cellularSpecies + 1 : 1;
  // The outer ring has twice as many cells as the inner.
  return {
    columns,
    rows,
    planes,
    rowPitch: pitchY / pitchX,
    seconds: 1 / tickRate,
    neighbourhood: 3 * directions,
  };
}
