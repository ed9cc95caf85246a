import { $internal, createWorld } from 'bitecs';
import type { InternalWorld } from 'bitecs';
import * as v from 'valibot';
import type { Scenario } from '../api/scenario.js';
import type { Terrarium, TerrariumOptions } from '../api/terrarium.js';
import { createLayer, layerSettingsSchema } from '../automata/layers.js';
import { createAgentData, createComponents } from '../components/agent-data.js';
import { Columns } from '../components/columns.js';
import { RINGS } from '../kernels/cell-memory.js';
import { createKernels } from '../kernels/create-kernels.js';
import type { BoardShape } from '../kernels/kernels.js';
import { createBins } from '../space/bins.js';
import { fillCellTables } from '../space/cell-tables.js';
import { Lattice } from '../space/lattice.js';
import { Obstacles } from '../space/obstacles.js';
import { Passages } from '../space/passages.js';
import { Route } from '../space/route.js';
import { AgentView } from '../state/agent-view.js';
import { CellBoard } from '../state/cell-board.js';
import { Events } from '../state/events.js';
import { Finder } from '../state/finder.js';
import { removeAgent } from '../state/lifecycle.js';
import { Population } from '../state/population.js';
import { BATCH } from '../state/state.js';
import type { Kind, State } from '../state/state.js';
import { Streams } from '../state/streams.js';
import { TerrariumError } from '../validation/errors.js';
import { fields, oneOf, parse, whole } from '../validation/fields.js';
import { LIMITS } from './limits.js';
import { applyDesigns } from './rules.js';
import type { Design } from './rules.js';
import type { WorldSettings } from './world-defaults.js';

const DEFAULT_OTHER_ENTITIES = 16_384;

const isPlainWorld = (world: unknown): boolean =>
  (world as Partial<InternalWorld> | null)?.[$internal]?.entityIndex.versioning === false;

const optionsSchema = fields({
  kernel: v.optional(oneOf('auto', 'simd', 'js')),
  behaviours: v.optional(v.array(v.unknown(), 'a list of behaviours')),
  conditions: v.optional(v.record(v.string(), v.unknown(), 'an object of functions')),
  world: v.optional(v.custom(isPlainWorld, 'a bitECS 0.4 world without id versioning')),
  otherEntities: v.optional(whole(0, LIMITS.otherEntities)),
});

export function checkOptions(options: TerrariumOptions): void {
  parse(optionsSchema, options, 'options');
}

export interface Blueprint {
  scenario: Scenario & { seed: string | number };
  world: WorldSettings;
  designs: readonly Design[];
  options: TerrariumOptions;
  /** A restored simulation's ids may lie above what its options leave room for. */
  leastIdLimit: number;
}

/** An empty world: all is allocated, and nobody is alive. */
export function createState(sim: Terrarium, blueprint: Blueprint, fault: State['fault']): State {
  const { scenario, world: shape, designs, options } = blueprint;
  const { capacity, tickRate } = shape;
  const lattice = new Lattice(shape.gridShape, shape.cellSize, shape);
  const cellular = designs.map(({ settings }) => settings.movement === 'cells');
  const board = describeBoard(lattice, cellular.filter(Boolean).length, tickRate);
  const layers = createLayers(blueprint);

  const world = options.world ?? createWorld();
  const present = (world as InternalWorld)[$internal].entityIndex.maxId;
  // A restored world keeps its limit where it can, so that the arrays of a game's components still fit.
  const others = options.otherEntities ?? present + (blueprint.leastIdLimit > 0 ? 0 : DEFAULT_OTHER_ENTITIES);
  const idLimit = Math.max(1 + capacity + others, blueprint.leastIdLimit);
  const size = { idLimit, capacity, speciesCount: designs.length, deep: shape.depth > 0, board };
  const { kernels, memory } = createKernels(options.kernel ?? 'auto', size, shape);
  if (memory.cells) fillCellTables(memory.cells, lattice, tickRate);
  const columns = new Columns(idLimit);
  const data = createAgentData(memory, columns);

  const obstacles = new Obstacles(shape, lattice, layers);
  const passages = new Passages(lattice, obstacles);
  const flowPassages = new Passages(new Lattice('square', shape.flowCellSize, shape), obstacles);
  const kinds = cellular.map((isCellular, index): Kind => ({
    index,
    cellular: isCellular,
    // Rules refer to other species, so they are filled in below.
    rules: undefined as never,
    bins: createBins(),
    binned: 'stale',
    longestStep: Infinity,
    living: 0,
    lowId: idLimit,
    highId: 0,
    intents: 0,
    knocked: false,
    puppets: false,
    route: new Route(isCellular ? passages : flowPassages),
  }));

  const state = {
    shape,
    tickRate,
    capacity,
    periodX: shape.wrap ? shape.width : 0,
    periodY: shape.wrap ? shape.height : 0,
    tick: 0,
    system: 'steering',
    kinds,
    data,
    columns,
    kernels,
    population: new Population(world, createComponents(data), kinds, data, columns),
    sensedSerial: 0,
    corpses: [],
    lattice,
    passages,
    board: memory.cells && new CellBoard(memory.cells, lattice, cellular, data, obstacles, columns),
    obstacles,
    clearedRevision: -1,
    layers,
    batch: { ids: new Int32Array(BATCH), starts: new Int32Array(LIMITS.behaviours + 2) },
    // These two refer to the state, so they are filled in below.
    finder: undefined as never,
    cursor: undefined as never,
    streams: new Streams(scenario.seed),
    events: new Events(),
    work: { pairChecks: 0, distanceTerms: 0, cellChecks: 0 },
    fault,
  } satisfies State as State;
  Object.assign(state, { finder: new Finder(state), cursor: new AgentView(sim, state) });
  applyDesigns(state, designs);
  state.population.observeRemovals((id) => removeAgent(state, id, 'removed', true));
  return state;
}

function createLayers({ scenario, world, options }: Blueprint): State['layers'] {
  const { width, height, tickRate, wrap } = world;
  const host = { width, height, tickRate, wrap, seed: scenario.seed, kernel: options.kernel ?? 'auto' };
  const named = Object.entries(scenario.layers ?? {}).map(([name, settings]) => ({
    name,
    settings,
    where: `scenario.layers.${name}`,
  }));
  if (scenario.life)
    named.unshift({ name: 'life', settings: { type: 'life', ...scenario.life }, where: 'scenario.life' });
  return named.map(({ name, settings, where }) =>
    createLayer(name, parse(layerSettingsSchema, settings, where), { ...host, where }),
  );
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
