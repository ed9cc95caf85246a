// Released names that are now the view's methods, or that the plugin no longer needs.
import type * as Phaser from 'phaser';
import type { Point } from '../math/geometry.js';
import type { Colour } from '../api/look.js';
import type { DebugOptions } from '../plugin/overlays/debug.js';
import type { LatticeOptions } from '../plugin/overlays/lattice.js';
import type { Link } from '../plugin/links/link.js';
import type { OverlapCallback } from '../plugin/links/overlap.js';
import type { SpriteBinding, SpriteOptions } from '../plugin/links/sprites.js';
import type { Tracking } from '../plugin/links/tracking.js';
import type { GameObjects, Placed } from '../plugin/maps/game-objects.js';
import type { Extras } from '../plugin/options.js';
import { checkView, type TerrariumView } from '../plugin/view.js';

/** @deprecated Everything works without it. */
export const extras: Extras = {};

/** @deprecated Use `view.addObstacles`. */
export function addObstacles(view: TerrariumView, source: GameObjects): Link {
  return checkView(view, 'addObstacles').addObstacles(source);
}

/** @deprecated Use `view.overlap`. */
export function overlap(
  view: TerrariumView,
  objects: GameObjects,
  callback: OverlapCallback,
  species?: string,
): Link {
  return checkView(view, 'overlap').overlap(objects, callback, species);
}

/** @deprecated Use `view.track`. */
export function track(view: TerrariumView, gameObject: Placed, species: string): Tracking {
  return checkView(view, 'track').track(gameObject, species);
}

/** @deprecated Use `view.bindSprites`. */
export function bindSprites(view: TerrariumView, species: string, options?: SpriteOptions): SpriteBinding {
  return checkView(view, 'bindSprites').bindSprites(species, options);
}

/** @deprecated Use `view.agentsAt`. */
export function agentsAt(
  view: TerrariumView,
  pointer: Phaser.Input.Pointer,
  radius?: number,
  species?: string,
): number[] {
  return checkView(view, 'agentsAt').agentsAt(pointer, radius, species);
}

/** @deprecated Use `view.pointAt`. */
export function pointAt(view: TerrariumView, pointer: Phaser.Input.Pointer): Point {
  return checkView(view, 'pointAt').pointAt(pointer);
}

/** @deprecated Use `view.positionOf`. */
export function positionOf(view: TerrariumView, id: number): Required<Point> {
  return checkView(view, 'positionOf').positionOf(id);
}

/** @deprecated Use `view.showObstacles`. */
export function showObstacles(view: TerrariumView, options?: { colour?: Colour }): Link {
  return checkView(view, 'showObstacles').showObstacles(options);
}

/** @deprecated Use `view.showLattice`. */
export function showLattice(view: TerrariumView, options?: LatticeOptions): Link {
  return checkView(view, 'showLattice').showLattice(options);
}

/** @deprecated Use `view.showDebug`. */
export function showDebug(view: TerrariumView, options?: DebugOptions): Link {
  return checkView(view, 'showDebug').showDebug(options);
}
