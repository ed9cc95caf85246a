import type { Point } from '../math/geometry.js';
import type { Look } from './look.js';
import type { SpeciesNames } from './scenario.js';

export interface HealthSettings {
  /** What each agent begins with. Default 100. */
  max?: number;
  /** Seconds for which damage draws it white. Default 0.1. */
  flash?: number;
}

export interface BiteSettings {
  /** Default 10. */
  damage?: number;
  /** Seconds between two bites of one hunter. Default 1. */
  interval?: number;
}

/** One kind of projectile. */
export interface ProjectileSettings {
  /** Pixels a second. Default 400. */
  speed?: number;
  /** Dealt to those that have health. Default 1. */
  damage?: number;
  /** How many it can hit. Default 1. */
  pierce?: number;
  /** The species that it can hit; all, unless given. */
  hits?: SpeciesNames | null;
  /** Default 2. */
  radius?: number;
  /** Pixels that it flies. Default 5,000. */
  range?: number;
  /** Pixels a second: the impulse that it gives along its way. Default 0. */
  knockback?: number;
  /** Degrees a second at which it turns to home. By default it turns at once. */
  turnRate?: number;
  /** The terrains that it ends at. Default `['wall']`. */
  stoppedBy?: readonly string[];
  /** How the plugin draws it. */
  look?: Look;
}

export type ProjectileKind = Readonly<Required<ProjectileSettings>>;

export interface FireOptions extends Pick<ProjectileSettings, 'speed' | 'damage' | 'pierce' | 'range'> {
  /** Where it starts; by default where `by` is. */
  x?: number;
  y?: number;
  /** In a world with depth, one with no `z` hits at every height. */
  z?: number;
  /** A point to fly through, or an agent to home on. */
  towards: Point | { agent: number };
  /** The agent that fires. It is never hit, and is named in the events. */
  by?: number;
}

/** A projectile in flight. */
export interface Projectile extends Readonly<Required<Point>> {
  /** Counts shots from 1, and is never reused. It is no entity id. */
  readonly serial: number;
  readonly kind: string;
  /** Where it was a tick ago, to interpolate from. It may lie across a wrapping edge. */
  readonly previousX: number;
  readonly previousY: number;
  /** The unit vector that it flies along. */
  readonly headingX: number;
  readonly headingY: number;
  readonly headingZ: number;
  /** Pixels a second. */
  readonly speed: number;
}

export interface DamageEvent {
  id: number;
  species: string;
  x: number;
  y: number;
  amount: number;
  /** What is left. */
  health: number;
  /** The agent that dealt it, or 0. */
  by: number;
}

export interface ProjectileEvent {
  /** The projectile's `serial`. */
  projectile: number;
  kind: string;
  /** Where the projectile was at that moment. */
  x: number;
  y: number;
  /** The agent that fired it, or 0 if there is none or it has died. */
  by: number;
}

/** `'spent'`: it has hit as many as it can. */
export type ProjectileEnd = 'spent' | 'wall' | 'edge' | 'range';

/** The simulation's wounds and shots. */
export interface Combat {
  /** Takes health from an agent, flashes it, and kills it at 0. A puppet stays at 0. `by` is the agent to blame. */
  damage(id: number, amount: number, options?: { by?: number }): void;
  /** Gives health back, up to the agent's greatest. */
  heal(id: number, amount: number): void;
  /** `null` for an agent whose species has no `health`. */
  healthOf(id: number): number | null;

  /** Fires one of the scenario's `projectiles`, and returns its serial. It first moves on the next tick. */
  fire(kind: string, options: FireOptions): number;
  /** Those in flight, oldest first. The list and its items change with each tick. */
  readonly projectiles: readonly Projectile[];
  /** The scenario's `projectiles`, with every default filled in. */
  readonly projectileKinds: Readonly<Record<string, ProjectileKind>>;
}
