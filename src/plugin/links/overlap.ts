import * as Phaser from 'phaser';
import type { SpeciesNames } from '../../api/scenario.js';
import type { Terrarium } from '../../api/terrarium.js';
import { TerrariumError } from '../../validation/errors.js';
import { callable, either, fields, parse } from '../../validation/schema.js';
import { isInRange } from '../../space/pixel-shapes.js';
import { fromSceneOf, type FromScene, type PlacedView } from '../coordinates/placement.js';
import { isDestroyed, isTileLayer, membersOf, ThingReader, type Thing, type Things } from '../maps/things.js';
import { checkSpecies, isSameAgent, type Link } from './link.js';
import type { LinkedView } from './links.js';

/** What can touch agents: one thing, or a group or list whose members may change. */
export type Touching<Member extends Thing> = Member | readonly Member[] | Phaser.GameObjects.Group;

export type OverlapCallback<Member extends Thing = Phaser.GameObjects.GameObject> = (
  thing: Member,
  id: number,
) => void;

export interface OverlapListeners<Member extends Thing = Phaser.GameObjects.GameObject> {
  /** On the first tick that they touch. */
  onEnter?: OverlapCallback<Member>;
  /** On every tick that they touch, the first included. */
  onTouch?: OverlapCallback<Member>;
  /** Once for each contact, when it ends. `gone` says that the agent is no more, and its id may be another's by now. */
  onLeave?(thing: Member, id: number, gone: boolean): void;
}

const listenersSchema = either(
  'a function, or an object with onEnter, onTouch or onLeave',
  callable,
  fields({ onEnter: callable, onTouch: callable, onLeave: callable }),
);

/** Ids by serial number. */
type Contacts = Map<number, number>;

class Overlap {
  private readonly contacts = new Map<Thing, Contacts>();
  /** The simulation whose agents `contacts` names. */
  private sim: Terrarium;
  private ended = false;

  constructor(
    private readonly view: LinkedView<'hidden'>,
    private readonly reader: ThingReader,
    private readonly listeners: OverlapListeners<Thing>,
    readonly species?: SpeciesNames,
  ) {
    this.sim = view.sim;
  }

  afterTick(): void {
    const { sim } = this.view;
    if (sim !== this.sim) for (const thing of [...this.contacts.keys()]) this.endContacts(thing);
    this.sim = sim;
    const members = new Set(membersOf(this.reader.things) as Thing[]);
    for (const thing of [...this.contacts.keys()])
      if (!members.has(thing) || !this.canHit(thing)) this.endContacts(thing);
    if (isDestroyed(this.reader.things)) return this.view.links.remove(this);
    const fromScene = this.ended ? undefined : fromSceneOf(this.view);
    if (fromScene) for (const thing of members) if (this.canHit(thing)) this.report(thing, fromScene);
  }

  end(): void {
    this.ended = true;
  }

  /** A listener may spend the thing, or end the link or the simulation. */
  private canHit(thing: Thing): boolean {
    return !this.ended && this.view.sim === this.sim && this.reader.isActive(thing, false);
  }

  private report(thing: Thing, fromScene: FromScene): void {
    const { sim, listeners } = this;
    const { serial } = sim.components.Identity;
    const ids = agentsTouching(this.view, this.reader, fromScene, thing, this.species);
    const touching: Contacts = new Map(ids.map((id) => [serial[id], id]));
    this.endContacts(thing, touching);
    for (const [number, id] of touching) {
      const lasts = (): boolean => isSameAgent(sim, id, number) && this.canHit(thing);
      if (lasts() && this.beginContact(thing, id, number)) listeners.onEnter?.(thing, id);
      if (lasts()) listeners.onTouch?.(thing, id);
    }
    // A spent bullet may leave its pool again before the next tick, and must then meet its targets anew.
    if (!this.canHit(thing)) this.endContacts(thing);
  }

  /** Returns whether the contact is new. */
  private beginContact(thing: Thing, id: number, serial: number): boolean {
    const contacts = this.contacts.get(thing) ?? new Map();
    if (contacts.has(serial)) return false;
    this.contacts.set(thing, contacts.set(serial, id));
    return true;
  }

  /** Ends all of a thing's contacts but the `lasting`. */
  private endContacts(thing: Thing, lasting?: Contacts): void {
    const contacts = this.contacts.get(thing);
    if (!contacts) return;
    for (const [serial, id] of contacts) {
      if (lasting?.has(serial)) continue;
      contacts.delete(serial);
      const gone = this.view.sim !== this.sim || !isSameAgent(this.sim, id, serial);
      if (!this.ended) this.listeners.onLeave?.(thing, id, gone);
    }
    if (contacts.size === 0) this.contacts.delete(thing);
  }
}

/** Tracked objects' puppets are left out. */
function agentsTouching(
  { sim, renderer }: LinkedView<'hidden'>,
  reader: ThingReader,
  fromScene: FromScene,
  thing: Thing,
  species?: SpeciesNames,
): number[] {
  return reader
    .shapes(fromScene, thing, false)
    .filter(isInRange)
    .flatMap((shape) => sim.inShape(shape, species))
    .filter((id) => !renderer.hidden.has(id));
}

function readerOf(view: PlacedView, things: Things, where: string, species?: SpeciesNames): ThingReader {
  const { ObjectLayer, Tilemap } = Phaser.Tilemaps;
  if (
    membersOf(things).some((one) => one instanceof Tilemap || one instanceof ObjectLayer || isTileLayer(one))
  ) {
    throw new TerrariumError(
      `${where}: expected single things, got a map or a layer of one. Give a layer's objects, or make its tiles terrain with addObstacles.`,
    );
  }
  if (species !== undefined) checkSpecies(view.sim, species, where);
  return new ThingReader(view.scene, things, where).check();
}

export function overlap(
  view: LinkedView<'hidden'>,
  things: Touching<Thing>,
  callback: OverlapCallback<Thing> | OverlapListeners<Thing>,
  species?: SpeciesNames,
): Link {
  const reader = readerOf(view, things, 'overlap', species);
  parse(listenersSchema, callback, 'overlap.callback');
  const listeners = typeof callback === 'function' ? { onTouch: callback } : callback;
  return view.links.add(new Overlap(view, reader, listeners, species));
}

export function agentsIn(
  view: LinkedView<'hidden'>,
  things: Touching<Thing>,
  species?: SpeciesNames,
): number[] {
  const reader = readerOf(view, things, 'agentsIn', species);
  const fromScene = fromSceneOf(view);
  if (!fromScene) return [];
  const members = (membersOf(things) as Thing[]).filter((thing) => reader.isActive(thing, false));
  return [...new Set(members.flatMap((thing) => agentsTouching(view, reader, fromScene, thing, species)))];
}
