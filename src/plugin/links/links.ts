import type { Terrarium } from '../../api/terrarium.js';
import type { PlacedView } from '../coordinates/placement.js';
import type { WorldRenderer } from '../drawing/world-renderer.js';
import { checkSpecies, type Link, type LinkHooks } from './link.js';
import { LinkedObstacles } from './linked-obstacles.js';
import { LinkedPuppets } from './linked-puppets.js';

/** What a link needs of its view. `Uses` names the parts of the renderer that it works with. */
export interface LinkedView<Uses extends keyof WorldRenderer = never> extends PlacedView {
  readonly links: Links;
  readonly renderer: Pick<WorldRenderer, Uses>;
}

/** One view's links. The view tells it of each moment, and it tells them. */
export class Links {
  private readonly all = new Map<LinkHooks, Link>();
  private linkedObstacles?: LinkedObstacles;
  private linkedPuppets?: LinkedPuppets;

  constructor(private readonly view: Pick<PlacedView, 'sim'>) {}

  get obstacles(): LinkedObstacles {
    return (this.linkedObstacles ??= new LinkedObstacles(this.view.sim));
  }

  get puppets(): LinkedPuppets {
    return (this.linkedPuppets ??= new LinkedPuppets(this.view.sim));
  }

  add(hooks: LinkHooks): Link {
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
