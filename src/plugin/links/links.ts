import type { Terrarium } from '../../api/terrarium.js';
import type { TerrariumView } from '../view.js';
import { checkSpecies, type Hooks, type Link } from './link.js';
import { LinkedObstacles } from './linked-obstacles.js';
import { LinkedPuppets } from './linked-puppets.js';

export function linksOf(view: TerrariumView): Links {
  return (view.links ??= new Links(view));
}

/** One view's links. The view tells it of each moment, and it tells them. */
export class Links {
  private readonly all = new Map<Hooks, Link>();
  private linkedObstacles?: LinkedObstacles;
  private linkedPuppets?: LinkedPuppets;

  constructor(private readonly view: TerrariumView) {}

  get obstacles(): LinkedObstacles {
    return (this.linkedObstacles ??= new LinkedObstacles(this.view.sim));
  }

  get puppets(): LinkedPuppets {
    return (this.linkedPuppets ??= new LinkedPuppets(this.view.sim));
  }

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

  /** Throws if a link could not carry over to this simulation. */
  check(sim: Terrarium): void {
    for (const { species } of this.all.keys()) if (species) checkSpecies(sim, species, 'run, for a link');
  }

  attach(): void {
    this.linkedObstacles = this.linkedPuppets = undefined;
    for (const hooks of this.all.keys()) hooks.attach?.();
  }

  beforeTicks(ticks: number): void {
    for (const hooks of this.all.keys()) hooks.beforeTicks?.(ticks);
    // By now the game has had the rest of a frame to link again what a restored save holds.
    this.linkedObstacles?.removeUnclaimed();
    this.linkedPuppets?.removeUnclaimed();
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
