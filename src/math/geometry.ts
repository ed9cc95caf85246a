/** A place in the world, in pixels. `z` is height, and counts only in a world with depth. */
export interface Point {
  x: number;
  y: number;
  z?: number;
}

export interface Circle {
  x: number;
  y: number;
  radius: number;
}

/** Measured from its top left corner. A negative size, as a drag gives, reaches left or up from there. */
export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Convex or not; its edges must not cross. */
export interface Polygon {
  points: readonly Point[];
  /** `false` makes it a polyline: a thin fence from the first point to the last. */
  closed?: boolean;
}

/** One cell of the lattice that cellular movers walk on. */
export interface Cell {
  column: number;
  row: number;
}

export interface Segment {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

/** Where a ray meets a surface. */
export interface RayHit {
  x: number;
  y: number;
  /** Pixels from the ray's start. */
  distance: number;
  /** The unit vector out of the surface, on the ray's side. */
  normalX: number;
  normalY: number;
}

/** Measured from its centre, as a `Phaser.Geom.Ellipse` is, whose `type` is 1. */
export interface Ellipse extends Rectangle {
  type: 'ellipse' | number;
}

export interface Triangle extends Segment {
  x3: number;
  y3: number;
}

/** A shape as the simulation keeps it. Obstacles reach from the floor to the ceiling. */
export type Shape = (Circle | Rectangle | Polygon | Cell) & {
  /** What an obstacle is made of. Default `'wall'`. A later shape lies over an earlier. */
  terrain?: string;
};

/**
 * A shape as it may be given: a `Phaser.Geom` shape is one. Ellipses, triangles and what is turned are kept as
 * polygons, and a line as a polyline.
 */
export type AnyShape =
  | Shape
  | ((Rectangle | Ellipse | Triangle | Segment) & {
      /** Degrees clockwise about the centre, for a rectangle or an ellipse. */
      angle?: number;
      terrain?: string;
    });

/** The lattice of cellular movers, stretched by less than a cell so that it tiles the world. */
export interface Grid {
  readonly shape: 'hex' | 'square';
  readonly columns: number;
  readonly rows: number;
  /** The cell under a point. */
  cellAt(point: Point): Cell;
  centreOf(cell: Cell): Point;
  cornersOf(cell: Cell): Point[];
}
