// From the keys in a look to Phaser's frames, with an error for one that is not loaded.
import type * as Phaser from 'phaser';
import type { Pose } from '../../api/look.js';
import { TerrariumError, unknownName } from '../../validation/errors.js';
import type { FrameTable } from '../quads/frame-table.js';
import type { Textures } from '../quads/textures.js';

/** Where looks find their frames, and where they list those that they use. */
export interface Assets {
  readonly scene: Phaser.Scene;
  readonly textures: Textures;
  readonly frames: FrameTable;
}

/** A frame, and the seconds for which it is shown. */
export type TimedFrame = [Phaser.Textures.Frame, number];

/** The frames of a game's own art. There are none for a built-in shape. */
export function artOf(scene: Phaser.Scene, pose: Pose, where: string): TimedFrame[] | undefined {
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
