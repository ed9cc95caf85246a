import type { SpeciesLook } from '../looks/species-look.js';
import type { FrameTable } from '../quads/frame-table.js';
import { QuadBuffer, type QuadRange } from '../quads/quad-buffer.js';
import { QuadObject } from '../quads/quad-object.js';
import { widen, type Box, type Viewport } from '../quads/viewport.js';
import { WebGLQuads } from '../quads/webgl-quads.js';
import { DRAW_ORDER, type DisplayTree } from './display-tree.js';
import type { Split } from './y-sort.js';

/** A species, or a kind of projectile. Each method adds the quads of those that are in a box. */
export interface BatchMember {
  readonly look: SpeciesLook;
  /** Whether Sprites show the living instead. */
  readonly hasSprites: boolean;
  /** How far outside a viewport one may lie and still be seen. */
  margin(zoom: number): number;
  addCorpses?(quads: QuadBuffer, box: Box): void;
  addLiving(quads: QuadBuffer, box: Box, shadows?: QuadBuffer): void;
  addBars?(quads: QuadBuffer, box: Box): void;
}

/** Draws all that lie at one depth: their corpses, then their shadows, then the living, then their bars. */
export class AgentBatch {
  private species: readonly BatchMember[] = [];
  private sorted = false;
  private splits: readonly Split[] = [];
  private readonly quads: QuadBuffer;
  /** The living, before they are sorted or put after their shadows. */
  private readonly living: QuadBuffer;
  private firstLiving = 0;
  /** What the quads were gathered for. */
  private gathered?: Viewport;
  private readonly webgl?: WebGLQuads;
  /** Each draws from one split to the next. Without splits, the first draws everything. */
  private readonly slices: QuadObject[] = [];

  constructor(
    private readonly tree: DisplayTree,
    frames: FrameTable,
    private readonly depth: number | undefined,
  ) {
    this.webgl = WebGLQuads.of(tree.view.scene);
    this.quads = new QuadBuffer(frames);
    this.living = new QuadBuffer(frames);
  }

  /** Says what to draw in this frame. The first of any splits lies above every agent. */
  refresh(species: readonly BatchMember[], sorted: boolean, splits: readonly Split[]): void {
    [this.species, this.sorted, this.splits] = [species, sorted, splits];
    this.gathered = undefined;
    while (this.slices.length > splits.length + 1) this.slices.pop()?.destroy();
    [this.depth, ...splits.map(({ depth }) => depth)].forEach((depth, index) => {
      this.slices[index] ??= new QuadObject(this.tree.view, (viewport) => this.slice(index, viewport));
      this.tree.put(this.slices[index], DRAW_ORDER.agents, depth);
    });
  }

  destroy(): void {
    for (const object of this.slices) object.destroy();
    this.webgl?.release(this.quads);
  }

  /** What lies between the split with this index and the one before. */
  private slice(index: number, viewport: Viewport): QuadRange {
    if (!this.gathered || !isSame(this.gathered, viewport)) this.gather(viewport);
    return { quads: this.quads, from: this.indexAt(index - 1), to: this.indexAt(index) };
  }

  private indexAt(split: number): number {
    if (split < 0) return 0;
    if (split >= this.splits.length) return this.quads.count;
    return split === 0 ? this.firstLiving : this.quads.firstBelow(this.splits[split].y);
  }

  /** Done for each camera, so that what it cannot see costs nothing more. */
  private gather(viewport: Viewport): void {
    const { quads, species, sorted } = this;
    const living = sorted || this.tree.view.sim.depth > 0 ? this.living : quads;
    this.gathered = viewport;
    quads.clear();
    this.living.clear();
    const margins = species.map((renderer) => renderer.margin(viewport.zoom));
    species.forEach((renderer, at) => renderer.addCorpses?.(quads, widen(viewport, margins[at])));
    species.forEach((renderer, at) => {
      if (!renderer.hasSprites) renderer.addLiving(living, widen(viewport, margins[at]), quads);
    });
    this.firstLiving = quads.count;
    const { top, bottom } = widen(viewport, Math.max(0, ...margins));
    if (sorted) quads.appendByY(living, top, bottom);
    else if (living !== quads) quads.append(living);
    species.forEach((renderer, at) => renderer.addBars?.(quads, widen(viewport, margins[at])));
  }
}

/** To within rounding: the view and its proxies come by their matrices in different ways. */
function isSame(one: Viewport, other: Viewport): boolean {
  const across = Math.abs(one.left - other.left) + Math.abs(one.right - other.right);
  const down = Math.abs(one.top - other.top) + Math.abs(one.bottom - other.bottom);
  return (across + down) * one.zoom < 1;
}
