import type * as Phaser from 'phaser';
import type { Look, Pose } from '../../api/look.js';
import type { Species } from '../../api/scenario.js';
import { TerrariumError, unknownName } from '../../validation/errors.js';
import { colourNumber } from '../../components/look-colours.js';
import { BODY_RADIUS, shapeFrames } from './shapes.js';
import type { Textures } from './textures.js';

type Frame = Phaser.Textures.Frame;

/** One frame as it is drawn. */
export interface Stamp {
  frame: Frame;
  tint: number;
  alpha: number;
  scale: number;
  builtIn: boolean;
}

/** A loop of stamps. `first` indexes the costume's stamps, and `ends` holds the second at which each one ends. */
interface Clip {
  first: number;
  ends: number[];
}

/** A species' look, with its defaults filled in and its keys looked up. */
export interface Costume {
  look: Look & Required<Pick<Look, 'face' | 'angle' | 'heightScale' | 'shadow' | 'visible'>>;
  stamps: Stamp[];
  /** By the index of a behaviour. */
  clips: Clip[];
  /** A corpse, from nearly gone to fresh. */
  fading: Stamp[];
}

/** Hunters are sharp and warm, the rest round and cool. Four colours to three shapes gives twelve of each. */
const HUNTERS = {
  shapes: ['dart', 'bird', 'diamond'],
  tints: [0xff6b4a, 0xffc145, 0xff6fb5, 0xe8985e],
} as const;
const OTHERS = { shapes: ['fish', 'bug', 'disc'], tints: [0x7fdcff, 0xd6f57a, 0xc3a6ff, 0xf2f5ea] } as const;

const FADING_STEPS = 12;

function defaultPose(species: Species, all: readonly Species[]): Required<Pick<Pose, 'shape' | 'tint'>> {
  const isHunter = (one: Species): boolean => one.hunts.length > 0;
  const { shapes, tints } = isHunter(species) ? HUNTERS : OTHERS;
  const place = all.slice(0, species.index).filter((other) => isHunter(other) === isHunter(species)).length;
  return { shape: shapes[place % shapes.length], tint: tints[place % tints.length] };
}

/** `base` with some changes. A new picture replaces the old one whole. */
function vary(base: Pose, changes: Pose = {}): Pose {
  const { tint, alpha, scale, frameRate, texture } = base;
  if (changes.shape ?? changes.texture ?? changes.animation) return { tint, alpha, scale, ...changes };
  return changes.frame === undefined
    ? { ...base, ...changes }
    : { tint, alpha, scale, frameRate, texture, ...changes };
}

/** The frames of a game's own art, each with its seconds. */
function artOf(scene: Phaser.Scene, pose: Pose, where: string): [Frame, number][] | undefined {
  const { anims, textures } = scene.sys;
  const { animation: key, texture: textureKey, frame, frameRate } = pose;
  if (key !== undefined) {
    const animation = anims.get(key);
    if (!animation) {
      const known = anims.toJSON().anims.map((other) => other.key);
      throw unknownName(`${where}.animation`, 'animation', key, known);
    }
    const { frames, yoyo, msPerFrame } = animation;
    if (frames.length === 0) throw new TerrariumError(`${where}.animation: it is empty. Give it a frame.`);
    return [...frames, ...(yoyo ? frames.slice(1, -1).reverse() : [])].map((step) => [
      step.frame,
      frameRate === undefined ? (step.duration || msPerFrame) / 1000 : 1 / frameRate,
    ]);
  }
  if (textureKey === undefined) {
    if (frame === undefined) return undefined;
    throw new TerrariumError(`${where}.frame needs a texture: give ${where}.texture too.`);
  }
  if (!textures.exists(textureKey)) {
    throw unknownName(`${where}.texture`, 'loaded texture', textureKey, textures.getTextureKeys());
  }
  const texture = textures.get(textureKey);
  return [frame ?? texture.firstFrame].flat().map((name) => {
    if (!texture.has(`${name}`)) throw unknownName(`${where}.frame`, 'frame', name, texture.getFrameNames());
    return [texture.get(`${name}`), 1 / (frameRate ?? 10)];
  });
}

export function dress(
  scene: Phaser.Scene,
  textures: Textures,
  species: Species,
  all: readonly Species[],
): Costume {
  const { look } = species;
  const defaults = defaultPose(species, all);

  const stampsOf = (pose: Pose, field: string): [Stamp, number][] => {
    const art = artOf(scene, pose, `species.${species.name}.look${field}`);
    const style = {
      tint: colourNumber(pose.tint ?? (art ? 0xffffff : defaults.tint)),
      alpha: pose.alpha ?? 1,
      scale: (pose.scale ?? 1) * (art ? 1 : species.radius / BODY_RADIUS),
      builtIn: !art,
    };
    const beat = (frame: Frame): [Frame, number] => [frame, 1 / (pose.frameRate ?? 20)];
    const frames = art ?? shapeFrames(textures, pose.shape ?? defaults.shape).map(beat);
    return frames.map(([frame, seconds]) => [{ frame, ...style }, seconds]);
  };

  const stamps: Stamp[] = [];
  const clipOf = (pose: Pose, field: string): Clip => {
    const clip: Clip = { first: stamps.length, ends: [] };
    for (const [stamp, seconds] of stampsOf(pose, field)) {
      stamps.push(stamp);
      clip.ends.push((clip.ends.at(-1) ?? 0) + seconds);
    }
    return clip;
  };

  const usual = clipOf(look, '');
  const poses = Object.entries(look.behaviours ?? {});
  const special = new Map(
    poses.map(([name, pose]) => [name, clipOf(vary(look, pose), `.behaviours.${name}`)]),
  );
  const [[corpse]] = stampsOf(vary(look, look.corpse ?? { tint: 0x8a8580, alpha: 0.7 }), '.corpse');
  const { face = 'rotate', angle = 0, heightScale = 2, shadow = 0.3, visible = true } = look;
  return {
    look: { ...look, face, angle, heightScale, shadow, visible },
    stamps,
    clips: species.behaviours.map((name) => special.get(name) ?? usual),
    fading: Array.from({ length: FADING_STEPS }, (_, step) => ({
      ...corpse,
      alpha: (corpse.alpha * (step + 1)) / FADING_STEPS,
    })),
  };
}

/** The index of the stamp that a clip shows at a time, for an agent that is `phase` of a loop ahead. */
export function stampAt({ first, ends }: Clip, seconds: number, phase: number): number {
  const length = ends[ends.length - 1];
  const moment = (seconds + phase * length) % length;
  // A frame rate of 0 finds nothing, and holds the first frame.
  return (
    first +
    Math.max(
      0,
      ends.findIndex((end) => moment < end),
    )
  );
}

/** A stamp's left, top, width and height in pixels from its pivot. A trimmed atlas frame keeps its place. */
export function boxOf({ frame, scale }: Stamp): number[] {
  const [pivotX, pivotY] = frame.customPivot ? [frame.pivotX, frame.pivotY] : [0.5, 0.5];
  const left = frame.x - pivotX * frame.realWidth;
  const top = frame.y - pivotY * frame.realHeight;
  return [left, top, frame.cutWidth, frame.cutHeight].map((pixels) => pixels * scale);
}
