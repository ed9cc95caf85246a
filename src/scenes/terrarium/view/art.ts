import type * as Phaser from 'phaser';
import bones from '../../../../assets/art/bones.svg?raw';
import crab from '../../../../assets/art/crab.svg?raw';
import lilyPad from '../../../../assets/art/lily-pad.svg?raw';
import lily from '../../../../assets/art/lily.svg?raw';
import minnow from '../../../../assets/art/minnow.svg?raw';
import otter from '../../../../assets/art/otter.svg?raw';
import pike from '../../../../assets/art/pike.svg?raw';
import stone from '../../../../assets/art/stone.svg?raw';
import { ATLAS, FRAME_SIZE, FRAMES_A_LOOP } from '../world/dress.js';

/** `sway`: how far the tail swings, in the picture's pixels. A picture with none is still. */
const PICTURES: Record<string, { svg: string; sway?: number }> = {
  minnow: { svg: minnow, sway: 13 },
  pike: { svg: pike, sway: 10 },
  otter: { svg: otter, sway: 11 },
  crab: { svg: crab, sway: 0 },
  bones: { svg: bones },
  stone: { svg: stone },
  pad: { svg: lilyPad },
  lily: { svg: lily },
};

/** A power of two, for mipmaps. */
const ATLAS_ROWS = 16;

/** WebGL's names for how a texture is sampled. */
const GL = { linear: 0x2601, mipmapped: 0x2703, clamp: 0x812f };

export function blankCanvas(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  return canvas.getContext('2d') as CanvasRenderingContext2D;
}

/** A picture as an address for an image, with its limbs at `beat`, from -1 to 1. */
export function pictureUrl(name: string, beat = 0): string {
  const svg = PICTURES[name].svg.replace('<svg ', `<svg style="--beat:${beat};--counterbeat:${-beat}" `);
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

export interface Atlas {
  canvas: HTMLCanvasElement;
  frames: string[];
}

const cornerOf = (index: number): [number, number] => [
  (index % FRAMES_A_LOOP) * FRAME_SIZE,
  Math.floor(index / FRAMES_A_LOOP) * FRAME_SIZE,
];

/** Draws every frame of every picture on one canvas. */
export async function paintAtlas(): Promise<Atlas> {
  const sheet = blankCanvas(FRAMES_A_LOOP * FRAME_SIZE, ATLAS_ROWS * FRAME_SIZE);
  // Each animal has a pale loop too, for a tint to colour.
  const poses = Object.entries(PICTURES).flatMap(([name, { sway }]) =>
    (sway === undefined ? [false] : [false, true]).flatMap((pale) =>
      Array.from({ length: sway === undefined ? 1 : FRAMES_A_LOOP }, (_, frame) => ({
        name,
        frame,
        sway,
        pale,
      })),
    ),
  );
  sheet.shadowColor = '#02141ab0';
  sheet.shadowBlur = 7;
  await Promise.all(
    poses.map(async ({ name, frame, sway = 0, pale }, index) => {
      const phase = (2 * Math.PI * frame) / FRAMES_A_LOOP;
      const image = Object.assign(new Image(), { src: pictureUrl(name, Math.sin(phase)) });
      await image.decode();
      const picture = bend(image, sway, phase);
      sheet.drawImage(pale ? bleach(picture) : picture, ...cornerOf(index));
    }),
  );
  return {
    canvas: sheet.canvas,
    frames: poses.map(({ name, frame, pale }) => `${pale ? 'pale ' : ''}${name} ${frame}`),
  };
}

/** Sends a wave down the spine, by shifting each column of pixels: little at the head, and most at the tail. */
function bend(image: HTMLImageElement, sway: number, phase: number): HTMLCanvasElement {
  const [straight, bent] = [blankCanvas(FRAME_SIZE, FRAME_SIZE), blankCanvas(FRAME_SIZE, FRAME_SIZE)];
  straight.drawImage(image, 0, 0);
  if (sway === 0) return straight.canvas;
  for (let x = 0; x < FRAME_SIZE; x++) {
    const back = 1 - x / FRAME_SIZE;
    const shift = sway * (0.1 + back * back) * Math.sin(phase - 5 * back);
    bent.drawImage(straight.canvas, x, 0, 1, FRAME_SIZE, x, shift, 1, FRAME_SIZE);
  }
  return bent.canvas;
}

function bleach(picture: HTMLCanvasElement): HTMLCanvasElement {
  const context = picture.getContext('2d') as CanvasRenderingContext2D;
  context.globalCompositeOperation = 'source-atop';
  context.fillStyle = '#ffffffd9';
  context.fillRect(0, 0, FRAME_SIZE, FRAME_SIZE);
  return picture;
}

export function addAtlas(textures: Phaser.Textures.TextureManager, { canvas, frames }: Atlas): void {
  const texture = textures.create(ATLAS, canvas as never) as Phaser.Textures.Texture;
  texture.add('__BASE', 0, 0, 0, canvas.width, canvas.height);
  frames.forEach((name, index) => texture.add(name, 0, ...cornerOf(index), FRAME_SIZE, FRAME_SIZE));
  // Animals are drawn at a tenth of their size, and would sparkle without mipmaps, which the game may not ask for.
  const { glTexture: gl, width, height } = texture.source[0];
  gl?.update(canvas, width, height, gl.flipY, GL.clamp, GL.clamp, GL.mipmapped, GL.linear, gl.format);
}
