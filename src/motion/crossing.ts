import type { Point } from '../math/geometry.js';
import { length, shortest } from '../math/numbers.js';
import { cos, sin, TAU } from '../math/trigonometry.js';
import type { Link } from '../routes/portals/portals.js';
import { confine } from '../space/bounds.js';
import { placeAgent } from '../world/agents/commands.js';
import { radiusOf } from '../world/agents/traits.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import { canStand, isClear } from './free-ground.js';
import { paceOf } from './pace.js';
import { halt, isGliding } from './standing.js';
import type { MotionState } from './state.js';

/** Radii from a portal within which an agent enters it. A few can at once, so that a queue keeps moving. */
const REACH = 2.5;
/** Widths of its body from an exit within which an agent looks for room: at first, more for each second, and at most. */
const FIRST_RINGS = 1;
const RINGS_A_SECOND = 6;
const MOST_RINGS = 40;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Takes agents through the portals that they have come to. One waits at the entry for the portal's time, and then for room. */
export function crossing(motion: MotionState): void {
  const { world, routes } = motion;
  const { roster, mover } = world.data;
  const inLink = world.columns.obtain('crossing.link', Int32Array);
  const since = world.columns.obtain('crossing.since', Int32Array);
  for (const species of world.species) {
    /** By link, the most rings in which there has been no room in this tick. */
    const full = new Map<Link, number>();
    for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
      const id = roster[i];
      const link = mover[id] === 0 || world.optional.Anchored.has(id) ? undefined : routes.linkAhead(id);
      const wasIn = link !== undefined && inLink[id] === link.key;
      if (!link || !isAtEntry(world, species, id, link, wasIn)) {
        inLink[id] = since[id] = 0;
        continue;
      }
      if (!wasIn) [inLink[id], since[id]] = [link.key, world.tick];
      const late = (world.tick - since[id]) / world.tickRate - link.portal.seconds;
      const rings = Math.min(FIRST_RINGS + Math.floor(late * RINGS_A_SECOND), MOST_RINGS);
      const isReady = late > -1e-9 && !isGliding(world, species, id) && (full.get(link) ?? -1) < rings;
      const place = isReady && roomAt(world, species, id, link.exit, rings);
      if (place) cross(motion, species, id, link, place);
      else wait(motion, species, id);
      if (isReady && !place) full.set(link, rings);
    }
  }
}

/** One that has entered stays in, though it is jostled. One that is frozen enters nothing. */
function isAtEntry(
  world: World,
  species: SpeciesState,
  id: number,
  { entry }: Link,
  wasIn: boolean,
): boolean {
  const { position, velocity } = world.data;
  const dx = shortest(entry.x - position.x[id], world.periodX);
  const dy = shortest(entry.y - position.y[id], world.periodY);
  const step = length(velocity.x[id], velocity.y[id]) / world.tickRate;
  const near = Math.max(REACH * radiusOf(world, id), species.cellular ? 1.5 * world.lattice.pitchX : 2);
  if (length(dx, dy) > (wasIn ? 2 : 1) * near + step || paceOf(species, id) === 0) return false;
  return !species.ground.blocks(position.x[id], position.y[id], position.x[id] + dx, position.y[id] + dy);
}

/** The place nearest to an exit, and in sight of it, where a body fits. */
function roomAt(
  world: World,
  species: SpeciesState,
  id: number,
  exit: Point,
  rings: number,
): Point | undefined {
  const { board, lattice } = world;
  const radius = radiusOf(world, id);
  const body = { species, radius, spacing: 2 * radius };
  if (board && species.cellular) {
    const fits = (column: number, row: number): boolean =>
      board.isVacant(column, row, species.ground) &&
      isClear(world, body, exit, lattice.centreOf({ column, row }));
    const cell = lattice.search(exit, fits, rings);
    return cell < 0
      ? undefined
      : lattice.centreOf({ column: cell % lattice.columns, row: Math.floor(cell / lattice.columns) });
  }
  if (!species.settings.solid || radius === 0) {
    // Each a little way off in a direction of its own, since nothing would part two that stood on one point.
    const angle = world.data.serial[id] * GOLDEN_ANGLE;
    const place = { x: exit.x + cos(angle) / 2, y: exit.y + sin(angle) / 2 };
    return isClear(world, body, exit, place) ? place : exit;
  }
  for (let ring = 0; ring <= 2 * rings; ring++) {
    for (let at = 0, count = Math.max(6 * ring, 1); at < count; at++) {
      const angle = (TAU * at) / count;
      const place = { x: exit.x + ring * radius * cos(angle), y: exit.y + ring * radius * sin(angle) };
      if (isVacant(world, id, place) && canStand(world, body, place) && isClear(world, body, exit, place))
        return place;
    }
  }
}

/** Whether an agent would overlap no solid body there. */
function isVacant(world: World, id: number, { x, y }: Point): boolean {
  const { finder, shape, periodX, periodY } = world;
  const { position, status } = world.data;
  const radius = radiusOf(world, id);
  finder.x = confine(x, shape.width, shape.wrap);
  finder.y = confine(y, shape.height, shape.wrap);
  finder.count = 0;
  for (const species of world.species) {
    finder.radius = radius + species.settings.radius * species.largest.size;
    if (species.settings.solid) finder.gather(species, false);
  }
  for (let i = 0; i < finder.count; i++) {
    const other = finder.ids[i];
    const dx = shortest(position.x[other] - finder.x, periodX);
    const dy = shortest(position.y[other] - finder.y, periodY);
    const apart = length(dx, dy, position.z[other] - position.z[id]);
    if (other !== id && status[other] && apart < radius + radiusOf(world, other)) return false;
  }
  return true;
}

/** It is not blocked, and seeks no way round. */
function wait({ world, progress }: MotionState, species: SpeciesState, id: number): void {
  halt(world, species, id);
  progress.arrays.stalled[id] = 0;
}

/** Placing it leaves nothing to interpolate across the map. It stands for this tick, since its steering was for the entry. */
function cross(motion: MotionState, species: SpeciesState, id: number, link: Link, place: Point): void {
  const { world, routes, progress, detours } = motion;
  const { position } = world.data;
  placeAgent(world, id, { x: place.x, y: place.y });
  species.binned = 'stale';
  halt(world, species, id);
  routes.startAfresh(id);
  progress.forget(id);
  detours.forget(id);
  if (!world.events.wanted('crossed')) return;
  world.events.post('crossed', {
    id,
    species: species.settings.name,
    portal: link.id,
    x: position.x[id],
    y: position.y[id],
  });
}
