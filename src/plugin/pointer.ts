import type * as Phaser from 'phaser';
import type { Point } from '../api/geometry.js';
import { show, TerrariumError } from '../validation/errors.js';
import type { TerrariumView } from './view.js';

/** The place in a view under a pointer, through the topmost camera there that shows the view. */
export function pointUnder(view: TerrariumView, pointer: Phaser.Input.Pointer): Point {
  if (!Number.isFinite(pointer?.x + pointer?.y)) {
    throw new TerrariumError(`pointer: expected a Phaser pointer, got ${show(pointer)}.`);
  }
  const { cameras } = view.scene.sys;
  const camera =
    cameras.getCamerasBelowPointer(pointer).find(({ id }) => !(view.cameraFilter & id)) ?? cameras.main;
  const { x, y } = camera.getWorldPoint(pointer.x, pointer.y);
  const place = view
    .fromScene()
    .transformPoint(
      x + camera.scrollX * (view.scrollFactorX - 1),
      y + camera.scrollY * (view.scrollFactorY - 1),
    );
  return { x: place.x, y: place.y };
}
