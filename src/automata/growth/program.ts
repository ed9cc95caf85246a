// A growth program as the parser leaves it. Types are numbered from 0 in the order of VAR.

export interface CellType {
  name: string;
  /** The state that a cell of this type is born in. */
  firstState: number;
  /** Red, green and blue from 0 to 255, at state 1 and at the highest state. */
  ramp: [from: number[], to: number[]];
  ageing: Ageing[];
  rules: GrowthRule[];
}

/** Holds when a cell of `type` has a state from `min` to `max`: the cell itself if it is one, else a neighbour. */
export interface Condition {
  type: number;
  min: number;
  max: number;
}

export interface Ageing {
  increment: number;
  condition: Condition;
  /** Where a state that passes the highest starts again. Absent, it stays at the highest. */
  restart?: number;
}

export interface GrowthRule {
  /** The types of the neighbours needed, once for each. */
  needs: number[];
  becomes: number;
  births: number[];
  condition: Condition;
  /** From 0 to 1. */
  chance: number;
}

/** A listed cell, in the language's coordinates, where y points up. With a turtle, the root of its drawing. */
export interface Seedling {
  type: number;
  state: number;
  x: number;
  y: number;
  turtle?: Turtle;
}

export interface Turtle {
  /** Made of `F + - ( )`, with balanced brackets. */
  path: string;
  /** Cells to an `F`. */
  length: number;
  /** Degrees to a turn. */
  angle: number;
  tipType: number;
  tipState: number;
}

export interface GrowthProgram {
  /** States run from 0, which is dead, to `states - 1`. */
  states: number;
  columns: number;
  rows: number;
  types: CellType[];
  startup: Seedling[];
}
