import { TerrariumError } from '../../validation/errors.js';
import { outermostOf } from '../coordinates/placement.js';
import type { Sortable } from '../drawing/y-sort.js';
import { checkPlaced, type GameObjects } from '../maps/game-objects.js';
import { isDestroyed, membersOf } from '../maps/things.js';
import type { Link } from './link.js';
import type { LinkedView } from './links.js';

export function sortByY(view: LinkedView<'ySort'>, objects: GameObjects): Link {
  const members = membersOf(objects) as Sortable[];
  for (const object of members) checkPlaced(object, 'sortByY');
  if (members.some((object) => outermostOf(object) !== object)) {
    throw new TerrariumError(
      'sortByY: an object in a Container or a Layer has no depth in the scene. Sort the Container, or add the object to the scene.',
    );
  }
  const link = view.links.add({
    attach: () => view.renderer.ySort.requests++,
    end: () => view.renderer.ySort.requests--,
    refresh() {
      if (isDestroyed(objects)) return link.destroy();
      for (const object of membersOf(objects)) view.renderer.ySort.objects.add(object as Sortable);
    },
  });
  return link;
}
