import type { Terrarium } from '../../api/terrarium.js';
import type { TerrariumView } from '../view.js';
import { checkSpecies, type Hooks, type Keeper, type Link } from './link.js';

export function linksOf(view: TerrariumView): Links {
  return (view.links ??= new Links(view));
}

/** One view's links. The view tells it of each moment, and it tells them. */
export class Links {
  private readonly all = new Map<Hooks, Link>();
  private readonly keepers = new Map<unknown, Keeper>();

  constructor(private readonly view: TerrariumView) {}

  add(hooks: Hooks): Link {
    const link = {
      destroy: (): void => {
        if (this.all.delete(hooks)) hooks.end?.();
      },
    };
    hooks.attach?.();
    this.all.set(hooks, link);
    return link;
  }

  /** The view's one keeper of a kind. Links bring their own, so that a game bundles only those that it uses. */
  keeper<Kind extends Keeper>(Kind: new (view: TerrariumView) => Kind): Kind {
    if (!this.keepers.has(Kind)) this.keepers.set(Kind, new Kind(this.view));
    return this.keepers.get(Kind) as Kind;
  }

  /** Throws if a link could not carry over to this simulation. */
  check(sim: Terrarium): void {
    for (const { species } of this.all.keys()) if (species) checkSpecies(sim, species, 'run, for a link');
  }

  attach(): void {
    for (const keeper of this.keepers.values()) keeper.reset?.();
    for (const hooks of this.all.keys()) hooks.attach?.();
  }

  beforeTicks(ticks: number): void {
    for (const hooks of this.all.keys()) hooks.beforeTicks?.(ticks);
    for (const keeper of this.keepers.values()) keeper.settle();
  }

  afterTick(): void {
    for (const hooks of this.all.keys()) hooks.afterTick?.();
  }

  refresh(): void {
    for (const hooks of this.all.keys()) hooks.refresh?.();
  }

  end(): void {
    for (const link of this.all.values()) link.destroy();
  }
}
