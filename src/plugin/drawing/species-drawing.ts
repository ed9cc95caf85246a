import type { Point } from '../../api/geometry.js';
import type { Species } from '../../api/scenario.js';
import { interpolate, periodsOf } from '../interpolation.js';
import { dressAgents, dressCorpse } from './dressing.js';
import type { Picture } from './picture.js';
import {
  ALPHA,
  AXIS_X,
  AXIS_Y,
  MOST_ROWS,
  QUAD,
  ROW,
  SMALLEST_FRAME,
  TINT,
  X,
  Y,
  type QuadArrays,
  type Quads,
} from './quads.js';
import { SpeciesLook } from './species-look.js';
import { copiesIn, type Box } from './viewport.js';

/** The settings that a look depends on. Others, such as the destination, may change on every frame. */
const LOOKED_AT = ['look', 'radius', 'speed', 'behaviours', 'hunts'] as const;

/** How far a shadow falls across and down, for each pixel of height. */
const SHADOW_SLANT = { x: 0.12, y: 0.2 };

/** Makes the quads of one species, living and dead. */
export class SpeciesDrawing {
  look: SpeciesLook;
  /** Whether Sprites show the living instead. */
  bound = false;

  constructor(
    private readonly picture: Picture,
    private species: Species,
  ) {
    this.look = new SpeciesLook(picture, species);
  }

  /** Takes up a change to the species' settings. */
  follow(species: Species): void {
    if (LOOKED_AT.every((field) => species[field] === this.species[field])) return;
    this.species = species;
    try {
      this.look = new SpeciesLook(this.picture, species);
    } catch (error) {
      // Throwing here would stop Phaser's loop for good, far from the call that set the look.
      reportError(error);
    }
  }

  /** How far outside a viewport an agent may lie and still be seen. */
  margin(zoom: number): number {
    const { sim, state } = this.picture;
    const { reach, growth } = this.look;
    const largest = state.species[this.species.index].largest.size * this.largestOwnScale();
    const seen = Math.max(reach * largest * Math.max(1, 1 + growth * sim.depth), SMALLEST_FRAME / zoom);
    return seen + SHADOW_SLANT.y * sim.depth;
  }

  addCorpses(quads: Quads, box: Box): void {
    const { picture, look } = this;
    const { projection } = picture.view;
    const corpses = picture.sim.corpses.filter(({ species }) => species === this.species.name);
    for (const copy of corpses.length > 0 ? copiesIn(picture, box) : []) {
      quads.reserve(corpses.length);
      for (const corpse of corpses) {
        const x = projection.getX(corpse.x, corpse.y) + copy.x;
        const y = projection.getY(corpse.x, corpse.y) + copy.y;
        const extra = look.reach * Math.max(0, (corpse.size ?? 1) * (corpse.look?.scale ?? 1) - 1);
        if (Math.max(box.left - x, x - box.right, box.top - y, y - box.bottom) > extra) continue;
        quads.numbers[quads.count * QUAD + X] = x;
        quads.numbers[quads.count * QUAD + Y] = y;
        dressCorpse(picture, look, corpse, quads.numbers, quads.count++ * QUAD);
      }
    }
  }

  /** Adds those in a box to `quads`, and their shadows to `floor`. */
  addLiving(quads: Quads, box: Box, floor?: Quads): void {
    const first = quads.count;
    const ids = this.picture.sim.ids(this.species.name);
    for (const copy of copiesIn(this.picture, box)) {
      // Half of all rows are left for shadows, corpses and frames.
      if (2 * (quads.count + ids.length) < MOST_ROWS * ROW || quads.count === first)
        this.addPlaces(quads, ids, box, copy);
    }
    this.dress(quads, first, floor);
  }

  /** Fills in all but the places of the quads from `first` on. */
  dress(quads: QuadArrays, first: number, floor?: Quads): void {
    dressAgents(this.picture, this.look, quads, first);
    if (this.picture.sim.depth > 0) this.raise(quads, first, this.look.shadow > 0 ? floor : undefined);
  }

  /** The only work that an agent out of sight causes. */
  private addPlaces(quads: Quads, ids: Int32Array, { left, top, right, bottom }: Box, copy: Point): void {
    const { sim, view, hidden, blend } = this.picture;
    const { x, y } = sim.components.Position;
    const { x: oldX, y: oldY } = sim.components.PreviousPosition;
    const { puppet } = sim.components.Identity;
    const [across, down] = periodsOf(sim);
    const { a, b, c, d, e, f } = view.projection;
    const shiftX = e + copy.x;
    const shiftY = f + copy.y;
    // Only a move whose square is longer can have crossed a wrapping edge.
    const leap = (Math.min(sim.width, sim.height) / 2) ** 2;
    const someHidden = hidden.size > 0;
    quads.reserve(ids.length);
    const { numbers, ids: shown } = quads;
    let { count } = quads;
    for (let i = 0; i < ids.length; i++) {
      const id = ids[i];
      const moveX = x[id] - oldX[id];
      const moveY = y[id] - oldY[id];
      let groundX = oldX[id] + moveX * blend;
      let groundY = oldY[id] + moveY * blend;
      if (moveX * moveX + moveY * moveY > leap) {
        groundX = interpolate(oldX[id], x[id], blend, across);
        groundY = interpolate(oldY[id], y[id], blend, down);
      }
      const placeX = a * groundX + c * groundY + shiftX;
      const placeY = b * groundX + d * groundY + shiftY;
      if (placeX < left || placeX > right || placeY < top || placeY > bottom) continue;
      if (someHidden && puppet[id] && hidden.has(id)) continue;
      numbers[count * QUAD + X] = placeX;
      numbers[count * QUAD + Y] = placeY;
      shown[count++] = id;
    }
    quads.count = count;
  }

  /** Shows height, as a larger picture and a shadow that falls away from it. */
  private raise({ numbers, ids, count }: QuadArrays, first: number, floor?: Quads): void {
    const { sim, blend } = this.picture;
    const { growth, shadow } = this.look;
    const [{ z }, { z: oldZ }] = [sim.components.Position, sim.components.PreviousPosition];
    floor?.reserve(count - first);
    for (let i = first, at = first * QUAD; i < count; i++, at += QUAD) {
      const height = interpolate(oldZ[ids[i]], z[ids[i]], blend);
      if (floor) {
        const [shadows, to] = [floor.numbers, floor.count++ * QUAD];
        for (let field = 0; field < QUAD; field++) shadows[to + field] = numbers[at + field];
        shadows[to + X] += SHADOW_SLANT.x * height;
        shadows[to + Y] += SHADOW_SLANT.y * height;
        shadows[to + TINT] = 0;
        shadows[to + ALPHA] *= shadow;
      }
      numbers[at + AXIS_X] *= 1 + growth * height;
      numbers[at + AXIS_Y] *= 1 + growth * height;
    }
  }

  private largestOwnScale(): number {
    const { sim, state } = this.picture;
    if (state.optional.Look.count === 0) return 1;
    const { scale } = state.optional.Look.arrays;
    const ids = sim.ids(this.species.name);
    let largest = 1;
    for (let i = 0; i < ids.length; i++) if (scale[ids[i]] > largest) largest = scale[ids[i]];
    return largest;
  }
}
