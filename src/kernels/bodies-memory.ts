// The memory and constants of the bodies kernel. layout.ts tells how they reach AssemblyScript.
//
// The model has no scale of its own. A gap is in radii of the smaller of two bodies, a speed is a share of the wish,
// and time is the radii that a body would have walked. docs/bodies.md describes it.
import { array, Layout } from './layout.js';
import type { ArraysOf } from './layout.js';

/** Radii a substep, past which a faster body reacts no faster. Any more and neighbours overshoot each other in turn. */
export const MOST_TEMPO = 0.17;

// Looking: a body sees further, the fewer it sees.
export const LEAST_LOOK = 2;
export const MOST_LOOK = 10;
export const COMPANY = 3;
/** Radii beyond its own step within which a body heeds a wall. */
export const WALL_MARGIN = 0.5;

// Swerving: the tangent of the angle by which a body leaves its wish.
/** Sums of radii by which a body likes to miss another. */
export const BERTH = 1.1;
/** From any body that it closes on, and to its right from one that comes the other way. */
export const SHYNESS = 0.2;
export const HANDEDNESS = 0.8;
/** The share of its companions' swerve that a body copies, which makes lanes. */
export const COPYING = 0.6;
/** Away from the wall beside it, once it is out of patience. */
export const WALL_SHYNESS = 1;
export const MOST_SWERVE = 4;
export const SWERVE_RATE = 0.6;

// Spreading: a push from close neighbours, and down the slope of a pressure that builds where they are many.
export const ELBOW_ROOM = 1.2;
export const ELBOWING = 2.5;
/** A body keeps no room from one whose share of their weight is this or less, such as an idle one of its own kind. */
export const SLIGHT = 0.2;
/** The sum of nearness over its neighbours at which a body's pressure holds steady. Six that touch it give 6. */
export const PACKED = 4.5;
/** What a wall that it touches adds to that sum. Otherwise pressure would leak at walls, and draw bodies to them. */
export const WALL_PACKING = 1.7;
export const PRESSURE_RATE = 0.7;
export const PRESSURE_SHARING = 4;
export const PRESSURE_PUSH = 3;
export const MOST_PRESSURE = 200;
export const SPREAD_RATE = 1.2;

/** Where wish and spreading nearly cancel, it still goes at full speed while this much is left. */
export const RESOLVE = 0.65;
/**
 * Out of patience and under pressure, it stands unless this much is left, so that a crowd in balance stops seething.
 * Those at the head of a queue feel less than the tiring pressure, and keep trying.
 */
export const BALANCE = 0.5;
export const TIRING_PRESSURE = 1.5;

// Pacing: how fast a body may close on another.
/** The share of the gap that it closes in walking one radius, and of the other's speed away that it counts on. */
export const CLOSING = 2;
export const FOLLOWING = 0.9;
/** However the other moves, a substep takes at most half of the gap and this much more, or more by weight. */
export const MOST_TRUST = 0.09;
/** How far a body with the full right of way presses into another, and its share of that among equals. */
export const GIVE = 0.11;
export const EQUAL_RIGHT = 0.4;
/** Weight adds to the right of way, up to this. */
export const MOST_RIGHT = 1.5;
/** How far a body walks into its quarry, so that they touch. */
export const TOUCH = 0.04;
/** The share of its wish by which a body may pass a limit, so that rounding does not stop one that slides. */
export const LEEWAY = 0.02;

// Parting: moving bodies out of each other.
/** Overlap that is left alone, so that bodies come to rest. */
export const SLOP = 0.02;
/** Divides the pushes of several neighbours, which would overshoot together. */
export const DAMPING = 1.2;
/** Radii a second at which bodies part when nothing drives them together. */
export const GENTLE = 9.5;
/** The tangent of the angle by which a push is turned, so that a pushed row buckles and a crowd is not driven as a plug. */
export const TWIST = 0.3;
/** Radii. A shorter push is dropped. */
export const LEAST_PUSH = 0.001;

// Resting.
/** The share of its wish below which a body is stalled, and for how long it is so before it may rest. */
export const CREEP = 0.3;
export const PATIENCE = 80;
/** How many times as fast patience runs out while it leans on one that stands. */
export const LEANING_FRETTING = 3;
/** The pressure at which it runs out half as fast, since a deep crowd takes longer to find its level. */
export const DEEP = 30;
/** Radii a second by which patience runs out at least, for slow bodies. */
export const LEAST_FRETTING = 8;
/** A body leans on one within this gap, whose direction has at least this cosine with its wish. */
export const LEANING_GAP = 1;
export const LEANING_COSINE = 0.2;

/** Multiplies a slot, to give two bodies on one spot a direction to part in. */
export const GOLDEN = 0x9e3779b9 | 0;
/** A gap at which one body does nothing to another. */
export const FAR = 1_000_000;
/** Bodies that four others heed at once. It binds only in a heap on one spot. */
export const MOST_NEAR = 512;
/** Each grid holds the bodies that are up to half as wide as those of the last. */
export const MOST_GRIDS = 8;
/** A grid has at most this many cells for each of its bodies, and a few more. */
export const CELLS_A_BODY = 8;
export const SPARE_CELLS = 64;

// The floats of a body's record. Speeds are in pixels a substep.
export const X = 0;
export const Y = 1;
export const Z = 2;
export const RADIUS = 3;
export const ID = 4;
export const WEIGHT = 5;
/** The unit vector of its wish, or 0. */
export const WISH_X = 6;
export const WISH_Y = 7;
export const SPEED = 8;
/** How it has really been moving. */
export const DRIFT_X = 9;
export const DRIFT_Y = 10;
export const SWERVE = 11;
export const PRESSURE = 12;
/** `FIRM`, `LOOSE`, or 0 if it is on the move. */
export const STANDING = 13;
export const KNOCK_X = 14;
export const KNOCK_Y = 15;
export const SPREAD_X = 16;
export const SPREAD_Y = 17;
export const LOOK = 18;
export const STALL = 19;
/** The id of the agent that it means to touch. */
export const QUARRY = 20;
/** The unit vector to the nearest wall, and the pixels between them. */
export const WALL_X = 21;
export const WALL_Y = 22;
export const WALL_GAP = 23;
export const BODY_FLOATS = 24;

/** Values of `STANDING`. A loose body is merely idle, so it holds another up only if a push has failed to move it. */
export const LOOSE = 1;
export const FIRM = 2;

// The floats of a body's outcome.
export const STEP_X = 0;
export const STEP_Y = 1;
export const NEW_SWERVE = 2;
export const NEW_PRESSURE = 3;
export const NEW_SPREAD_X = 4;
export const NEW_SPREAD_Y = 5;
export const NEW_LOOK = 6;
export const NEW_STALL = 7;
/** 1 if it is held up. */
export const HELD = 8;
export const NEW_KNOCK_X = 9;
export const NEW_KNOCK_Y = 10;
/** How many that stand it leans on. */
export const SUPPORTS = 11;
export const OUTCOME_FLOATS = 12;

// The integers of a grid: where its cells begin in `cells`, and how many it has each way.
export const FIRST_CELL = 0;
export const COLUMNS = 1;
export const ROWS = 2;
export const GRID_WORDS = 3;

/** Bytes of what the SIMD kernel notes about a neighbour: assembly/bodies/group.ts. */
export const NEAR_BYTES = 128;
/** Above the kernel's own static data. */
export const CROWD_ADDRESS = 2048;

/** What the kernel works on. Bodies are sorted by grid, row and column. */
export const CrowdMemory = new Layout({
  bodies: array(Float32Array, (capacity: number) => capacity * BODY_FLOATS),
  /** By body, the number of its outcome. Outcomes keep the roster's order, so that they are read in one sweep. */
  origins: array(Int32Array, (capacity: number) => capacity),
  outcomes: array(Float32Array, (capacity: number) => capacity * OUTCOME_FLOATS),
  /** The first body of each cell, and after the last cell their number. */
  cells: array(Int32Array, (capacity: number) => capacity * CELLS_A_BODY + MOST_GRIDS * SPARE_CELLS + 2),
  grids: array(Int32Array, MOST_GRIDS * GRID_WORDS),
  /** By grid, the largest radius. */
  radii: array(Float32Array, MOST_GRIDS),
  near: array(Uint8Array, (MOST_NEAR + 1) * NEAR_BYTES),
});

export type CrowdArrays = ArraysOf<typeof CrowdMemory>;

export const SUBSTEP_ADDRESS = CROWD_ADDRESS + 64;
export const HEADER_BYTES = SUBSTEP_ADDRESS + 64;

/** What holds for all bodies in one substep. */
export const Substep = new Layout({
  seconds: 'f32',
  gridCount: 'i32',
  /** How often the grids repeat in a pixel. */
  repeatsX: 'f32',
  repeatsY: 'f32',
  /** The lengths at which the world wraps, or 0. */
  periodX: 'f32',
  periodY: 'f32',
  deep: 'i32',
  /** Whether any body has an impulse. */
  knocked: 'i32',
});

export type SubstepValues = Readonly<Record<keyof Parameters<typeof Substep.write>[2], number>>;
