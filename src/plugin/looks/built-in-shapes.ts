import type * as Phaser from 'phaser';
import type { Pose } from '../../api/look.js';
import type { Species } from '../../api/scenario.js';
import { blankCanvas, LINEAR, MIPMAPPED, upload, type Textures } from '../quads/textures.js';

export type ShapeName = NonNullable<Pose['shape']>;

export interface DefaultPose {
  shape: ShapeName;
  tint: number;
}

/** Pixels. The margin around a shape keeps its blurred edge inside the frame when it is drawn tiny. */
const FRAME_SIZE = 128;
const FRAMES = 8;
/** The pixels of a frame that stand for a body's radius. */
export const BODY_RADIUS = 24;

/** Heading right, in tenths of the body's radius. `beat` swings between -1 and 1. */
const SVG_PATHS: Record<ShapeName, (beat: number) => string> = {
  fish: (beat) =>
    `M16 0C12-8 0-8-10 ${beat * 2 - 1.5}L-18 ${beat * 4 - 6}Q-14 ${beat * 3}-18 ${beat * 4 + 6}` +
    `L-10 ${beat * 2 + 1.5}C0 8 12 8 16 0Z`,
  bug: (beat) =>
    `M7-4A5 5 0 1 1 7 4L4 6 ${6 + beat * 3} 12 0 7-4 7 ${-8 - beat * 3} 12-7 6C-15 4-15-4-7-6` +
    `L${beat * 3 - 8}-12-4-7 0-7 ${6 - beat * 3}-12 4-6Z`,
  disc: () => 'M10 0A10 10 0 1 1-10 0A10 10 0 1 1 10 0Z',
  dart: (beat) => `M18 0Q4-4-13 ${beat - 11}L-6 0-13 ${beat + 11}Q4 4 18 0Z`,
  bird: (beat) =>
    `M13 0 7-3Q7-11 ${beat * 2 - 6} ${-15 - beat * 4}Q-1-8-3-3L-14-4-11 0-14 4-3 3` +
    `Q-1 8 ${beat * 2 - 6} ${15 + beat * 4}Q7 11 7 3Z`,
  diamond: () => 'M15 0 2-10-15 0 2 10Z',
};

/** Hunters are sharp and warm, the rest round and cool. Four colours to three shapes gives twelve of each. */
const HUNTERS = {
  shapes: ['dart', 'bird', 'diamond'],
  tints: [0xff6b4a, 0xffc145, 0xff6fb5, 0xe8985e],
} as const;
const OTHERS = { shapes: ['fish', 'bug', 'disc'], tints: [0x7fdcff, 0xd6f57a, 0xc3a6ff, 0xf2f5ea] } as const;

export function defaultPose(species: Species, all: readonly Species[]): DefaultPose {
  const isHunter = (one: Species): boolean => one.hunts.length > 0;
  const { shapes, tints } = isHunter(species) ? HUNTERS : OTHERS;
  const place = all.slice(0, species.index).filter((other) => isHunter(other) === isHunter(species)).length;
  return { shape: shapes[place % shapes.length], tint: tints[place % tints.length] };
}

function paintShape(context: CanvasRenderingContext2D, name: ShapeName): void {
  const unit = BODY_RADIUS / 10;
  const shading = context.createLinearGradient(-16, 0, 8, 0);
  shading.addColorStop(0, '#bbb');
  shading.addColorStop(1, '#fff');
  // A tint leaves the dark outline dark, so a shape shows on a light ground and against its neighbours.
  Object.assign(context, { fillStyle: shading, strokeStyle: '#0007', lineWidth: 2.5, lineJoin: 'round' });
  for (let frame = 0; frame < FRAMES; frame++) {
    const path = new Path2D(SVG_PATHS[name](Math.sin((2 * Math.PI * frame) / FRAMES)));
    context.setTransform(unit, 0, 0, unit, (frame + 0.5) * FRAME_SIZE, FRAME_SIZE / 2);
    context.stroke(path);
    context.fill(path);
  }
}

function addShape(textures: Textures, name: ShapeName): Phaser.Textures.Texture {
  const context = blankCanvas(FRAME_SIZE * FRAMES, FRAME_SIZE);
  if (!textures.headless) paintShape(context, name);
  const base = textures.add(name, context.canvas);
  upload(base, context.canvas, MIPMAPPED, LINEAR);
  for (let frame = 0; frame < FRAMES; frame++) {
    base.texture.add(frame, 0, frame * FRAME_SIZE, 0, FRAME_SIZE, FRAME_SIZE);
  }
  return base.texture;
}

/** One beat of a built-in shape, in white. */
export function shapeFrames(textures: Textures, name: ShapeName): Phaser.Textures.Frame[] {
  const texture = textures.find(name) ?? addShape(textures, name);
  return Array.from({ length: FRAMES }, (_, frame) => texture.get(`${frame}`));
}
