import * as Phaser from 'phaser';
import { fields, flag, nameSchema, parse } from '../../validation/schema.js';
import { canBlock, wrapped, type PixelShape } from '../../space/pixel-shapes.js';
import { fromSceneOf } from '../coordinates/placement.js';
import { checkFiles, reviewTiles } from '../maps/review.js';
import type { ShapeWatcher, WatchOptions } from '../maps/shape-watcher.js';
import { isDestroyed, ThingReader, type Things } from '../maps/things.js';
import type { Link } from './link.js';
import { keyOf, type LinkedObstacles } from './linked-obstacles.js';
import type { LinkedView } from './links.js';

export type ObstacleLinkOptions = WatchOptions;

export interface ObstacleLink extends Link {
  /** Catches up with every change at once, without waiting for the next frames. */
  update(): void;
}

const optionsSchema = fields({ terrain: nameSchema, tileShapes: flag });

/** The ids of the obstacles that stand for one part of a thing, by their keys, from the bottom up. */
type ObstacleIds = Map<string, number>;

interface Member {
  thing: object;
  watcher: ShapeWatcher;
  parts: ObstacleIds[];
}

/** What one part should now hold. */
interface Change {
  member: Member;
  part: number;
  wanted: Map<string, PixelShape>;
}

const isGameObject = (thing: object): boolean => thing instanceof Phaser.GameObjects.GameObject;

/** Keeps obstacles in a simulation equal to the shapes of some things, and at one place in its stack of shapes. */
class ThingsAsObstacles implements ObstacleLink {
  /** From the bottom up. */
  private members: Member[] = [];
  private linked!: LinkedObstacles;
  /** The obstacle that the link lies on, unless that is another link's; 0 at the very bottom. */
  private floor?: number;
  private phase: 'arriving' | 'following' | 'ended' = 'arriving';
  private lastProblem?: string;

  constructor(
    private readonly view: LinkedView,
    private readonly reader: ThingReader,
    private readonly options: ObstacleLinkOptions,
  ) {
    view.links.add(this);
  }

  get isEmpty(): boolean {
    return this.members.every(({ parts }) => parts.every(({ size }) => size === 0));
  }

  destroy(): void {
    this.view.links.remove(this);
  }

  update(): void {
    this.follow(true);
    this.linked.flush();
  }

  attach(): void {
    this.linked = this.view.links.obstacles;
    this.linked.stack.add(this);
    this.members = [];
    this.phase = 'arriving';
    try {
      this.follow(true);
    } catch (error) {
      this.end();
      throw error;
    }
  }

  beforeTicks(): void {
    if (isDestroyed(this.reader.things)) return this.destroy();
    try {
      this.follow(false);
    } catch (error) {
      // Throwing here would stop Phaser's loop for good, far from the cause.
      if (String(error) !== this.lastProblem) reportError(error);
      this.lastProblem = String(error);
    }
  }

  end(): void {
    this.phase = 'ended';
    this.members.splice(0).forEach(this.clear, this);
    this.linked.stack.delete(this);
    this.linked.flush();
  }

  /** The topmost obstacle of the members before `end`, or the link's floor. */
  top(end = this.members.length): number | undefined {
    for (let at = end - 1; at >= 0; at--) {
      const id = this.topOf(this.members[at].parts);
      if (id !== undefined) return id;
    }
    return this.floor === 0 || this.linked.exists(this.floor) ? this.floor : undefined;
  }

  private follow(thorough: boolean): void {
    const fromScene = this.phase === 'ended' ? undefined : fromSceneOf(this.view);
    if (!fromScene) return;
    this.review();
    const changes: Change[] = [];
    for (const member of this.members) {
      for (const [part, shapes] of member.watcher(fromScene, thorough)) {
        const wanted = new Map(this.obstaclesOf(member, shapes).map((shape) => [keyOf(shape), shape]));
        changes.push({ member, part, wanted });
      }
    }
    if (this.phase === 'arriving') this.takeOver(changes);
    else for (const { member } of changes) if (isGameObject(member.thing)) this.lift(member);
    changes.forEach(this.apply, this);
  }

  /** In a seamless world a Game Object may stand on any copy of it. */
  private obstaclesOf({ thing }: Member, shapes: PixelShape[]): PixelShape[] {
    const { seamless, sim } = this.view;
    const blocking = shapes.filter(canBlock);
    return seamless && isGameObject(thing)
      ? blocking.flatMap((shape) => wrapped(shape, sim.width, sim.height))
      : blocking;
  }

  /** Follows the members of groups and lists as they come and go. */
  private review(): void {
    const watchers = this.reader.watchers(this.options);
    this.members = this.members.filter((member) => {
      const stays = watchers.delete(member.thing);
      if (!stays) this.clear(member);
      return stays;
    });
    for (const [thing, begin] of watchers) this.members.push({ thing, watcher: begin(), parts: [] });
  }

  private clear({ parts }: Member): void {
    parts.splice(0).forEach((part) => part.forEach((id) => this.linked.remove(id)));
  }

  /** A Game Object that moves is put down on top of the others. A map's layers keep their order. */
  private lift(member: Member): void {
    this.clear(member);
    this.members.push(...this.members.splice(this.members.indexOf(member), 1));
  }

  /** Finds what a save or a scenario has put in the simulation already, and with that the link's place in the stack. */
  private takeOver(changes: readonly Change[]): void {
    const taken = new Set<number>();
    for (const { member, part, wanted } of changes) {
      member.parts[part] = new Map();
      for (const key of wanted.keys()) {
        const id = this.linked.claim(key);
        if (id === undefined) continue;
        member.parts[part].set(key, id);
        taken.add(id);
      }
    }
    let floor = 0;
    for (const id of this.view.sim.obstacles.keys()) {
      if (taken.has(id)) break;
      floor = id;
    }
    this.floor = this.linked.holds(floor) ? undefined : floor;
    this.phase = 'following';
  }

  /** New shapes go in before old ones come out, so that they can take their place in the stack. */
  private apply({ member, part, wanted }: Change): void {
    const { linked } = this;
    const old: ObstacleIds = member.parts[part] ?? new Map();
    const next: ObstacleIds = (member.parts[part] = new Map());
    let below = [...old.values()].find((id) => linked.exists(id));
    try {
      for (const [key, shape] of wanted) {
        const kept = old.get(key);
        old.delete(key);
        below = linked.exists(kept) ? kept : linked.add(shape, below ?? this.beneath(member, part));
        next.set(key, below);
      }
    } finally {
      for (const id of old.values()) linked.remove(id);
    }
  }

  /** The obstacle that the first shape of an empty part goes on. */
  private beneath(member: Member, part: number): number {
    const own = this.topOf(member.parts.slice(0, part)) ?? this.top(this.members.lastIndexOf(member));
    return own ?? this.linked.topBelow(this);
  }

  private topOf(parts: readonly ObstacleIds[]): number | undefined {
    for (let part = parts.length - 1; part >= 0; part--) {
      const id = [...(parts[part]?.values() ?? [])].reverse().find((one) => this.linked.exists(one));
      if (id !== undefined) return id;
    }
    return undefined;
  }
}

export function addObstacles(
  view: LinkedView,
  things: Things,
  options: ObstacleLinkOptions = {},
  where = 'addObstacles',
): ObstacleLink {
  const reader = new ThingReader(view.scene, things, where).check();
  const checked = parse(optionsSchema, options, 'addObstacles.options');
  checkFiles(reader);
  const link = new ThingsAsObstacles(view, reader, checked);
  reviewTiles(reader, checked, link.isEmpty);
  return link;
}
