// Drawing agents and a game's own objects in order of y.
import type * as Phaser from 'phaser';
import { appearanceOf, cameraShowing, outermostOf } from '../coordinates/placement.js';

export type Sortable = Phaser.GameObjects.Image;

type Camera = Phaser.Cameras.Scene2D.Camera;

/** Pixels. A camera that follows something moves after the sorting, and before the drawing. */
const CAMERA_MOVE = 64;

/** Between the depths of what is sorted. A hundred thousand objects stay within 0.2 of the view's. */
const DEPTH_STEP = 2 ** -20;

/** Where a batch is split for a Game Object to be drawn among it: a y in the view's coordinates, and the next depth. */
export interface Split {
  y: number;
  depth: number;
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

export class YSort {
  /** How many links ask for it. */
  requests = 0;
  /** Whether agents are drawn in order of y in this frame, and among which of the game's objects. */
  active = false;
  readonly objects = new Set<Sortable>();

  beginFrame(projected: boolean): void {
    this.active = this.requests > 0 || projected;
    this.objects.clear();
  }

  /** Gives the objects in sight depths just above the view's in order of y, and returns the splits that leave room for them. */
  assignDepths(view: Phaser.GameObjects.Container): Split[] {
    const { objects } = this;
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
    const splits = [{ y: -Infinity, depth: base + DEPTH_STEP }];
    for (const { object, y } of places) {
      const depth = base + 2 * splits.length * DEPTH_STEP;
      if (object.depth !== depth) object.setDepth(depth);
      splits.push({ y, depth: depth + DEPTH_STEP });
    }
    return splits;
  }
}
