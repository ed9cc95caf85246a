import { writeDesires } from './bodies/desires.js';
import { listNeighbours } from './bodies/listing.js';
import { classify, noteListedPlaces, sortIntoCells } from './bodies/sorting.js';
import { giveBackSteps, takeSteps } from './bodies/steps.js';
import { lookAhead } from './bodies/looking.js';
import { chooseDue, substep } from './bodies/substep.js';
import * as k from './bodies-memory.js';
import type { BodyArrays, BodyCapacity, BodyHeaderValues } from './bodies-memory.js';
import { binary } from './generated/bodies.js';
import { Arena } from './layout.js';
import { header } from './twin/lanes/bodies.js';
import { useMemory } from './twin/lanes/lanes.js';
import { loadKernel } from './webassembly.js';
import type { KernelChoice } from './webassembly.js';

const TWIN = {
  takeSteps,
  noteListedPlaces,
  classify,
  sortIntoCells,
  listNeighbours,
  writeDesires,
  chooseDue,
  lookAhead,
  substep,
  giveBackSteps,
};

type Mutable<Of> = { -readonly [Name in keyof Of]: Of[Name] };
type Stages = typeof TWIN;
type Settings = { -readonly [Name in Exclude<keyof BodyHeaderValues, keyof BodyArrays>]: number };

/** Pixels from the world at which slot 0 and edge 0 lie. */
const NOWHERE = 1e15;

/** The bodies' memory, and the stages that work on it. */
export class BodiesKernel {
  readonly settings: Settings = {
    seconds: 0.5,
    width: 0.5,
    height: 0.5,
    wrap: 0,
    deep: 0,
    knocked: 0,
    fade: 0.5,
    tick: 0,
    checkTicks: 1,
    count: 0,
    smallest: 0.5,
    gridCount: 0,
    repeatsX: 0.5,
    repeatsY: 0.5,
  };
  private memory: Memory;

  constructor(private readonly choice: KernelChoice) {
    this.memory = createMemory(choice, { ids: 256, bodies: 256, edges: 1024 });
    const { records, edges } = this.arrays;
    records[k.X] = NOWHERE;
    records[k.ID] = -1;
    records[k.RADIUS] = records[k.WEIGHT] = 1;
    edges.fill(NOWHERE, k.EDGE_X1, k.EDGE_Y2 + 1);
  }

  /** They are replaced by `reserve` and `sortIntoCells`. */
  get arrays(): BodyArrays {
    return this.memory.arrays;
  }

  get capacity(): BodyCapacity {
    return this.memory.capacity;
  }

  /** Makes room for at least this many, and keeps what the arrays hold. */
  reserve(what: keyof BodyCapacity, count: number): void {
    const { arrays, capacity } = this.memory;
    if (count <= capacity[what]) return;
    this.memory = createMemory(this.choice, { ...capacity, [what]: Math.ceil(1.5 * count) });
    for (const name of Object.keys(arrays) as (keyof BodyArrays)[]) this.arrays[name].set(arrays[name]);
  }

  /** Moves each record to its new slot. */
  sortIntoCells(cellCount: number): void {
    this.open().sortIntoCells(cellCount);
    const { arrays } = this.memory;
    [arrays.records, arrays.spare] = [arrays.spare, arrays.records];
  }

  /** The stages, with the settings as they are now. Open it again after anything else has used a kernel. */
  open(): Stages {
    const { arrays, view, floats, ints, simd } = this.memory;
    if (simd) {
      k.BodyHeader.write(view, k.HEADER_ADDRESS, Object.assign(this.memory.values, this.settings, arrays));
      return simd;
    }
    useMemory(floats, ints);
    Object.assign(header, this.settings);
    for (const name of Object.keys(arrays) as (keyof BodyArrays)[]) header[name] = arrays[name].byteOffset;
    return TWIN;
  }
}

interface Memory {
  readonly capacity: BodyCapacity;
  readonly arrays: Mutable<BodyArrays>;
  /** Absent where the twin runs. */
  readonly simd?: Stages;
  readonly view: DataView;
  readonly floats: Float32Array<ArrayBuffer>;
  readonly ints: Int32Array<ArrayBuffer>;
  /** Reused to write the header. */
  readonly values: object;
}

function createMemory(choice: KernelChoice, capacity: BodyCapacity): Memory {
  const measure = new Arena(k.ARRAYS_ADDRESS);
  k.BodyHeader.allocate(measure, capacity);
  const { buffer, simd } = loadKernel<Stages>(binary, measure.bytes, choice);
  const arrays = k.BodyHeader.allocate(new Arena(k.ARRAYS_ADDRESS, buffer), capacity);
  const [view, floats, ints] = [new DataView(buffer), new Float32Array(buffer), new Int32Array(buffer)];
  return { capacity, simd, arrays, view, floats, ints, values: {} };
}
