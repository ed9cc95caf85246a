import type { DamageEvent, ProjectileEnd, ProjectileEvent } from './combat.js';
import type { OrderEvent } from './orders.js';

export type RemovalCause = 'removed' | 'killed' | 'eaten' | 'starved' | 'aged';

/** Events arrive after the tick, so an id in one may be dead by then. */
export interface TerrariumEvents {
  /** `parent` is 0 unless the agent was born. */
  spawned: { id: number; species: string; x: number; y: number; parent: number };
  removed: { id: number; species: string; x: number; y: number; cause: RemovalCause };
  /** A puppet is caught but not removed, at most once a second. */
  consumed: {
    predator: number;
    prey: number;
    predatorSpecies: string;
    preySpecies: string;
    x: number;
    y: number;
  };
  behaviourChanged: { id: number; species: string; from: string; to: string };
  /** `species` is the new one, as `to` is. */
  speciesChanged: { id: number; species: string; from: string; to: string };
  /** Once for each agent and order. Neither this nor `unreachable` is told of an agent that has died since. */
  arrived: OrderEvent;
  /** In place of `arrived`: it has come as near to its goal as it can, or its quarry is gone. */
  unreachable: OrderEvent;
  /** It has come out of a portal, at (x, y). */
  crossed: { id: number; species: string; portal: number; x: number; y: number };
  /** Its order has gained no ground for five seconds. The order stands. */
  blocked: OrderEvent;
  damaged: DamageEvent;
  /** A projectile has hit an agent. `damaged` follows, if that has health. */
  hit: ProjectileEvent & { id: number; species: string };
  projectileEnded: ProjectileEvent & { cause: ProjectileEnd };
  /** The last event of every tick. `tick` is the number of ticks so far. */
  ticked: { tick: number };
}
