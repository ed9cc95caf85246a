// A species' look, with its defaults filled in and its keys looked up, in the form that is quickest to draw from.
import type { Pose, Poses } from '../../api/look.js';
import type { Species } from '../../api/scenario.js';
import { isRecord } from '../../validation/schema.js';
import { colourNumber } from '../../world/agents/look-colours.js';
import { DIRECTIONS } from '../../world/agents/look-schema.js';
import type { TableFrame } from '../quads/frame-table.js';
import { artOf, type Assets, type TimedFrame } from './art.js';
import { BODY_RADIUS, shapeFrames, type DefaultPose } from './built-in-shapes.js';
import { movingOf, standingOf, vary, type PacedPose } from './poses.js';

/** The frames for one way of heading. */
export interface Facing {
  /** Its place in `DIRECTIONS`, and its unit vector. */
  direction: number;
  x: number;
  y: number;
  mirrored: boolean;
  frames: TableFrame[];
  /** The share of the loop at which each frame ends. Absent where all are equally long. */
  ends: number[] | undefined;
  /** The length of the loop, which is infinite at a frame rate of 0. */
  seconds: number;
}

export interface ResolvedPose {
  facings: Facing[];
  /** By how much another facing's dot product with the heading must beat the present one's. */
  stickiness: number;
  hasDiagonals: boolean;
  rotates: boolean;
  tint: number;
  /** Whether its tint is shown even on an agent that has its own. */
  keepsTint: boolean;
  alpha: number;
  scale: number;
  /** Pixels travelled in one loop, or 0 for a loop that goes by time. */
  stride: number;
}

/** The poses of a species, or of one of its variants. */
export interface ResolvedPoses {
  /** By the index of a behaviour. */
  standing: ResolvedPose[];
  moving: ResolvedPose[];
  actions: Map<string | number | undefined, ResolvedPose>;
  dying: ResolvedPose | undefined;
  /** Without one, a corpse holds the last frame of `dying`. */
  corpse: ResolvedPose | undefined;
  /** Whether drawing has to remember an agent from frame to frame. */
  hasWalkCycle: boolean;
  /** Pixels from an agent's place that no pose reaches beyond, at the frames' present sizes. */
  reach(): number;
}

/** Radians by which a heading must pass the boundary between two facings, so that the picture does not flicker there. */
const OVERSHOOT = (10 * Math.PI) / 180;

const GREY_AND_FAINT = { tint: 0x8a8580, alpha: 0.7 };

/** The facing nearest to a unit vector. `present` is the direction that it has, if any. */
export function facingOf(
  { facings, stickiness }: ResolvedPose,
  x: number,
  y: number,
  present?: number,
): Facing {
  let best = facings[0];
  for (let at = 0, most = -Infinity; at < facings.length; at++) {
    const facing = facings[at];
    const fit = facing.x * x + facing.y * y + (facing.direction === present ? stickiness : 0);
    if (fit <= most) continue;
    most = fit;
    best = facing;
  }
  return best;
}

/** `progress` runs from 0 up to 1. */
export function frameAt({ frames, ends }: Facing, progress: number): TableFrame {
  if (!ends) return frames[Math.min(frames.length - 1, Math.floor(progress * frames.length))];
  let at = 0;
  while (at < frames.length - 1 && progress >= ends[at]) at++;
  return frames[at];
}

function facingTowards(
  direction: number,
  mirrored: boolean,
  loop: Pick<Facing, 'frames' | 'ends' | 'seconds'>,
): Facing {
  const angle = (direction * Math.PI) / 4;
  const { frames, ends, seconds } = loop;
  return { direction, x: Math.cos(angle), y: Math.sin(angle), mirrored, frames, ends, seconds };
}

/** Art with directions is drawn from the side, so its other poses must not turn to the heading. */
function isUpright({ directions, standing, moving }: Poses): boolean {
  return (directions ?? standing?.directions ?? moving?.directions) !== undefined;
}

class Resolver {
  readonly poses: ResolvedPose[] = [];

  constructor(
    private readonly assets: Assets,
    private readonly species: Species,
    private readonly defaults: DefaultPose,
  ) {}

  resolve(pose: PacedPose, where: string, keepsTint = false): ResolvedPose {
    const { look, radius, speed } = this.species;
    const directed = this.directedFacings(pose, where);
    const own = directed.length > 0 ? directed : [this.facing(0, pose, where)];
    const face = directed.length > 0 ? 'flip' : (look.face ?? (isUpright(look) ? 'flip' : 'rotate'));
    const facings = face === 'flip' ? withMirrorImages(own) : own;
    const [{ frames, seconds }] = facings;
    const { builtIn } = frames[0];
    const resolved = {
      facings,
      stickiness: 2 * Math.sin(Math.PI / facings.length) * Math.sin(OVERSHOOT),
      hasDiagonals: facings.some(({ direction }) => direction % 2 === 1),
      rotates: face === 'rotate',
      tint: colourNumber(pose.tint ?? (builtIn ? this.defaults.tint : 0xffffff)),
      keepsTint,
      alpha: pose.alpha ?? 1,
      scale: (pose.scale ?? 1) * (builtIn ? radius / BODY_RADIUS : 1),
      stride: pose.stride ?? (pose.paced && seconds < Infinity ? speed * seconds : 0),
    };
    this.poses.push(resolved);
    return resolved;
  }

  private directedFacings({ directions = {}, texture, frameRate, origin }: Pose, where: string): Facing[] {
    return DIRECTIONS.flatMap((name, direction) => {
      const given = directions[name];
      if (given === undefined) return [];
      const art = (isRecord(given) ? given : { texture, frame: given }) as Pose;
      return [this.facing(direction, { ...art, frameRate, origin }, `${where}.directions.${name}`)];
    });
  }

  private facing(direction: number, pose: Pose, where: string): Facing {
    const { scene, textures, frames: table } = this.assets;
    const art = artOf(scene, pose, where);
    const beat = 1 / (pose.frameRate ?? 20);
    const timed =
      art ??
      shapeFrames(textures, pose.shape ?? this.defaults.shape).map((frame): TimedFrame => [frame, beat]);
    const seconds = timed.reduce((sum, [, length]) => sum + length, 0);
    const shown = seconds < Infinity ? timed : timed.slice(0, 1);
    let end = 0;
    return facingTowards(direction, false, {
      frames: shown.map(([frame]) => table.obtain(frame, !art, pose.origin)),
      ends: shown.every(([, length]) => length === shown[0][1])
        ? undefined
        : shown.map(([, length]) => (end += length / seconds)),
      seconds,
    });
  }
}

/** Adds the mirror image of each facing whose opposite side is missing. */
function withMirrorImages(facings: Facing[]): Facing[] {
  const images = facings.map((facing) => facingTowards((12 - facing.direction) % 8, true, facing));
  return [
    ...facings,
    ...images.filter((image) => !facings.some(({ direction }) => direction === image.direction)),
  ];
}

/** Throws for art that is not loaded. `where` names the look in that error. */
export function resolvePoses(
  assets: Assets,
  species: Species,
  defaults: DefaultPose,
  look: Poses,
  where: string,
): ResolvedPoses {
  const resolver = new Resolver(assets, species, defaults);
  const byBehaviour = (base: PacedPose, field: string): ResolvedPose[] => {
    const usual = resolver.resolve(base, where + field);
    return species.behaviours.map((name) => {
      const changes = look.behaviours && Object.hasOwn(look.behaviours, name) && look.behaviours[name];
      return changes ? resolver.resolve(vary(base, changes), `${where}.behaviours.${name}`) : usual;
    });
  };
  const still = standingOf(look);
  const once = (changes: Pose, field: string): ResolvedPose =>
    resolver.resolve(vary(still, changes), where + field, changes.tint !== undefined);

  const standing = byBehaviour(still, look.standing ? '.standing' : '');
  const moving = still === look ? standing : byBehaviour(movingOf(look), look.moving ? '.moving' : '');
  const actions = Object.entries(look.actions ?? {}).map(
    ([name, pose]) => [name, once(pose, `.actions.${name}`)] as const,
  );
  const dying = look.dying && once(look.dying, '.dying');
  const corpse = look.corpse || !dying ? once(look.corpse ?? GREY_AND_FAINT, '.corpse') : undefined;

  const reach = (): number => {
    let most = 0;
    for (const { facings, scale } of resolver.poses)
      for (const { frames } of facings)
        for (const frame of frames) most = Math.max(most, frame.reach * scale);
    return most;
  };
  const hasWalkCycle =
    moving !== standing || resolver.poses.some(({ facings, stride }) => facings.length > 1 || stride > 0);
  return { standing, moving, actions: new Map(actions), dying, corpse, hasWalkCycle, reach };
}
