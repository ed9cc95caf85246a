// Chooses the frame, turn, size and colour of each agent and corpse that is in sight.
import type { Projectile } from '../../api/combat.js';
import type { Corpse } from '../../api/terrarium.js';
import { NO_TINT } from '../../components/look.js';
import { colourNumber } from '../../world/agents/look-colours.js';
import type { Affine } from '../../math/affine.js';
import { lookNamesOf, optionalComponentsOf } from '../base/core-internals.js';
import { facingOf, frameAt, type Facing, type ResolvedPose } from '../looks/resolved-look.js';
import type { SpeciesLook } from '../looks/species-look.js';
import {
  ALPHA,
  AXIS_X,
  AXIS_Y,
  FLAGS,
  flagsOf,
  FLASH,
  FRAME,
  STRIDE,
  TINT,
  type QuadArrays,
} from '../quads/quad-buffer.js';
import type { RenderState } from './render-state.js';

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

  constructor({ a, b, c, d }: Affine) {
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

/** Writes a quad's frame, turn and scale. `progress` is how far it is through the facing's loop. */
function writePose(
  numbers: Float32Array,
  at: number,
  { turnX, turnY }: SpeciesLook,
  facing: Facing,
  progress: number,
  heading: ShownHeading | undefined,
  scale: number,
): void {
  const frame = frameAt(facing, progress);
  numbers[at + FRAME] = frame.index;
  numbers[at + FLAGS] = flagsOf(frame, facing.mirrored);
  const x = heading ? heading.x : 1;
  const y = heading ? heading.y : 0;
  const sine = facing.mirrored ? -turnY : turnY;
  numbers[at + AXIS_X] = (x * turnX - y * sine) * scale;
  numbers[at + AXIS_Y] = (x * sine + y * turnX) * scale;
}

/** Fills in all but the places of the quads from `first` on. */
export function applyAgentLooks(
  state: RenderState,
  look: SpeciesLook,
  quads: QuadArrays,
  first: number,
): void {
  const { Look, Traits } = optionalComponentsOf(state.sim);
  const { hasWalkCycle, moving } = look.usual;
  const inBulk = !hasWalkCycle && !state.projected && quads.count - first > moving.length * PHASES;
  if (inBulk) applyInBulk(state, look, quads, first);
  if (!inBulk || Look.count > 0 || Traits.count > 0) applyToEach(state, look, quads, first, inBulk);
}

/** For agents that differ only in their behaviour, phase and heading. Each copies a quad that is worked out once. */
function applyInBulk(
  { sim, moment }: RenderState,
  look: SpeciesLook,
  { numbers, ids, count }: QuadArrays,
  first: number,
): void {
  const { moving } = look.usual;
  const models = new Float32Array(sim.species[look.index].behaviours.length * PHASES * STRIDE);
  for (let model = 0, at = 0; at < models.length; model++, at += STRIDE) {
    const { facings, scale, tint, alpha } = moving[Math.floor(model / PHASES)] ?? moving[0];
    const loops = moment / sim.tickRate / facings[0].seconds + (model % PHASES) / PHASES;
    writePose(models, at, look, facings[0], loops - Math.floor(loops), undefined, scale);
    [models[at + TINT], models[at + ALPHA]] = [tint, alpha];
  }

  const { current } = sim.components.Behaviour;
  const { serial } = sim.components.Identity;
  const { x: headingX, y: headingY } = sim.components.Heading;
  const { rotates } = moving[0];
  const climbs = sim.depth > 0;
  // The four numbers from `FRAME` on are copied two at a time.
  const pairs = new Float64Array(numbers.buffer);
  const modelPairs = new Float64Array(models.buffer);
  for (let i = first, at = first * STRIDE; i < count; i++, at += STRIDE) {
    const id = ids[i];
    const model = (current[id] * PHASES + (serial[id] & (PHASES - 1))) * STRIDE;
    let x = rotates ? headingX[id] : 1;
    let y = rotates ? headingY[id] : 0;
    if (climbs) {
      const length = Math.sqrt(x * x + y * y);
      x = length > 0 ? x / length : 1;
      y = length > 0 ? y / length : 0;
    }
    const axisX = models[model + AXIS_X];
    const axisY = models[model + AXIS_Y];
    numbers[at + AXIS_X] = x * axisX - y * axisY;
    numbers[at + AXIS_Y] = x * axisY + y * axisX;
    const to = (at + FRAME) >> 1;
    const from = (model + FRAME) >> 1;
    pairs[to] = modelPairs[from];
    pairs[to + 1] = modelPairs[from + 1];
  }
}

/** With `onlySome`, it passes over those that have neither a look nor traits of their own. */
function applyToEach(
  state: RenderState,
  look: SpeciesLook,
  { numbers, ids, count }: QuadArrays,
  first: number,
  onlySome: boolean,
): void {
  const { sim, moment } = state;
  const { tick, tickRate } = sim;
  const { Look, Traits } = optionalComponentsOf(sim);
  const { current } = sim.components.Behaviour;
  const { serial } = sim.components.Identity;
  const { x: headingX, y: headingY } = sim.components.Heading;
  const { x: velocityX, y: velocityY } = sim.components.Velocity;
  const own = Look.count > 0 ? Look.arrays : undefined;
  const traits = Traits.count > 0 ? Traits.arrays : undefined;
  const heading = new ShownHeading(state.view.projection);
  const seconds = moment / tickRate;

  for (let i = first, at = first * STRIDE; i < count; i++, at += STRIDE) {
    const id = ids[i];
    if (onlySome && !Look.has(id) && !Traits.has(id)) continue;
    const poses =
      own && (own.variant[id] | own.frame[id]) !== 0
        ? look.posesOf(own.variant[id], own.frame[id])
        : look.usual;
    const size = traits ? traits.size[id] : 1;
    const phase = (serial[id] & (PHASES - 1)) / PHASES;
    // A look that could not be changed may know fewer behaviours than the species now has.
    const behaviour = current[id] < poses.moving.length ? current[id] : 0;
    let pose = poses.moving[behaviour];
    let progress = -1;

    const cycles = poses.hasWalkCycle ? state.walkCycles : undefined;
    cycles?.begin(id, serial[id], seconds, phase);
    if (cycles && (pose.stride > 0 || poses.standing !== poses.moving)) {
      const speed = Math.sqrt(velocityX[id] * velocityX[id] + velocityY[id] * velocityY[id]);
      if (!cycles.isMoving(id, speed, look.walkingSpeed)) pose = poses.standing[behaviour];
      if (pose.stride > 0) progress = cycles.step(id, speed / (pose.stride * (size || 1)), seconds);
    }
    if (own && own.action[id] !== 0) {
      const action = poses.actions.get(lookNamesOf(sim).nameOf(own.action[id]));
      const played = action
        ? Math.max(0, moment - own.playedAt[id]) / tickRate / action.facings[0].seconds
        : 1;
      if (action && played < 1) {
        pose = action;
        progress = played;
      }
    }

    heading.set(headingX[id], headingY[id], pose);
    const facing =
      cycles && pose.facings.length > 1 ? cycles.face(id, pose, heading.x, heading.y) : pose.facings[0];
    if (progress < 0) {
      const loops = (seconds * (traits ? traits.speed[id] : 1)) / facing.seconds + phase;
      progress = loops - Math.floor(loops);
    }
    const scale = pose.scale * size * (own ? own.scale[id] : 1);
    writePose(numbers, at, look, facing, progress, pose.rotates ? heading : undefined, scale);
    const tint = own && !pose.keepsTint && own.tint[id] !== NO_TINT ? own.tint[id] : pose.tint;
    numbers[at + TINT] = own && tick < own.flashUntil[id] ? FLASH : tint;
    numbers[at + ALPHA] = pose.alpha * (own ? own.alpha[id] : 1);
  }
}

/** Returns what fills in all but the place of a projectile's quad, in this frame. */
export function projectileLooks(
  { sim, view, moment }: RenderState,
  look: SpeciesLook,
): (projectile: Projectile, numbers: Float32Array, at: number) => void {
  const [pose] = look.usual.moving;
  const heading = new ShownHeading(view.projection);
  const seconds = moment / sim.tickRate;
  return ({ serial, headingX, headingY, z }, numbers, at) => {
    heading.set(headingX, headingY, pose);
    const facing = facingOf(pose, heading.x, heading.y);
    const loops = seconds / facing.seconds + (serial % PHASES) / PHASES;
    const scale = pose.scale * (1 + look.growth * z);
    writePose(
      numbers,
      at,
      look,
      facing,
      loops - Math.floor(loops),
      pose.rotates ? heading : undefined,
      scale,
    );
    numbers[at + TINT] = pose.tint;
    numbers[at + ALPHA] = pose.alpha;
  };
}

/** Fills in all but the place of the quad whose numbers begin at `at`. */
export function applyCorpseLook(
  state: RenderState,
  look: SpeciesLook,
  corpse: Corpse,
  numbers: Float32Array,
  at: number,
): void {
  const { sim, moment } = state;
  const { tint, alpha = 1, scale = 1, variant, frame } = corpse.look ?? {};
  const numberOf = (name?: string | number): number =>
    name === undefined ? 0 : lookNamesOf(sim).numberOf(name);
  const { dying, corpse: lying } = look.posesOf(numberOf(variant), numberOf(frame));
  const age = Math.max(0, moment - (corpse.since ?? -Infinity)) / sim.tickRate;
  const played = dying ? Math.min(1, age / dying.facings[0].seconds) || 0 : 1;
  const pose = (played < 1 ? dying : (lying ?? dying)) as ResolvedPose;

  const heading = new ShownHeading(state.view.projection);
  heading.set(corpse.headingX, corpse.headingY, pose);
  const facing = facingOf(pose, heading.x, heading.y);
  const size = pose.scale * (corpse.size ?? 1) * scale;
  writePose(numbers, at, look, facing, pose === dying ? played : 0, pose.rotates ? heading : undefined, size);
  numbers[at + TINT] = tint === undefined || pose.keepsTint ? pose.tint : colourNumber(tint);
  // One that lasts no longer than its dying would otherwise fade from the start.
  const fade = dying ? Math.min(FADE, (corpse.until - (corpse.since ?? -Infinity)) / sim.tickRate / 2) : FADE;
  numbers[at + ALPHA] =
    pose.alpha * alpha * Math.min(1, (corpse.until - sim.tick) / sim.tickRate / fade || 0);
}
