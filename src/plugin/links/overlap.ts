import type * as Phaser from 'phaser';
import type { SpeciesNames } from '../../api/scenario.js';
import { show, TerrariumError } from '../../validation/errors.js';
import type { TerrariumView } from '../view.js';
import {
  boundsOf,
  checkGameObjects,
  isDestroyed,
  membersOf,
  outlineOf,
  transformShape,
  arcadeBodyOf,
  type GameObjects,
} from './game-objects.js';
import { checkSpecies, type Link } from './link.js';
import { linksOf } from './links.js';

export type OverlapCallback = (gameObject: Phaser.GameObjects.GameObject, id: number) => void;

/** Calls back after every tick for each agent that touches one of the Game Objects. */
export function overlap(
  view: TerrariumView,
  objects: GameObjects,
  callback: OverlapCallback,
  species?: SpeciesNames,
): Link {
  checkGameObjects(objects, 'overlap');
  if (typeof callback !== 'function') {
    throw new TerrariumError(`overlap.callback: expected a function, got ${show(callback)}.`);
  }
  if (species !== undefined) checkSpecies(view.sim, species, 'overlap');
  let ended = false;

  function afterTick(): void {
    if (isDestroyed(objects)) return link.destroy();
    const { sim, picture } = view;
    const { serial } = sim.components.Identity;
    const matrix = view.fromScene();
    // The callback may spend the object, remove agents, or end the link or the simulation.
    const canHit = (object: Phaser.GameObjects.GameObject): boolean =>
      !ended && view.sim === sim && object.active && arcadeBodyOf(object)?.enable !== false;

    for (const object of [...membersOf(objects)]) {
      if (!canHit(object)) continue;
      const shape = transformShape(matrix, outlineOf(object));
      const ids =
        'radius' in shape
          ? sim.inCircle(shape, species)
          : sim.inRectangle('points' in shape ? boundsOf(shape.points) : shape, species);
      const serials = ids.map((id) => serial[id]);
      ids.forEach((id, at) => {
        const stillThere = sim.has(id) && serial[id] === serials[at];
        if (stillThere && !picture.hidden.has(id) && canHit(object)) callback(object, id);
      });
    }
  }

  const link = linksOf(view).add({ species, afterTick, end: () => (ended = true) });
  return link;
}
