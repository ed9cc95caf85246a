// Drawing agents and a game's own objects in order of y.
import type * as Phaser from 'phaser';
import { TerrariumError } from '../../validation/errors.js';
import type { Link } from '../links/link.js';
import { linksOf } from '../links/links.js';
import { checkPlaced, type GameObjects } from '../maps/game-objects.js';
import { isDestroyed, membersOf } from '../maps/things.js';
import { appearanceOf, cameraShowing, outermostOf } from '../placement.js';
import type { TerrariumView } from '../view.js';
import type { Cut } from './crowd.js';

export type Sortable = Phaser.GameObjects.Image;

type Camera = Phaser.Cameras.Scene2D.Camera;

/** Pixels. A camera that follows something moves after the sorting, and before the drawing. */
const CAMERA_MOVE = 64;

/** Between the depths of what is sorted. A hundred thousand objects stay within 0.2 of the view's. */
const DEPTH_STEP = 2 ** -20;

export function sortByY(view: TerrariumView, objects: GameObjects): Link {
  const members = membersOf(objects) as Sortable[];
  for (const object of members) checkPlaced(object, 'sortByY');
  if (members.some((object) => outermostOf(object) !== object)) {
    throw new TerrariumError(
      'sortByY: an object in a Container or a Layer has no depth in the scene. Sort the Container, or add the object to the scene.',
    );
  }
  const link = linksOf(view).add({
    attach: () => view.picture.sortings++,
    end: () => view.picture.sortings--,
    refresh() {
      if (isDestroyed(objects)) return link.destroy();
      for (const object of membersOf(objects)) view.picture.sortedObjects.add(object as Sortable);
    },
  });
  return link;
}

/** Errs on the side of yes. A Container, whose size says nothing of its picture, always may be. */
function mayBeSeen(object: Sortable, cameras: readonly Camera[]): boolean {
  const size = Math.abs(object.displayWidth) + Math.abs(object.displayHeight);
  if (!(size > 0) || object.type === 'Container') return true;
  const reach = size * Math.max(1, Math.abs(object.originX), Math.abs(object.originY)) + CAMERA_MOVE;
  for (const { scrollX, scrollY, width, height, zoomX, zoomY, originX, originY } of cameras) {
    const across = object.x - scrollX * object.scrollFactorX - width * originX;
    const down = object.y - scrollY * object.scrollFactorY - height * originY;
    // A circle holds the screen however the camera is turned.
    const radius = Math.hypot(
      (width * Math.max(originX, 1 - originX)) / zoomX,
      (height * Math.max(originY, 1 - originY)) / zoomY,
    );
    if (across * across + down * down <= (radius + reach) ** 2) return true;
  }
  return false;
}

/** Gives the objects in sight depths just above the view's in order of y, and returns the cuts that leave room for them. */
export function arrange(view: TerrariumView, objects: ReadonlySet<Sortable>): Cut[] {
  if (objects.size === 0) return [];
  const { b, d, f } = view.getWorldTransformMatrix().invert();
  const { scrollX, scrollY } = cameraShowing(view);
  const { scrollFactorX, scrollFactorY } = appearanceOf(view);
  const places: { object: Sortable; y: number }[] = [];
  for (const object of objects) {
    if (!object.scene || !object.visible || !mayBeSeen(object, view.scene.sys.cameras.cameras)) continue;
    const x = object.x + scrollX * (scrollFactorX - object.scrollFactorX);
    const y = object.y + scrollY * (scrollFactorY - object.scrollFactorY);
    // A view that is scaled to nothing has no inverse.
    const inView = b * x + d * y + f;
    places.push({ object, y: Number.isFinite(inView) ? inView : y });
  }
  places.sort((one, other) => one.y - other.y);

  const base = (outermostOf(view) as Sortable).depth;
  const cuts = [{ y: -Infinity, depth: base + DEPTH_STEP }];
  for (const { object, y } of places) {
    const depth = base + 2 * cuts.length * DEPTH_STEP;
    if (object.depth !== depth) object.setDepth(depth);
    cuts.push({ y, depth: depth + DEPTH_STEP });
  }
  return cuts;
}
