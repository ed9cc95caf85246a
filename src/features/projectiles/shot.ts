import type { Projectile, ProjectileKind } from '../../api/combat.js';
import type { FeatureContext } from '../../api/feature.js';

/** An id may be reused, so it counts only while its agent has this serial. */
export interface AgentRef {
  id: number;
  serial: number;
}

/** All that is kept of a projectile. */
export type Shot = { -readonly [Field in keyof Projectile]: Projectile[Field] } & {
  /** Whether its height counts. */
  deep: boolean;
  damage: number;
  /** How many more it can hit, and how many more pixels it can fly. */
  pierce: number;
  range: number;
  by: AgentRef | null;
  target: AgentRef | null;
  /** The serials of those that it has hit. */
  struck: number[];
};

export interface Shots {
  fired: number;
  flying: Shot[];
}

export type Context = FeatureContext<
  object,
  Record<never, never>,
  Shots,
  'hit' | 'projectileEnded',
  ProjectileKind
>;

/** The agent's id, or 0 if it is gone. */
export function idOf({ sim }: Context, agent: AgentRef | null): number {
  return agent && sim.has(agent.id) && sim.components.Identity.serial[agent.id] === agent.serial
    ? agent.id
    : 0;
}
