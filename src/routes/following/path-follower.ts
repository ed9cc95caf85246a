import type { Point } from '../../math/geometry.js';
import { shortest } from '../../math/numbers.js';
import type { SpeciesState } from '../../world/species.js';
import type { World } from '../../world/world.js';
import type { Aim } from '../aim.js';
import { BEYOND, POINT, UNKNOWN_COST, X, Y, type Path } from '../search/path.js';
import * as W from './path-columns.js';

/** An agent turns for the next corner within this share of its radius, or of a cell, if nothing is in the way. */
const TURNING_SHARE = 0.6;
/** A solid body would run into the corner that it cut. */
const SOLID_TURNING_SHARE = 0.35;
/** That reach is this much greater for a path that is just being taken up, so that nobody turns back. */
const TAKING_UP = 1.7;
/** Reaches: how far along the next leg it looks. */
const GLANCE = 6;

/** Walks agents from corner to corner of the paths that they are given. It takes a few sums a tick, and no mesh. */
export class PathFollower {
  readonly paths: W.PathColumns;
  /** By id, the points of the paths that were found for one agent, as in a path. */
  readonly lists = new Map<number, Float64Array>();
  /** Set this to the present agent's size trait. */
  size = 0.5;

  constructor(
    private readonly world: World,
    private readonly aim: Aim,
    name: string,
  ) {
    this.paths = new W.PathColumns(world.columns, name);
  }

  /** Fills in the aim, which already says where the agent and its goal are. */
  follow(id: number, species: SpeciesState): void {
    const { paths, aim } = this;
    const { periodX, periodY } = this.world;
    while (!(paths.flags[id] & (W.LAST | W.WAITING)) && this.hasRounded(id, species)) this.advance(id);
    const flags = paths.flags[id];
    aim.unreachable = (flags & W.UNREACHABLE) !== 0;
    aim.endX = flags & W.EXACT ? aim.goalX : paths.endX[id];
    aim.endY = flags & W.EXACT ? aim.goalY : paths.endY[id];
    if (flags & W.WAITING) return aim.wait();
    aim.x = shortest((flags & W.LAST ? aim.endX : paths.cornerX[id]) - aim.fromX, periodX);
    aim.y = shortest((flags & W.LAST ? aim.endY : paths.cornerY[id]) - aim.fromY, periodY);
    aim.normalise();
    if (!(flags & W.LAST)) aim.distance += paths.beyond[id];
  }

  /** `ending` is `UNREACHABLE`, `EXACT` or 0. */
  setEnd(id: number, end: Point, ending: number): void {
    const { flags, endX, endY } = this.paths;
    flags[id] = (flags[id] & ~W.ENDING) | W.KNOWN | ending;
    endX[id] = end.x;
    endY[id] = end.y;
  }

  goStraight(id: number): void {
    this.setProgress(id, W.LAST);
  }

  wait(id: number): void {
    this.setProgress(id, W.WAITING);
  }

  /** Has an agent that is not waiting head for a point, and ask again there. */
  goFirstTo(id: number, species: SpeciesState, { x, y }: Point): void {
    this.follow(id, species);
    if (!this.aim.waiting) this.takeCorner(id, Float64Array.of(x, y, this.aim.distance), 0, 1, false);
  }

  /** Heads for one of `count` points. `whole`: whether the last of them is the end. */
  takeCorner(id: number, points: Float64Array, index: number, count: number, whole: boolean): void {
    const { paths, aim } = this;
    const { periodX, periodY } = this.world;
    const at = index * POINT;
    const next = index + 1 < count ? at + POINT : at;
    const x = (paths.cornerX[id] = points[at + X]);
    const y = (paths.cornerY[id] = points[at + Y]);
    const onX = shortest((paths.nextX[id] = points[next + X]) - x, periodX);
    const onY = shortest((paths.nextY[id] = points[next + Y]) - y, periodY);
    paths.beyond[id] = points[at + BEYOND];
    const turn = shortest(x - aim.fromX, periodX) * onY - shortest(y - aim.fromY, periodY) * onX;
    const last = !whole ? 0 : index + 1 === count ? W.LAST : index + 2 === count ? W.LAST_NEXT : 0;
    this.setProgress(id, last | (turn > 0 ? W.TURNS_RIGHT : 0));
  }

  /** Gives an agent a whole path, and heads for one of its points. */
  takeList(id: number, list: Float64Array, index: number): void {
    this.lists.set(id, list);
    this.takeCorner(id, list, (this.paths.index[id] = index), list.length / POINT, true);
    this.paths.flags[id] |= W.LISTED;
  }

  listOf(id: number): Float64Array | undefined {
    return this.paths.flags[id] & W.LISTED ? this.lists.get(id) : undefined;
  }

  /** The index of the first corner of a path that the agent is not already at. */
  firstAhead({ points, count }: Path, species: SpeciesState): number {
    const { aim, world } = this;
    let index = Math.min(1, count - 1);
    for (; index + 1 < count; index++) {
      const dx = shortest(points[index * POINT + X] - aim.fromX, world.periodX);
      const dy = shortest(points[index * POINT + Y] - aim.fromY, world.periodY);
      if (Math.sqrt(dx * dx + dy * dy) > TAKING_UP * this.reachOf(species)) break;
      aim.x = shortest(points[(index + 1) * POINT + X] - aim.fromX, world.periodX);
      aim.y = shortest(points[(index + 1) * POINT + Y] - aim.fromY, world.periodY);
      if (!this.isFreeAhead(species)) break;
    }
    return index;
  }

  /** The corners that an agent has ahead of it, as far as they are known. */
  cornersOf(id: number): Point[] {
    const { flags, cornerX, cornerY, nextX, nextY, endX, endY, index } = this.paths;
    if (flags[id] === 0 || flags[id] & W.WAITING) return [];
    if (flags[id] & W.LAST) return [{ x: endX[id], y: endY[id] }];
    const corners = [{ x: cornerX[id], y: cornerY[id] }];
    if (this.knowsNext(id)) corners.push({ x: nextX[id], y: nextY[id] });
    const list = this.listOf(id) ?? [];
    for (let at = (index[id] + 2) * POINT; at < list.length; at += POINT)
      corners.push({ x: list[at + X], y: list[at + Y] });
    return corners;
  }

  forget(id: number): void {
    if (this.paths.flags[id] & W.LISTED) this.lists.delete(id);
    this.paths.flags[id] = this.paths.askedAt[id] = 0;
  }

  /** Drops the lists of the removed, and of those who have found another path. Gives the rest. */
  prune(): ReadonlyMap<number, Float64Array> {
    for (const id of this.lists.keys())
      if (!this.world.data.status[id] || !this.listOf(id)) this.lists.delete(id);
    return this.lists;
  }

  private setProgress(id: number, progress: number): void {
    this.paths.flags[id] = (this.paths.flags[id] & W.ENDING) | W.KNOWN | progress;
  }

  private knowsNext(id: number): boolean {
    const { paths } = this;
    return paths.nextX[id] !== paths.cornerX[id] || paths.nextY[id] !== paths.cornerY[id];
  }

  private advance(id: number): void {
    const { flags, cornerX, cornerY, nextX, nextY, beyond, costBeyond, reviewAt, index } = this.paths;
    const list = this.listOf(id);
    if (list) return this.takeList(id, list, index[id] + 1);
    const dx = shortest(nextX[id] - cornerX[id], this.world.periodX);
    const dy = shortest(nextY[id] - cornerY[id], this.world.periodY);
    beyond[id] = Math.max(beyond[id] - Math.sqrt(dx * dx + dy * dy), 0);
    costBeyond[id] = UNKNOWN_COST;
    if (flags[id] & W.LAST_NEXT) return this.goStraight(id);
    this.setProgress(id, this.knowsNext(id) ? 0 : W.WAITING);
    cornerX[id] = nextX[id];
    cornerY[id] = nextY[id];
    reviewAt[id] = Math.min(reviewAt[id], this.world.tick);
  }

  /** Pixels within which the present agent turns for its next corner. */
  private reachOf({ settings, cellular }: SpeciesState): number {
    const share = settings.solid ? SOLID_TURNING_SHARE : TURNING_SHARE;
    return share * Math.max(settings.radius * this.size, cellular ? this.world.lattice.pitchX : 1);
  }

  /** Whether an agent is at its corner, or has crossed the line of the next leg and so can see along it. */
  private hasRounded(id: number, species: SpeciesState): boolean {
    const { paths, aim } = this;
    const { periodX, periodY } = this.world;
    const dx = shortest(paths.cornerX[id] - aim.fromX, periodX);
    const dy = shortest(paths.cornerY[id] - aim.fromY, periodY);
    const onX = shortest(paths.nextX[id] - paths.cornerX[id], periodX);
    const onY = shortest(paths.nextY[id] - paths.cornerY[id], periodY);
    const turn = dx * onY - dy * onX;
    if (paths.flags[id] & W.TURNS_RIGHT ? turn < 0 : turn > 0) return true;
    const reach = this.reachOf(species);
    if (dx * dx + dy * dy > reach * reach) return false;
    aim.x = dx + onX;
    aim.y = dy + onY;
    return turn === 0 || this.isFreeAhead(species);
  }

  /** Whether the start of the line to the offset in the aim is free. */
  private isFreeAhead(species: SpeciesState): boolean {
    const { x, y, fromX, fromY } = this.aim;
    const { probe } = species.ground;
    const share = Math.min((GLANCE * this.reachOf(species)) / Math.sqrt(x * x + y * y), 1);
    probe.x = fromX;
    probe.y = fromY;
    probe.toX = fromX + x * share;
    probe.toY = fromY + y * share;
    return !species.ground.blocksProbe();
  }
}
