import type { Point } from '../../api/geometry.js';
import { TerrariumError } from '../../validation/errors.js';
import type { TerrariumView } from '../view.js';
import { arcadeBodyOf, centreOf, checkPlaced, transformPoint, type Placed } from './game-objects.js';
import { ledgerOf } from './ledger.js';
import { checkSpecies, type Keeper, type Link } from './link.js';
import { linksOf } from './links.js';

export interface Tracking extends Link {
  /** The agent that stands for the Game Object: 0 while the object is inactive. */
  readonly id: number;
}

/** The view's `caught` event. */
export interface Caught {
  gameObject: Placed;
  predator: number;
  predatorSpecies: string;
  x: number;
  y: number;
}

/** Pixels a second. An object that seems faster than this was put somewhere else, and did not travel. */
const TELEPORT = 5000;

/** Keeps a puppet where a Game Object is. */
class Tracker implements Tracking {
  id = 0;
  serial = 0;
  private last?: Point;
  private unlisten?: () => void;
  private readonly link: Link;

  constructor(
    private readonly view: TerrariumView,
    private readonly object: Placed,
    readonly species: string,
    private readonly trackers: Trackers,
  ) {
    const { sim } = view;
    if (sim.count() === sim.capacity && trackers.spare(species).length === 0) {
      throw new TerrariumError('track: the world is full. Give the scenario a larger capacity.');
    }
    this.link = linksOf(view).add(this);
    trackers.all.add(this);
  }

  destroy(): void {
    this.link.destroy();
  }

  attach(): void {
    this.last = undefined;
    this.unlisten?.();
    this.enter();
    this.unlisten = this.view.sim.on('consumed', ({ prey, predator, predatorSpecies, x, y }) => {
      const caught: Caught = { gameObject: this.object, predator, predatorSpecies, x, y };
      if (prey === this.id) this.view.emit('caught', caught);
    });
  }

  beforeTicks(ticks: number): void {
    const { sim } = this.view;
    if (!this.object.scene) return this.destroy();
    if (!this.object.active || !this.isPresent()) this.leave();
    if (!this.id) this.enter();
    if (ticks === 0 || !this.id) return;
    const place = this.place();
    const [vx, vy] = this.velocity(place, ticks / sim.tickRate);
    sim.place(this.id, Math.hypot(vx, vy) < TELEPORT ? { ...place, vx, vy } : { ...place, vx: 0, vy: 0 });
    this.last = place;
  }

  end(): void {
    this.unlisten?.();
    this.leave();
    this.trackers.all.delete(this);
  }

  private isPresent(): boolean {
    const { sim } = this.view;
    return sim.has(this.id) && sim.components.Identity.serial[this.id] === this.serial;
  }

  /** Takes over the oldest puppet that a restored save holds for this species, or spawns one. */
  private enter(): void {
    const { sim, picture } = this.view;
    if (!this.object.active) return;
    const [saved] = this.trackers.spare(this.species);
    if (!saved && sim.count() === sim.capacity) return;
    this.id = saved ?? sim.spawn(this.species, { ...this.place(), vx: 0, vy: 0, puppet: true });
    this.serial = sim.components.Identity.serial[this.id];
    if (!saved) ledgerOf(sim).puppets.push(this.serial);
    picture.hidden.add(this.id);
  }

  private leave(): void {
    if (!this.id) return;
    const { sim, picture } = this.view;
    const ledger = ledgerOf(sim);
    if (this.isPresent()) sim.remove(this.id);
    ledger.puppets = ledger.puppets.filter((serial) => serial !== this.serial);
    picture.hidden.delete(this.id);
    this.id = this.serial = 0;
    this.last = undefined;
  }

  private place(): Point {
    const { width, height } = this.view.sim;
    const centre = centreOf(this.object);
    const { x, y } = transformPoint(this.view.fromScene(), centre.x, centre.y);
    return { x: Math.max(0, Math.min(width, x)), y: Math.max(0, Math.min(height, y)) };
  }

  /** Arcade steps at a rate of its own, so a body's velocity is steadier than its change of place. */
  private velocity(place: Point, seconds: number): [number, number] {
    const body = arcadeBodyOf(this.object);
    if (body && 'speed' in body && body.speed > 0) {
      const { a, b, c, d } = this.view.fromScene();
      const { x, y } = body.velocity;
      return [a * x + c * y, b * x + d * y];
    }
    const { x, y } = this.last ?? place;
    return [(place.x - x) / seconds, (place.y - y) / seconds];
  }
}

/** The Game Objects that one view tracks. */
class Trackers implements Keeper {
  readonly all = new Set<Tracker>();

  constructor(private readonly view: TerrariumView) {}

  /** Forgets the puppets of the simulation that has just been replaced. */
  reset(): void {
    for (const tracker of this.all) tracker.id = tracker.serial = 0;
  }

  /** The puppets that a restored save holds for Game Objects, and that no object has taken over. */
  spare(species?: string): number[] {
    const { sim } = this.view;
    const { serial } = sim.components.Identity;
    const serials = new Set(ledgerOf(sim).puppets);
    for (const tracker of this.all) serials.delete(tracker.serial);
    return serials.size === 0 ? [] : sim.agents(species).filter((id) => serials.has(serial[id]));
  }

  /** Removes spare puppets, once the game has had the rest of a frame to track its objects again. */
  settle(): void {
    const { sim } = this.view;
    if (this.all.size === 0 || ledgerOf(sim).puppets.length === 0) return;
    for (const id of this.spare()) sim.remove(id);
    ledgerOf(sim).puppets = [...this.all].map(({ serial }) => serial).filter(Boolean);
  }
}

/** Has agents take a Game Object for a member of a species. The view emits `caught` when one catches it. */
export function track(view: TerrariumView, gameObject: Placed, species: string): Tracking {
  checkPlaced(gameObject, 'track');
  checkSpecies(view.sim, species, 'track');
  return new Tracker(view, gameObject, species, linksOf(view).keeper(Trackers));
}
