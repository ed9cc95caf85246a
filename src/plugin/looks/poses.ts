// How the parts of a look change one another.
import type { Pose, Poses } from '../../api/look.js';

/** A pose whose steps may keep pace with the agent even without a `stride`. */
export type PacedPose = Pose & { paced?: boolean };

function hasFrames({ shape, frame, animation, directions }: Pose): boolean {
  return (shape ?? frame ?? animation ?? directions) !== undefined;
}

/** `base` with some changes. A new picture replaces the old one whole. */
export function vary(base: PacedPose, changes: Pose = {}): PacedPose {
  const { tint, alpha, scale, origin, frameRate, texture } = base;
  if (changes.shape) return { tint, alpha, scale, ...changes };
  if (changes.texture ?? changes.animation) return { tint, alpha, scale, origin, ...changes };
  if (hasFrames(changes)) return { tint, alpha, scale, origin, frameRate, texture, ...changes };
  return { ...base, ...changes };
}

/** A variant with frames of its own starts afresh. Any other, such as another sheet of one layout, keeps all the frames. */
export function withVariant(look: Poses, variant: Poses | undefined): Poses {
  return variant && hasFrames(variant) ? vary(look, variant) : { ...look, ...variant };
}

/** One frame is held through standing, moving and every behaviour. */
export function withFrame(look: Poses, frame: string | number | undefined): Poses {
  if (frame === undefined) return look;
  const { actions, dying, corpse } = look;
  return { ...vary(look, { frame }), actions, dying, corpse };
}

export function standingOf(look: Poses): PacedPose {
  if (!look.standing && !look.moving) return look;
  return { ...vary(look, look.standing), stride: undefined };
}

export function movingOf(look: Poses): PacedPose {
  if (!look.standing && !look.moving) return look;
  return { ...vary(look, look.moving), stride: look.moving?.stride ?? look.stride, paced: true };
}
