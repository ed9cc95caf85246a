// Chooses the frame, turn, size and colour of each agent and corpse that is in sight.
import type { Corpse } from '../../api/terrarium.js';
import { colourNumber } from '../../components/look-colours.js';
import { NO_TINT } from '../../components/look.js';
import type { Picture } from './picture.js';
import { ALPHA, AXIS_X, AXIS_Y, FLASH, FRAME, QUAD, STYLE, styleOf, TINT, type QuadArrays } from './quads.js';
import { facingOf, frameAt, type Facing, type ResolvedPose } from './resolved-look.js';
import type { SpeciesLook } from './species-look.js';

/** Agents are spread over this many moments of a loop, so that a flock does not beat as one. A power of 2. */
const PHASES = 8;

/** Seconds over which a corpse fades at its end. */
const FADE = 1;

/** A heading as the view shows it. One is reused, to spare an allocation for each agent. */
class ShownHeading {
  x = 1;
  y = 0;
  private readonly a: number;
  private readonly b: number;
  private readonly c: number;
  private readonly d: number;
  /** Undoes the projection's flattening: the diagonals of an isometric sheet are the axes of its ground. */
  private readonly unflatten: number;

  constructor({ view }: Picture) {
    const { a, b, c, d } = view.projection;
    [this.a, this.b, this.c, this.d] = [a, b, c, d];
    this.unflatten = Math.hypot(a, c) / Math.hypot(b, d);
  }

  /** One that points straight up or down in a world with depth counts as right. */
  set(groundX: number, groundY: number, { hasDiagonals }: ResolvedPose): void {
    const x = this.a * groundX + this.c * groundY;
    const y = (this.b * groundX + this.d * groundY) * (hasDiagonals ? this.unflatten : 1);
    const inverse = 1 / Math.sqrt(x * x + y * y);
    this.x = inverse < Infinity ? x * inverse : 1;
    this.y = inverse < Infinity ? y * inverse : 0;
  }
}

/** Writes a quad's turn and scale. */
function turn(
  numbers: Float32Array,
  at: number,
  { turnX, turnY }: SpeciesLook,
  heading: ShownHeading | undefined,
  mirrored: boolean,
  scale: number,
): void {
  const x = heading ? heading.x : 1;
  const y = heading ? heading.y : 0;
  const sine = mirrored ? -turnY : turnY;
  numbers[at + AXIS_X] = (x * turnX - y * sine) * scale;
  numbers[at + AXIS_Y] = (x * sine + y * turnX) * scale;
}

function show(numbers: Float32Array, at: number, facing: Facing, progress: number): void {
  const frame = frameAt(facing, progress);
  numbers[at + FRAME] = frame.index;
  numbers[at + STYLE] = styleOf(frame, facing.mirrored);
}

/** Fills in all but the places of the quads from `first` on. */
export function dressAgents(
  picture: Picture,
  look: SpeciesLook,
  { numbers, ids, count }: QuadArrays,
  first: number,
): void {
  const { sim, state, moment } = picture;
  const { tick, tickRate } = sim;
  const { Behaviour, Heading, Identity, Velocity } = sim.components;
  const own = state.optional.Look.count > 0 ? state.optional.Look.arrays : undefined;
  const traits = state.optional.Traits.count > 0 ? state.optional.Traits.arrays : undefined;
  const heading = new ShownHeading(picture);
  const seconds = moment / tickRate;

  for (let i = first, at = first * QUAD; i < count; i++, at += QUAD) {
    const id = ids[i];
    const poses = own ? look.posesOf(own.variant[id], own.frame[id]) : look.usual;
    const size = traits ? traits.size[id] : 1;
    const phase = (Identity.serial[id] & (PHASES - 1)) / PHASES;
    // A look that could not be changed may know fewer behaviours than the species now has.
    const behaviour = Behaviour.current[id] < poses.moving.length ? Behaviour.current[id] : 0;
    let pose = poses.moving[behaviour];
    let progress = -1;

    const gaits = poses.hasGait ? picture.gaits : undefined;
    if (gaits) {
      const speed = Math.sqrt(Velocity.x[id] * Velocity.x[id] + Velocity.y[id] * Velocity.y[id]);
      gaits.meet(id, Identity.serial[id], seconds, phase);
      if (!gaits.isMoving(id, speed, look.stirring)) pose = poses.standing[behaviour];
      if (pose.stride > 0) progress = gaits.step(id, speed / (pose.stride * (size || 1)), seconds);
    }
    if (own && own.action[id] !== 0) {
      const action = poses.actions.get(state.lookNames.nameOf(own.action[id]));
      const played = action
        ? Math.max(0, moment - own.playedAt[id]) / tickRate / action.facings[0].seconds
        : 1;
      if (action && played < 1) {
        pose = action;
        progress = played;
      }
    }

    heading.set(Heading.x[id], Heading.y[id], pose);
    const facing =
      gaits && pose.facings.length > 1 ? gaits.face(id, pose, heading.x, heading.y) : pose.facings[0];
    if (progress < 0) {
      const loops = (seconds * (traits ? traits.speed[id] : 1)) / facing.seconds + phase;
      progress = loops - Math.floor(loops);
    }
    show(numbers, at, facing, progress);
    turn(
      numbers,
      at,
      look,
      pose.rotates ? heading : undefined,
      facing.mirrored,
      pose.scale * size * (own ? own.scale[id] : 1),
    );
    const tint = own && !pose.keepsTint && own.tint[id] !== NO_TINT ? own.tint[id] : pose.tint;
    numbers[at + TINT] = own && tick < own.flashUntil[id] ? FLASH : tint;
    numbers[at + ALPHA] = pose.alpha * (own ? own.alpha[id] : 1);
  }
}

/** Fills in all but the place of the quad whose numbers begin at `at`. */
export function dressCorpse(
  picture: Picture,
  look: SpeciesLook,
  corpse: Corpse,
  numbers: Float32Array,
  at: number,
): void {
  const { sim, state, moment } = picture;
  const { tint, alpha = 1, scale = 1, variant, frame } = corpse.look ?? {};
  const numberOf = (name?: string | number): number =>
    name === undefined ? 0 : state.lookNames.numberOf(name);
  const { dying, corpse: lying } = look.posesOf(numberOf(variant), numberOf(frame));
  const age = Math.max(0, moment - (corpse.since ?? -Infinity)) / sim.tickRate;
  const played = dying ? Math.min(1, age / dying.facings[0].seconds) || 0 : 1;
  const pose = (played < 1 ? dying : (lying ?? dying)) as ResolvedPose;

  const heading = new ShownHeading(picture);
  heading.set(corpse.headingX, corpse.headingY, pose);
  const facing = facingOf(pose, heading.x, heading.y);
  show(numbers, at, facing, pose === dying ? played : 0);
  turn(
    numbers,
    at,
    look,
    pose.rotates ? heading : undefined,
    facing.mirrored,
    pose.scale * (corpse.size ?? 1) * scale,
  );
  numbers[at + TINT] = tint === undefined || pose.keepsTint ? pose.tint : colourNumber(tint);
  // One that lasts no longer than its dying would otherwise fade from the start.
  const fade = dying ? Math.min(FADE, (corpse.until - (corpse.since ?? -Infinity)) / sim.tickRate / 2) : FADE;
  numbers[at + ALPHA] =
    pose.alpha * alpha * Math.min(1, (corpse.until - sim.tick) / sim.tickRate / fade || 0);
}
