// Where new agents start: evenly over the part of their area that they may stand on, however little that is.
import type { Grid, Point, Rectangle, Shape } from '../math/geometry.js';
import type { Random } from '../math/random.js';
import { confine, type Bounds } from './bounds.js';
import { contains, measure, Probe, type Box, type Collider } from './colliders.js';
import type { Ground } from './ground.js';
import { Lattice } from './lattice.js';
import { colliderOf } from './shapes.js';

/** Places to try anywhere in the area's box, and later for a vacant one. */
const TRIES = 24;
/** Places to try in the patches before giving up. */
const PATCH_TRIES = 20_000;
const MOST_PATCHES = 4096;

/** Boxes of one size that together hold all the free part of an area. */
interface Patches {
  area: Shape | null;
  revision: number;
  boxes: Box[];
}

const lastPatches = new WeakMap<Ground, Patches>();
const areaColliders = new WeakMap<Shape, Collider>();
const probe = new Probe();

export interface Scatter {
  ground: Ground;
  lattice: Lattice;
  area: Shape | null;
  random: Random;
  /** Whether an agent could be put at a place. */
  isVacant: (place: Point) => boolean;
}

/** A random vacant place, with the coordinate that is given if one is; or, if none is found, the last that was tried. */
export function scatter(plan: Scatter, { x, y }: Partial<Point>): Point {
  const { ground, lattice, area, random, isVacant } = plan;
  const { width, height, wrap } = lattice.bounds;
  const collider = areaCollider(area ?? { x: 0, y: 0, width, height }, lattice);
  const inWorld = (): Point => ({ x: confine(probe.x, width, wrap), y: confine(probe.y, height, wrap) });
  let place = { x: 0, y: 0 };
  let misses = 0;
  for (let tries = 0; tries < TRIES; tries++) {
    probe.x = x ?? collider.left + random() * (collider.right - collider.left);
    probe.y = y ?? collider.top + random() * (collider.bottom - collider.top);
    const inside = (x ?? y) !== undefined || contains(collider, probe);
    if (!inside) moveOnto(collider);
    place = inWorld();
    // A line has no inside, so the nearest point on it has to do.
    if ((inside || collider.kind === 'polyline') && isVacant(place)) return place;
    if (!inside || ground.covers(place.x, place.y)) misses++;
  }
  // Where it is other agents that are in the way, a closer look at the ground would not help.
  if ((x ?? y) !== undefined || 2 * misses < TRIES) return place;

  const { boxes } = patchesOf(ground, area, collider);
  for (let tries = 0, taken = 0; boxes.length > 0 && tries < PATCH_TRIES && taken < TRIES; tries++) {
    const { left, top, right, bottom } = boxes[Math.floor(random() * boxes.length)];
    probe.x = left + random() * (right - left);
    probe.y = top + random() * (bottom - top);
    const next = inWorld();
    if (!contains(collider, probe) || ground.covers(next.x, next.y)) continue;
    if (isVacant((place = next))) break;
    taken++;
  }
  return place;
}

/** A species' area, and the box round it. */
export function resolveArea(
  area: Shape | null = null,
  world: Bounds & { gridShape: Grid['shape']; cellSize: number },
): { area: Rectangle | null; areaShape: Shape | null } {
  if (!area || 'width' in area) return { area, areaShape: area };
  const { left, top, right, bottom } = colliderOf(area, new Lattice(world.gridShape, world.cellSize, world));
  return { area: { x: left, y: top, width: right - left, height: bottom - top }, areaShape: area };
}

/** An area's collider, which is kept for as long as the area is. */
function areaCollider(area: Shape, lattice: Lattice): Collider {
  const collider = areaColliders.get(area) ?? colliderOf(area, lattice);
  if (Object.isFrozen(area)) areaColliders.set(area, collider);
  return collider;
}

function moveOnto(collider: Collider): void {
  measure(collider, probe);
  probe.x -= probe.normalX * probe.distance;
  probe.y -= probe.normalY * probe.distance;
}

/** Quarters the area's box again and again, dropping the parts that are all forbidden or outside the area. */
function patchesOf(ground: Ground, area: Shape | null, collider: Collider): Patches {
  const { revision } = ground;
  const last = lastPatches.get(ground);
  if (last?.area === area && last.revision === revision) return last;
  const { width, height } = ground.map.bounds;
  const mayBeFree = ({ left, top, right, bottom }: Box): boolean => {
    probe.x = (left + right) / 2;
    probe.y = (top + bottom) / 2;
    measure(collider, probe);
    if (probe.distance > (right - left + bottom - top) / 2) return false;
    return (
      left < 0 || top < 0 || right > width || bottom > height || !ground.isForbidden(left, top, right, bottom)
    );
  };
  let boxes: Box[] = [collider];
  for (let depth = 0; depth < 20 && boxes.length < MOST_PATCHES; depth++)
    boxes = boxes.flatMap(quarters).filter(mayBeFree);
  const patches = { area, revision, boxes };
  lastPatches.set(ground, patches);
  return patches;
}

function quarters({ left, top, right, bottom }: Box): Box[] {
  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  return [
    { left, top, right: x, bottom: y },
    { left: x, top, right, bottom: y },
    { left, top: y, right: x, bottom },
    { left: x, top: y, right, bottom },
  ];
}
