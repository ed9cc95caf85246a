import type { Ground } from '../space/ground.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';

/** Clearances, in pixels: of a point, and the least that an agent keeps even when it squeezes. */
const POINT = 1 / 8;
const LEAST = 1;
/** Pixels taken off a clearance, so that a body passes a gap of just its own width. */
const PLAY = 1 / 256;
/** Cells. A gap of about one is sure to have a row of them through it. */
const CELLULAR = 0.45;

/** What a path must suit. It is reused. */
export class Footprint {
  ground: Ground;
  /** Pixels to keep from all that is forbidden. */
  clearance = 0.5;
  /** The same, before it squeezed. */
  full = 0.5;
  solid = false;
  /** Set this to the size trait, then call `become`. */
  size = 0.5;

  constructor(private readonly world: World) {
    this.ground = world.obstacles;
  }

  /** With no species it is a point, which only walls stop. */
  become(species?: SpeciesState): void {
    const { obstacles, lattice } = this.world;
    this.ground = species ? species.ground : obstacles;
    this.solid = species ? species.settings.solid : false;
    this.clearance = this.full = POINT;
    if (!species) return;
    const least = species.cellular ? Math.max(CELLULAR * lattice.pitchX, LEAST) : LEAST;
    this.roundSize();
    this.clearance = this.full =
      Math.floor(Math.max(species.settings.radius * this.size, least) * 1024) / 1024 - PLAY;
  }

  get canSqueeze(): boolean {
    return !this.solid && this.clearance > LEAST;
  }

  /** Gives up its clearance, if it can. */
  squeeze(): boolean {
    if (!this.canSqueeze) return false;
    this.clearance = LEAST - PLAY;
    return true;
  }

  unsqueeze(): void {
    this.clearance = this.full;
  }

  /** Rounds the size up to one of four steps in each doubling, since each needs a mesh. */
  private roundSize(): void {
    let step = 1 / 4;
    while (this.size > 8 * step) step *= 2;
    while (this.size < 4 * step && step > 1 / 64) step /= 2;
    this.size = Math.ceil(this.size / step) * step;
  }
}
