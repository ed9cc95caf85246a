import { RANK } from './parts.js';
import type { Picture } from './picture.js';
import { QuadObject } from './quad-object.js';
import { Quads, type QuadRange } from './quads.js';
import type { SpeciesDrawing } from './species-drawing.js';
import { widen, type Viewport } from './viewport.js';

/** Where a crowd is cut for a Game Object to be drawn among it: a y in the view's coordinates, and the next depth. */
export interface Cut {
  y: number;
  depth: number;
}

/** Draws all the species that lie at one depth: their corpses, then their shadows, then the living. */
export class Crowd {
  private species: readonly SpeciesDrawing[] = [];
  private sorted = false;
  private cuts: readonly Cut[] = [];
  private readonly quads: Quads;
  /** The living, before they are sorted or put after their shadows. */
  private readonly living: Quads;
  private firstLiving = 0;
  /** What the quads were gathered for. */
  private gathered?: Viewport;
  private readonly whole: QuadObject;
  /** Each draws the living from one cut to the next. */
  private readonly bands: QuadObject[] = [];

  constructor(
    private readonly picture: Picture,
    depth: number | undefined,
  ) {
    this.quads = new Quads(picture.frames);
    this.living = new Quads(picture.frames);
    this.whole = new QuadObject(picture, (viewport) => this.band(-1, viewport));
    picture.parts.put(this.whole, RANK.agents, depth);
  }

  /** Says what to draw in this frame. The first of any cuts lies above every agent. */
  refresh(species: readonly SpeciesDrawing[], sorted: boolean, cuts: readonly Cut[]): void {
    [this.species, this.sorted, this.cuts] = [species, sorted, cuts];
    this.gathered = undefined;
    while (this.bands.length > cuts.length) this.bands.pop()?.destroy();
    cuts.forEach(({ depth }, index) => {
      this.bands[index] ??= new QuadObject(this.picture, (viewport) => this.band(index, viewport));
      this.picture.parts.put(this.bands[index], RANK.agents, depth);
    });
  }

  destroy(): void {
    for (const object of [this.whole, ...this.bands]) object.destroy();
    this.picture.webgl?.release(this.quads);
  }

  /** What lies after the cut with this index, or for -1 before the first. */
  private band(index: number, viewport: Viewport): QuadRange {
    if (!this.gathered || !isSame(this.gathered, viewport)) this.gather(viewport);
    return { quads: this.quads, from: this.indexAt(index), to: this.indexAt(index + 1) };
  }

  private indexAt(cut: number): number {
    if (cut < 0) return 0;
    if (cut >= this.cuts.length) return this.quads.count;
    return cut === 0 ? this.firstLiving : this.quads.firstBelow(this.cuts[cut].y);
  }

  /** Done for each camera, so that what it cannot see costs nothing more. */
  private gather(viewport: Viewport): void {
    const { quads, species, sorted } = this;
    const living = sorted || this.picture.sim.depth > 0 ? this.living : quads;
    this.gathered = viewport;
    quads.clear();
    this.living.clear();
    const margins = species.map((drawing) => drawing.margin(viewport.zoom));
    species.forEach((drawing, at) => drawing.addCorpses(quads, widen(viewport, margins[at])));
    species.forEach((drawing, at) => {
      if (!drawing.bound) drawing.addLiving(living, widen(viewport, margins[at]), quads);
    });
    this.firstLiving = quads.count;
    const { top, bottom } = widen(viewport, Math.max(0, ...margins));
    if (sorted) quads.appendByY(living, top, bottom);
    else if (living !== quads) quads.append(living);
  }
}

/** To within rounding: the view and its stand-ins come by their matrices in different ways. */
function isSame(one: Viewport, other: Viewport): boolean {
  const across = Math.abs(one.left - other.left) + Math.abs(one.right - other.right);
  const down = Math.abs(one.top - other.top) + Math.abs(one.bottom - other.bottom);
  return (across + down) * one.zoom < 1;
}
