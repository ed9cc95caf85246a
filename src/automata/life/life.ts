import type { KernelChoice } from '../../kernels/webassembly.js';
import { TerrariumError } from '../../validation/errors.js';
import { anything, byDefault, fields, oneOf, parse, text, whole } from '../../validation/schema.js';
import { checkState, generationsSchema } from '../cells.js';
import { checkSize, type Pattern } from '../patterns/pattern.js';
import {
  coordinateSchema,
  placePattern,
  type PlacedPattern,
  type StampOptions,
  toPattern,
} from '../patterns/stamp.js';
import { type CellBounds, LifePlane } from './plane.js';
import { CONWAY, formatRule, parseRule, type Topology } from './rule.js';

export interface LifeOptions {
  /** A pattern or its text, to start from. */
  pattern?: Pattern | string;
  /**
   * By default the pattern's rule, or else `'B3/S23'`. The plane is unbounded unless the rule ends in `:T72,48`,
   * for edges that wrap, or `:P72,48`, for dead ones. A rule with no such ending keeps the pattern's.
   */
  rule?: string;
  kernel?: KernelChoice;
}

/** Life on its own. A bounded axis runs from 0 to its size; an unbounded one has negative coordinates too. */
export interface Life {
  /** As Golly spells it. */
  readonly rule: string;
  readonly generation: number;
  step(generations?: number): void;
  /** A cell's state: 0 is dead, 1 is alive, and 2 and up are fading. */
  get(x: number, y: number): number;
  set(x: number, y: number, state: number): void;
  /** Writes a pattern's live cells from a top left cell. What passes an edge wraps, or is cut off. */
  stamp(pattern: Pattern | string, x: number, y: number, options?: StampOptions): void;
  /** How many cells are not dead. */
  count(): number;
  /** The smallest rectangle around those cells, or undefined when there are none. */
  bounds(): CellBounds | undefined;
  /** A copy of an area, by default of `bounds()`. */
  toPattern(area?: CellBounds): Pattern;
}

const optionsSchema = fields({
  pattern: anything,
  rule: text(),
  kernel: byDefault(oneOf('auto', 'simd', 'js'), 'auto'),
});
const sideSchema = whole(0, 1e15);
const areaSchema = fields(
  {},
  {
    x: coordinateSchema,
    y: coordinateSchema,
    width: sideSchema,
    height: sideSchema,
  },
);

/** Starts Life, or a Generations rule, on an unbounded plane, a torus or a bounded plane. */
export function createLife(options: LifeOptions = {}): Life {
  const { kernel, rule: ruleText } = parse(optionsSchema, options, 'options');
  const start = options.pattern === undefined ? undefined : toPattern(options.pattern, 'pattern');
  const rule = parseRule(ruleText ?? start?.rule ?? CONWAY, 'rule');
  if (start?.rule && !ruleText?.includes(':')) rule.topology = parseRule(start.rule, 'pattern.rule').topology;
  const { topology = { width: 0, height: 0, wrap: false } } = rule;
  checkSize(topology.width, topology.height, 'rule');
  if (rule.birth & 1 && !(topology.width && topology.height)) {
    throw new TerrariumError(
      `rule: ${formatRule(rule)} is a B0 rule, which would fill an unbounded plane at once. Add a grid, such as :T100,100.`,
    );
  }

  const plane = new LifePlane(rule, kernel);
  const write = (placed: PlacedPattern, x: number, y: number): void => {
    plane.makeRoom({ x, y, width: placed.width, height: placed.height }, 'stamp');
    placed.forEach((column, row, state) => plane.set(column, row, state));
  };
  if (start) {
    const [x, y] = [startOn('x', start, topology), startOn('y', start, topology)];
    const placed = placePattern(start, x, y, {}, rule.states, 'pattern');
    if (rule.topology) checkFit(placed, topology);
    write(placed, x, y);
  }

  return {
    rule: formatRule(rule),
    get generation() {
      return plane.generation;
    },
    step: (generations = 1) => plane.step(parse(generationsSchema, generations, 'generations')),
    get: (x, y) => plane.get(x, y),
    set(x, y, state) {
      checkState(state, rule.states, 'set');
      const cell = {
        x: parse(coordinateSchema, x, 'x'),
        y: parse(coordinateSchema, y, 'y'),
        width: 1,
        height: 1,
      };
      if (state) plane.makeRoom(cell, 'set');
      plane.set(x, y, state);
    },
    stamp: (pattern, x, y, turn = {}) => write(placePattern(pattern, x, y, turn, rule.states, 'stamp'), x, y),
    count: () => plane.count(),
    bounds: () => plane.bounds(),
    toPattern(area = plane.bounds() ?? { x: 0, y: 0, width: 0, height: 0 }) {
      const { x, y, width, height } = parse(areaSchema, area, 'area');
      checkSize(width, height, 'area');
      const cells = new Uint8Array(width * height);
      plane.forEach((column, row, state) => {
        const inside = column >= x && column < x + width && row >= y && row < y + height;
        if (inside) cells[(row - y) * width + column - x] = state;
      });
      // A place matters only where there are edges to be near.
      const offset = rule.topology && { x: x - (topology.width >> 1), y: y - (topology.height >> 1) };
      return { width, height, cells, rule: formatRule(rule), offset };
    },
  };
}

/** Where a starting pattern begins on one axis. As in Golly, it is centred on a bounded axis unless it says otherwise. */
function startOn(axis: 'x' | 'y', pattern: Pattern, topology: Topology): number {
  const size = axis === 'x' ? 'width' : 'height';
  const centred = topology[size] ? -(pattern[size] >> 1) : 0;
  return (topology[size] >> 1) + (pattern.offset?.[axis] ?? centred);
}

function checkFit(placed: PlacedPattern, { width, height }: Topology): void {
  placed.forEach((x, y) => {
    if ((width && (x < 0 || x >= width)) || (height && (y < 0 || y >= height))) {
      throw new TerrariumError(
        `pattern: it reaches outside the rule's ${width} x ${height} grid. Use a larger grid.`,
      );
    }
  });
}
