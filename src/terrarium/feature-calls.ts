import type { Traits } from '../api/agent.js';
import type { Combat, FireOptions, Projectile, ProjectileKind } from '../api/combat.js';
import type { ContextOf } from '../api/feature.js';
import { damage, heal, health } from '../features/health/health.js';
import { fire } from '../features/projectiles/fire.js';
import { projectiles } from '../features/projectiles/projectiles.js';
import {
  endTimers,
  lastingTraitsOf,
  setTraitsFor,
  timedTraits,
} from '../features/timed-traits/timed-traits.js';
import { between, fields, orNull, parse } from '../validation/schema.js';
import { setTraits } from '../world/agents/commands.js';
import { traitsOf, traitsSchema } from '../world/agents/traits.js';
import { requireAgent } from '../world/lookup.js';
import type { InstalledFeatures } from './features/installed.js';
import { Properties } from './properties.js';

type BuiltIn = typeof health | typeof projectiles | typeof timedTraits;

const timingSchema = fields({ seconds: between(0, 1e6) });
const changesSchema = orNull(traitsSchema);

/** The simulation's methods that hand on to a built-in feature. */
export abstract class FeatureCalls extends Properties implements Combat {
  abstract readonly features: InstalledFeatures;

  damage(id: number, amount: number, options: { by?: number } = {}): void {
    requireAgent(this.state, id, 'damage');
    damage(this.need(health, 'damage'), id, amount, options);
  }
  heal(id: number, amount: number): void {
    requireAgent(this.state, id, 'heal');
    heal(this.need(health, 'heal'), id, amount);
  }
  healthOf(id: number): number | null {
    const { settings } = requireAgent(this.state, id, 'healthOf');
    return (settings.health && this.find(health)?.components.Health.value[id]) ?? null;
  }

  fire(kind: string, options: FireOptions): number {
    return fire(this.need(projectiles, 'fire'), kind, options);
  }
  get projectiles(): readonly Projectile[] {
    return this.find(projectiles)?.state.flying ?? [];
  }
  get projectileKinds(): Readonly<Record<string, ProjectileKind>> {
    return this.find(projectiles)?.kinds ?? {};
  }

  setTraits(id: number, traits: Partial<Traits> | null, options: { seconds?: number } = {}): void {
    const { seconds } = parse(timingSchema, options, 'setTraits: options');
    if (seconds !== undefined) {
      requireAgent(this.state, id, 'setTraits');
      const changes = parse(changesSchema, traits, 'setTraits: traits') ?? { speed: 1, size: 1, sight: 1 };
      return setTraitsFor(this.need(timedTraits, 'setTraits'), id, changes, seconds);
    }
    setTraits(this.state, id, traits);
    const timers = this.find(timedTraits);
    if (timers) endTimers(timers, id, traits);
  }
  lastingTraitsOf(id: number): Traits {
    requireAgent(this.state, id, 'lastingTraitsOf');
    const timers = this.find(timedTraits);
    return timers ? lastingTraitsOf(timers, id) : traitsOf(this.state, id);
  }

  private find<Some extends BuiltIn>(feature: Some): ContextOf<Some> | undefined {
    return this.features.find(feature) as never;
  }
  private need<Some extends BuiltIn>(feature: Some, where: string): ContextOf<Some> {
    return this.features.contextOf(feature, where) as never;
  }
}
