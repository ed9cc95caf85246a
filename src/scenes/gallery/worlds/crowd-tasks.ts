// Tasks that show how well a crowd walks. Each is plain data, so that another library can play it too.
import type { Point, Rectangle } from '../../../core.js';

/** Pixels, and pixels a second. */
export const KINDS = {
  walker: { radius: 6, speed: 60 },
  runner: { radius: 3, speed: 90 },
  giant: { radius: 18, speed: 40 },
} as const;

export interface Walker extends Point {
  readonly kind: keyof typeof KINDS;
  /** Walkers of one team are drawn alike. */
  readonly team: number;
  /** With none, it chases the quarry, or else stands idle. */
  readonly goal?: Point;
}

export interface CrowdTask {
  readonly width: number;
  readonly height: number;
  readonly walls: readonly Rectangle[];
  readonly walkers: readonly Walker[];
  /** Where the quarry is at a time, in seconds. */
  readonly quarry?: (seconds: number) => Point;
  /** Whether walkers are taken out when they arrive. */
  readonly leave?: boolean;
  hasArrived(walker: Walker, place: Point, seconds: number): boolean;
}

const { radius: RADIUS } = KINDS.walker;
const PITCH = 3 * RADIUS;

export const distance = (a: Point, b: Point): number =>
  Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
const isAtGoal = ({ goal, kind }: Walker, place: Point): boolean =>
  !goal || distance(goal, place) < 3 * KINDS[kind].radius;

/** Places in rows and columns, which begin half a pitch inside a corner. */
function block(left: number, top: number, columns: number, rows: number, pitch = PITCH): Point[] {
  return Array.from({ length: columns * rows }, (_, i) => ({
    x: left + pitch * (0.5 + (i % columns)),
    y: top + pitch * (0.5 + Math.floor(i / columns)),
  }));
}

function team(
  places: Point[],
  number: number,
  goalOf?: (place: Point) => Point,
  kind: Walker['kind'] = 'walker',
): Walker[] {
  return places.map((place) => ({ ...place, kind, team: number, goal: goalOf?.(place) }));
}

/** A wall down the whole height of a world, but for a gap in the middle. */
function wallWithGap(x: number, thickness: number, height: number, gap: number): Rectangle[] {
  const length = (height - gap) / 2;
  return [0, height - length].map((y) => ({ x, y, width: thickness, height: length }));
}

/** Each crosses a ring to the opposite place. */
function ring(): CrowdTask {
  const [middle, radius, quarter] = [440, 410, 36];
  const walkers = [0, 1, 2, 3].flatMap((turns) => {
    const places = Array.from({ length: quarter }, (_, i) => {
      // A chord's points, moved out to the arc.
      let [x, y] = [quarter - i, i];
      for (let turn = 0; turn < turns; turn++) [x, y] = [-y, x];
      const scale = radius / distance({ x, y }, { x: 0, y: 0 });
      return { x: middle + x * scale, y: middle + y * scale };
    });
    return team(places, turns, ({ x, y }) => ({ x: 2 * middle - x, y: 2 * middle - y }));
  });
  return { width: 2 * middle, height: 2 * middle, walls: [], walkers, hasArrived: isAtGoal };
}

/** Two blocks that fill a corridor meet head on. */
function counterflow(): CrowdTask {
  const [width, height] = [1000, 12 * PITCH];
  return {
    width,
    height,
    walls: [],
    walkers: [
      ...team(block(120, 0, 9, 12), 0, ({ y }) => ({ x: width - 20, y })),
      ...team(block(width - 120 - 9 * PITCH, 0, 9, 12), 1, ({ y }) => ({ x: 20, y })),
    ],
    leave: true,
    hasArrived: (walker, { x }) => (walker.team === 0 ? x > width - 120 : x < 120),
  };
}

/** Two streams cross at right angles between four buildings. */
function crossing(): CrowdTask {
  const [side, street] = [840, 9 * PITCH];
  const building = (side - street) / 2;
  const far = side - building;
  return {
    width: side,
    height: side,
    walls: [0, far].flatMap((x) => [0, far].map((y) => ({ x, y, width: building, height: building }))),
    walkers: [
      ...team(block(0, building, 14, 9), 0, ({ x, y }) => ({ x: x + side - 14 * PITCH, y })),
      ...team(block(building, 0, 9, 14), 1, ({ x, y }) => ({ x, y: y + side - 14 * PITCH })),
    ],
    leave: true,
    hasArrived: (_, { x, y }) => Math.max(x, y) > side - 15 * PITCH,
  };
}

/** A room empties through a door. */
function doorway(columns: number, gap: number): CrowdTask {
  const [width, height, wall] = [800, 480, 460];
  return {
    width,
    height,
    walls: wallWithGap(wall, 24, height, gap),
    walkers: team(block(wall - 40 - columns * PITCH, 78, columns, 18), 0, () => ({ x: 740, y: height / 2 })),
    leave: true,
    hasArrived: (_, { x }) => x > wall + 80,
  };
}

/** Giants, walkers and quick little runners change ends. */
function mixed(): CrowdTask {
  const [width, height] = [1000, 420];
  const mirror = ({ x, y }: Point): Point => ({ x: width - x, y });
  return {
    width,
    height,
    walls: [],
    walkers: [
      ...team(block(200, 30, 2, 6, 60), 0, mirror, 'giant'),
      ...team(block(860, 30, 6, 20), 1, mirror),
      ...team(block(20, 30, 5, 24, 15), 2, mirror, 'runner'),
    ],
    hasArrived: isAtGoal,
  };
}

/** A crowd packs a blind alley, and those at its far end must come out through the rest, who stand idle. */
function deadEnd(): CrowdTask {
  const [width, height, mouth] = [720, 360, 400];
  const top = (height - 5 * PITCH) / 2;
  return {
    width,
    height,
    walls: wallWithGap(0, mouth, height, 5 * PITCH),
    walkers: [
      ...team(block(0, top, 4, 5), 0, ({ x, y }) => ({ x: x + 600, y })),
      ...team(block(6 * PITCH, top, 14, 5), 1),
    ],
    hasArrived: isAtGoal,
  };
}

/** A horde chases a quarry that runs among walls for `RUN_SECONDS`, and must then close round it. */
export function chase(count = 800, side = 1200): CrowdTask {
  const plots = Math.round(side / 300);
  const plot = side / plots;
  const walls = block(0, 0, plots, plots, plot).map(({ x, y }, i) => {
    const [width, height] = (i + Math.floor(i / plots) * (plots + 1)) % 2 ? [180, 24] : [24, 180];
    return { x: x - width / 2, y: y - height / 2, width, height };
  });
  const across = Math.floor(side / PITCH);
  const free = block(0, 0, across, across).filter(({ x, y }) => {
    const wall = walls[Math.floor(y / plot) * plots + Math.floor(x / plot)];
    return (
      Math.abs(x - wall.x - wall.width / 2) > wall.width / 2 + 2 * RADIUS ||
      Math.abs(y - wall.y - wall.height / 2) > wall.height / 2 + 2 * RADIUS
    );
  });
  const places = Array.from({ length: count }, (_, i) => free[Math.floor((i * free.length) / count)]);
  // It keeps to the lines between plots, and turns once.
  const end = plot * Math.floor(plots / 2);
  const quarry = (seconds: number): Point => {
    const left = 2 * plot * Math.max(1 - seconds / RUN_SECONDS, 0);
    return { x: end - Math.max(left - plot, 0), y: end - Math.min(left, plot) };
  };
  // Packed as tightly as discs can be, they would fill less than half of this circle.
  const reach = 1.6 * RADIUS * Math.sqrt(count);
  return {
    width: side,
    height: side,
    walls,
    walkers: team(places, 0),
    quarry,
    hasArrived: (_, place, seconds) => seconds >= RUN_SECONDS && distance(place, quarry(seconds)) < reach,
  };
}

const RUN_SECONDS = 8;

export const CROWD_TASKS: Readonly<Record<string, () => CrowdTask>> = {
  Counterflow: counterflow,
  Crossing: crossing,
  Ring: ring,
  Doorway: () => doorway(20, 8 * RADIUS),
  'One-body gap': () => doorway(3, 2.3 * RADIUS),
  'Mixed sizes': mixed,
  'Dead end': deadEnd,
  Chase: () => chase(),
};
