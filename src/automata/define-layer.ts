import type { Point } from '../math/geometry.js';
import type { Layer } from './layer.js';

/** One of the states that a layer's cells can be in. */
export interface CellState<Name extends string = string> {
  /** `0x2f7d55` or `'#2f7d55'`. Without one, its cells are clear. */
  colour?: number | string;
  /** The terrain that its cells are, such as `'wall'`. */
  terrain?: string;
  /** Makes it food: the state that a grazed cell falls to. If no state has this, all but the first are food, and fall to the first. */
  grazed?: Name;
}

/** The cell that a rule is deciding. It moves on to the next, so do not keep it. */
export interface RuleCell {
  readonly state: number;
  readonly column: number;
  readonly row: number;
  /** Generations so far. */
  readonly generation: number;
  /** How many of its neighbours are in a state. */
  count(state: number): number;
  /** The state of the cell some columns and rows away. Past a dead edge it is 0. */
  at(columns: number, rows: number): number;
  /** A number from 0 up to 1, drawn from the seed. */
  random(): number;
  /** True in this share of calls, by the seed. */
  chance(share: number): boolean;
}

/** What a definition may give a default for, and a scenario may change. */
export interface CustomDefaults {
  /** Default `'square'`. Odd rows of hexagons lie half a cell to the right. */
  shape?: 'square' | 'hex';
  /** Whether squares that only touch at a corner are neighbours. Default true. */
  corners?: boolean;
  /** Pixels. Default 8. */
  cellSize?: number;
  /** Generations a second; 0 holds the layer still. Default 6. */
  rate?: number;
  /** Generations that run before any agent is placed. Default 0. */
  warmUp?: number;
  /** From 0 to 1. Default 1. */
  opacity?: number;
  /** By default the edges wrap when the world's do, and are dead otherwise. */
  edges?: 'wrap' | 'dead';
}

/** A cellular automaton of your own. Its functions must depend on nothing but their arguments. */
export interface LayerRule<
  Name extends string = string,
  Params extends object = object,
> extends CustomDefaults {
  name: string;
  /** Up to 256. They are numbered from 0 in this order. */
  states: Record<Name, CellState<NoInfer<Name>>>;
  /** Defaults, which a scenario's `params` may change. */
  params?: Params;
  /** A cell's state at the start, where its neighbours are all still 0. Default 0. */
  start?(
    cell: RuleCell,
    states: Readonly<Record<Name, number>>,
    params: Readonly<Params>,
  ): number | undefined;
  /** A cell's next state, or nothing to stay as it is. All cells change at once. */
  update(
    cell: RuleCell,
    states: Readonly<Record<Name, number>>,
    params: Readonly<Params>,
  ): number | undefined;
}

/** A layer that runs one of the rules in `options.layers`. */
export interface CustomSettings extends CustomDefaults {
  type: 'custom';
  /** The rule's name. */
  rule: string;
  params?: Record<string, unknown>;
  /** Makes walls of all states but the first that have no terrain of their own. */
  solid?: boolean;
  /** The same, with this terrain in place of `'wall'`. */
  terrain?: string;
}

export interface CustomLayer extends Layer {
  readonly type: 'custom';
  readonly shape: 'square' | 'hex';
  readonly generation: number;
  /** The number of each state, by name. */
  readonly states: Readonly<Record<string, number>>;
  /** @internal The `scale` at which a view draws it. */
  readonly detail: number;
  /** How many cells are in a state, or with none, in any but the first. */
  count(state?: number): number;
  /** The centre of the nearest cell in a state, within some pixels of a point. It may lie past a wrapping edge. */
  nearest(from: Point, state: number, within?: number): Point | null;
  /** As `paint`, at `scale` pixels to a cell's width, and in the cells' own shape. */
  draw(pixels: Uint8ClampedArray, scale: number): void;
}

/** Returns its argument, with the types of `states` and `params` inferred. Give it to `options.layers`. */
export function defineLayer<Name extends string, Params extends object = object>(
  rule: LayerRule<Name, Params>,
): LayerRule<Name, Params> {
  return rule;
}
