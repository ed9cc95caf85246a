import type { SpeciesNames } from '../../api/scenario.js';
import type { Point } from '../../math/geometry.js';
import { confine } from '../../space/bounds.js';
import { TerrariumError } from '../../validation/errors.js';
import { transformPoint, transformVector, type Affine } from '../../math/affine.js';
import { fromSceneMatrix, toSceneMatrix } from '../coordinates/placement.js';
import { centreOf, checkPlaced, type Placed } from '../maps/game-objects.js';
import { bodyOf, velocityOfBody } from '../maps/physics-bodies.js';
import { checkSomeSpecies, isSameAgent, speciesOf, type Link } from './link.js';
import type { LinkedView } from './links.js';

export interface Tracking extends Link {
  /** The agent that stands for the Game Object: 0 while the object is inactive. */
  readonly id: number;
  /** How solid agents press on it, if its species is `solid`: a velocity in the scene, in pixels a second. */
  readonly push: Point;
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

const STILL: Point = { x: 0, y: 0 };

/** Keeps a puppet where a Game Object is. */
class Tracker implements Tracking {
  id = 0;
  private serial = 0;
  /** The species that its puppet had when last seen, which the game may have changed. */
  private lastSpecies?: string;
  private last?: Point;
  private unlisten?: () => void;

  constructor(
    private readonly view: LinkedView<'hidden'>,
    private readonly object: Placed,
    readonly species: readonly string[],
  ) {
    view.links.add(this);
  }

  get push(): Point {
    const { view, id } = this;
    if (!isSameAgent(view.sim, id, this.serial)) return { ...STILL };
    return transformVector(toSceneMatrix(view), view.sim.pushOn(id));
  }

  destroy(): void {
    this.view.links.remove(this);
  }

  attach(): void {
    this.forget();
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
    if (!this.object.active || !isSameAgent(sim, this.id, this.serial)) this.leave();
    if (!this.id) this.enter();
    if (ticks === 0 || !this.id) return;
    this.lastSpecies = speciesOf(sim, this.id);
    const fromScene = fromSceneMatrix(this.view, this.object);
    const place = this.locate(fromScene);
    const velocity = place && fromScene ? this.velocity(place, fromScene, ticks / sim.tickRate) : STILL;
    const { x: vx, y: vy } = Math.hypot(velocity.x, velocity.y) < TELEPORT ? velocity : STILL;
    sim.place(this.id, { ...(place && this.intoWorld(place)), vx, vy });
    this.last = place;
  }

  end(): void {
    this.unlisten?.();
    this.leave();
  }

  private enter(): void {
    const { sim, renderer } = this.view;
    if (!this.object.active || !this.object.scene) return;
    const since = sim.species.filter(({ name }) => name === this.lastSpecies).map(({ name }) => name);
    const place = this.intoWorld(this.locate(fromSceneMatrix(this.view, this.object)) ?? STILL);
    this.id = this.view.links.puppets.claim([...this.species, ...since], place);
    this.serial = sim.components.Identity.serial[this.id];
    if (this.id) renderer.hidden.add(this.id);
  }

  private leave(): void {
    if (!this.id) return;
    this.view.links.puppets.remove(this.id, this.serial);
    this.view.renderer.hidden.delete(this.id);
    this.forget();
  }

  private forget(): void {
    this.id = this.serial = 0;
    this.last = undefined;
  }

  /** The object has no place in the simulation while the view is scaled to nothing. */
  private locate(fromScene: Affine | undefined): Point | undefined {
    const place = fromScene && transformPoint(fromScene, centreOf(this.object));
    return place && Number.isFinite(place.x + place.y) ? place : undefined;
  }

  private intoWorld({ x, y }: Point): Point {
    const { sim, seamless } = this.view;
    return { x: confine(x, sim.width, seamless), y: confine(y, sim.height, seamless) };
  }

  /** Physics steps at a rate of its own, so a body's velocity is steadier than its change of place. */
  private velocity(place: Point, fromScene: Affine, seconds: number): Point {
    const body = bodyOf(this.object);
    const velocity = body && velocityOfBody(body, this.view.scene);
    if (velocity) return transformVector(fromScene, velocity);
    const { x, y } = this.last ?? place;
    return { x: (place.x - x) / seconds, y: (place.y - y) / seconds };
  }
}

export function track(view: LinkedView<'hidden'>, gameObject: Placed, species: SpeciesNames): Tracking {
  checkPlaced(gameObject, 'track');
  const { sim } = view;
  const names = checkSomeSpecies(sim, species, 'track');
  if (sim.count() === sim.capacity && view.links.puppets.unclaimedOf(names).length === 0) {
    throw new TerrariumError('track: the world is full. Give the scenario a larger capacity.');
  }
  return new Tracker(view, gameObject, names);
}
