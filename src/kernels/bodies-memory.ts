// The memory and constants of the bodies kernel. layout.ts tells how they reach AssemblyScript.
//
// The model has no scale of its own. A gap is in radii of the smaller of two bodies, a speed is a share of the desired one,
// and time is the radii that a body would have walked. docs/bodies.md describes it.
import { array, Layout } from './layout.js';
import type { ArraysOf } from './layout.js';

/** Radii a substep, past which a faster body reacts no faster. Any more and neighbours overshoot each other in turn. */
export const MOST_TEMPO = 0.17;

// Looking: a body sees further, the fewer it sees.
export const LEAST_LOOK = 2;
export const MOST_LOOK = 10;
export const COMPANY = 3;

// Swerving: the tangent of the angle by which a body leaves its desired direction.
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
/** Alone and out of patience, it takes this many times longer again to change its swerve, or it dithers in a nook. */
export const STUBBORNNESS = 3;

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

/** Where desire and spreading nearly cancel, it still goes at full speed while this much is left. */
export const RESOLVE = 0.65;
/**
 * Out of patience and under pressure, it stands unless this much is left, so that a crowd in balance stops seething.
 * Those at the head of a queue feel less than the tiring pressure, and keep trying.
 */
export const BALANCE = 0.5;
export const TIRING_PRESSURE = 1.5;

/** The share of its step that a body takes from close neighbours who go its way. It damps the crowd's shaking. */
export const VISCOSITY = 0.45;
/** It takes none from one whose direction has this cosine with its own, or less, so that leaders are not held back. */
export const BEHIND = -0.5;
/** The share of its last step that a body's drift takes on. */
export const DRIFT_RATE = 0.4;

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
/** The share of its desired speed by which a body may pass a limit, so that rounding does not stop one that slides. */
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
/** The share of its desired speed below which a body is stalled, and for how long it is so before it may rest. */
export const CREEP = 0.3;
export const PATIENCE = 80;
/** How many times as fast patience runs out while it leans on one that stands. */
export const LEANING_FRETTING = 3;
/** The pressure at which it runs out half as fast, since a deep crowd takes longer to find its level. */
export const DEEP = 30;
/** Radii a second by which patience runs out at least, for slow bodies. */
export const LEAST_FRETTING = 8;
/** A body leans on one within this gap, whose direction has at least this cosine with its desired one. */
export const LEANING_GAP = 1;
export const LEANING_COSINE = 0.2;

// Walls.
/** Radii within which a wall adds to a body's pressure, and turns one that is out of patience. */
export const WALL_MARGIN = 0.5;
/** Radii by which a body may lie in a wall and be left alone. */
export const DIP = 0.01;
/** Times that a body is moved out of the nearest wall, before the place is taken to be too tight for it. */
export const WALL_TRIES = 4;
/** No move takes more than this share of the way from a body's centre to the nearest wall, so none crosses one. */
export const SAFE_SHARE = 0.9;

// Facing: the share of a turn that a body makes in a second, as a rate.
export const STUCK_TURNING = 1.5;
/** How much more at full stride. */
export const STRIDING_TURNING = 14;

// Pace.
/** A body's weight is its mass times its radius, and this share of that while it is idle. */
export const IDLE_WEIGHT = 0.25;
/** The most radii that a body walks in a substep, and between one look ahead and the next. */
export const LONGEST_STRIDE = 0.22;
export const LONGEST_UNSEEING = 0.9;
export const MOST_SUBSTEPS = 8;
/** The most pixels that a body moves in a tick where there is forbidden terrain, all of which it must know. */
export const MOST_TRAVEL = 512;

// Lists of neighbours.
/** In radii of the smallest body: how far one may stray from where it was listed, and move in a tick, with no new list. */
export const STRAYING = 0.55;
export const UNHURRIED = 0.35;
/** The gap within which bodies are listed as neighbours. */
export const LISTED_GAP = 1.2;
/** A gap at which one body does nothing to another. */
export const FAR = 1_000_000;
/** The weight of a body that nothing moves. */
export const IMMOVABLE = 1e24;
/** A body heeds at most this many others. It binds only in a heap on one spot. */
export const MOST_NEAR = 256;
/** The lists of neighbours hold this many for each body, and the spare ones for whoever needs them first. */
export const NEIGHBOURS_A_BODY = 24;
export const SPARE_NEIGHBOURS = 16_384;
/** Each grid holds the bodies that are up to half as wide as those of the last. */
export const MOST_GRIDS = 8;
/** A grid has at most this many cells for each of its bodies, and a few more. */
export const CELLS_A_BODY = 4;
export const SPARE_CELLS = 64;

// The floats of a body's record, in quads. Others read the first four quads.
export const X = 0;
export const Y = 1;
/** How it has really been moving, in pixels a second. */
export const DRIFT_X = 2;
export const DRIFT_Y = 3;

export const PRESSURE = 4;
/** `FIRM`, `LOOSE`, or 0 if it is on the move. */
export const STANDING = 5;
export const SWERVE = 6;
export const ID = 7;

export const RADIUS = 8;
export const WEIGHT = 9;
/** The unit vector of its desired velocity, or 0. */
export const DESIRED_X = 10;
export const DESIRED_Y = 11;

/** Pixels a second. */
export const KNOCK_X = 12;
export const KNOCK_Y = 13;
export const Z = 14;
/** A number of its own from 0 to 1, which gives two bodies on one spot a direction to part in. */
export const TIE_BREAK = 15;

export const SPREAD_X = 16;
export const SPREAD_Y = 17;
export const STALL = 18;
/** How much further than `LEAST_LOOK` it looks. */
export const LOOK = 19;

/** The unit vector that it faces. */
export const FACE_X = 20;
export const FACE_Y = 21;
/** The swerve that it chose when it last looked ahead. */
export const CHOSEN_SWERVE = 22;

/** Its desired speed, in pixels a tick. */
export const SPEED = 24;
/** The id of the agent that it means to touch. */
export const QUARRY = 25;
/** Its run of `edges`. */
export const FIRST_EDGE = 26;
export const EDGE_COUNT = 27;

/** The sum of `STILL` and `HELD_UP`, where they hold. */
export const REST = 28;
/** Pixels that it may still move in this tick. Its edges are all that lie within this of its body. */
export const TRAVEL = 29;
export const SUBSTEPS = 30;
/** The ticks from one look ahead to the next. */
export const LOOK_TICKS = 31;

export const BODY_FLOATS = 32;
/** Turns a slot into the offset of its record, in bytes. */
export const BODY_SHIFT = 7;

/** Values of `STANDING`. A loose body is merely idle, so it holds another up only if a push has failed to move it. */
export const LOOSE = 1;
export const FIRM = 2;

/** Its last step moved it nowhere; it has given up a desire that those ahead leave no room for. */
export const STILL = 1;
export const HELD_UP = 2;

/** Bits of `activity`: it looks ahead if it steps; it steps; it is not at rest, so its neighbours step too. */
export const LOOKING = 1;
export const STEPPING = 2;
export const STIRRING = 4;

// The floats of an edge of a wall, as in space/edge.ts.
export const EDGE_X1 = 0;
export const EDGE_Y1 = 1;
export const EDGE_X2 = 2;
export const EDGE_Y2 = 3;
export const EDGE_CENTRE_X = 4;
export const EDGE_CENTRE_Y = 5;
export const EDGE_RADIUS = 6;
export const EDGE_FLOATS = 8;
export const EDGE_SHIFT = 5;

// The floats of a survey: a disc in which a body knows all edges, and their run. With no walls its radius is infinite.
export const SURVEY_X = 0;
export const SURVEY_Y = 1;
export const SURVEY_RADIUS = 2;
export const SURVEY_FIRST_EDGE = 4;
export const SURVEY_EDGE_COUNT = 5;
export const SURVEY_FLOATS = 8;
export const SURVEY_SHIFT = 5;

// The floats of `extremes`, in pixels: the most that any body has strayed, and the most haste.
export const MOST_STRAYED = 0;
export const MOST_HASTE = 4;

// The integers of a grid: where its cells begin in `cells`, and how many it has each way.
export const FIRST_CELL = 0;
export const COLUMNS = 1;
export const ROWS = 2;
/** How many bodies it holds. */
export const MEMBERS = 3;
export const GRID_WORDS = 4;

// The kernel's working space lies above its static data and before the arrays. bodies/group.ts describes it.
export const HEADER_ADDRESS = 2048;
export const OWN_ADDRESS = HEADER_ADDRESS + 512;
export const EDGE_ADDRESS = OWN_ADDRESS + 16 * 64;
export const WINDOWS_ADDRESS = EDGE_ADDRESS + 16 * EDGE_FLOATS;
export const SEEN_ADDRESS = WINDOWS_ADDRESS + 16 * 4 * MOST_GRIDS;
export const NEAR_ADDRESS = SEEN_ADDRESS + 16 * (MOST_NEAR + 4);
export const NEAR_FIELDS = 22;
export const ARRAYS_ADDRESS = NEAR_ADDRESS + 16 * NEAR_FIELDS * MOST_NEAR;

export interface BodyCapacity {
  readonly ids: number;
  readonly bodies: number;
  readonly edges: number;
}

/** With room for slot 0, and for lanes that run past the last. */
const bySlot = ({ bodies }: BodyCapacity): number => bodies + 8;
const byId = ({ ids }: BodyCapacity): number => ids;
const recordFloats = (capacity: BodyCapacity): number => bySlot(capacity) * BODY_FLOATS;

/** What the kernel works on. A body's slot follows its grid, row and column. Slot 0 and edge 0 are far from everything. */
export const BodyHeader = new Layout({
  /** Of a tick. */
  seconds: 'f32',
  width: 'f32',
  height: 'f32',
  wrap: 'i32',
  deep: 'i32',
  /** Whether any body may have an impulse. */
  knocked: 'i32',
  /** The share of an impulse that is left after a tick. */
  fade: 'f32',
  tick: 'i32',
  /** Ticks between a resting body's checks. A power of two, as are those between looks, so it looks when it checks. */
  checkTicks: 'i32',
  /** How many bodies there are, and the least radius. */
  count: 'i32',
  smallest: 'f32',
  gridCount: 'i32',
  /** How often the grids repeat in a pixel. */
  repeatsX: 'f32',
  repeatsY: 'f32',

  /** By id: copies of the world's columns, made in bulk on each tick. */
  positionX: array(Float32Array, byId),
  positionY: array(Float32Array, byId),
  positionZ: array(Float32Array, byId),
  previousX: array(Float32Array, byId),
  previousY: array(Float32Array, byId),
  velocityX: array(Float32Array, byId),
  velocityY: array(Float32Array, byId),
  headingX: array(Float32Array, byId),
  headingY: array(Float32Array, byId),
  headingZ: array(Float32Array, byId),
  impulseX: array(Float32Array, byId),
  impulseY: array(Float32Array, byId),
  puppet: array(Int32Array, byId),
  asleep: array(Int32Array, byId),
  anchored: array(Int32Array, byId),
  rest: array(Int32Array, byId),
  quarry: array(Int32Array, byId),
  target: array(Int32Array, byId),
  targetSerial: array(Int32Array, byId),
  serial: array(Int32Array, byId),
  /** By id: its slot, or 0 for a newcomer; where it was when neighbours were last listed; and its survey of walls. */
  slotOf: array(Int32Array, byId),
  listedXOf: array(Float32Array, byId),
  listedYOf: array(Float32Array, byId),
  surveys: array(Float32Array, ({ ids }: BodyCapacity) => ids * SURVEY_FLOATS),

  /** By index, which follows the roster. The last is repeated to fill its group. */
  ids: array(Int32Array, bySlot),
  radii: array(Float32Array, bySlot),
  weights: array(Float32Array, bySlot),
  tieBreaks: array(Float32Array, bySlot),
  mostTravel: array(Float32Array, bySlot),
  /** By index, in pixels: its desired step, the furthest that it expects to move in this tick, and its radius with room for that. */
  stepX: array(Float32Array, bySlot),
  stepY: array(Float32Array, bySlot),
  haste: array(Float32Array, bySlot),
  extents: array(Float32Array, bySlot),
  /** By index: the substeps that it takes for the sake of a hard shove, or 0; and its grid and then its cell. */
  shoveSubsteps: array(Float32Array, bySlot),
  cellOf: array(Int32Array, bySlot),
  /** The bodies that a stage has picked out. */
  picked: array(Int32Array, bySlot),
  extremes: array(Float32Array, 8),

  records: array(Float32Array, recordFloats),
  /** Takes the records as they are rearranged. In between, it holds the outcomes of a substep. */
  spare: array(Float32Array, recordFloats),
  /** By slot. */
  indexAt: array(Int32Array, bySlot),
  /** By slot, as when neighbours were listed: its place, its radius, and that with room for its haste. */
  listedX: array(Float32Array, bySlot),
  listedY: array(Float32Array, bySlot),
  radius: array(Float32Array, bySlot),
  extent: array(Float32Array, bySlot),
  /** The first slot of each cell, and after the last cell the next. */
  cells: array(
    Int32Array,
    ({ bodies }: BodyCapacity) => bodies * CELLS_A_BODY + MOST_GRIDS * SPARE_CELLS + 2,
  ),
  grids: array(Int32Array, MOST_GRIDS * GRID_WORDS),
  /** By grid, the largest extent. */
  widest: array(Float32Array, MOST_GRIDS),
  /** By slot, where its neighbours begin, and so where those of the one before end. */
  firstNeighbour: array(Int32Array, bySlot),
  neighbours: array(
    Int32Array,
    ({ bodies }: BodyCapacity) => bodies * NEIGHBOURS_A_BODY + SPARE_NEIGHBOURS + MOST_NEAR,
  ),
  /** By slot, what it does in this tick. */
  activity: array(Int32Array, bySlot),
  /** Slots: of the bodies that take the next substep, and of those that look ahead. */
  due: array(Int32Array, bySlot),
  lookers: array(Int32Array, bySlot),
  edges: array(Float32Array, ({ edges }: BodyCapacity) => edges * EDGE_FLOATS),
});

export type BodyArrays = ArraysOf<typeof BodyHeader>;
export type BodyHeaderValues = Parameters<typeof BodyHeader.write>[2];
