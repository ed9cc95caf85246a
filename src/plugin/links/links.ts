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
  private readonly all = new Set<LinkHooks>();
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
    hooks.attach?.();
    this.all.add(hooks);
    return { destroy: () => this.remove(hooks) };
  }

  remove(hooks: LinkHooks): void {
    if (this.all.delete(hooks)) hooks.end?.();
  }

  /** Throws if a link could not carry over to this simulation. */
  check(sim: Terrarium): void {
    for (const { species } of this.all) if (species) checkSpecies(sim, species, 'run, for a link');
  }

  attach(): void {
    this.linkedObstacles = this.linkedPuppets = undefined;
    for (const hooks of this.all) hooks.attach?.();
  }

  beforeTicks(ticks: number): void {
    for (const hooks of this.all) hooks.beforeTicks?.(ticks);
    // By now the game has had the rest of a frame to link again what a restored save holds.
    this.linkedObstacles?.removeUnclaimed();
    this.linkedPuppets?.removeUnclaimed();
  }

  afterTick(): void {
    for (const hooks of this.all) hooks.afterTick?.();
  }

  refresh(): void {
    for (const hooks of this.all) hooks.refresh?.();
  }

  end(): void {
    for (const hooks of this.all) this.remove(hooks);
  }
}
