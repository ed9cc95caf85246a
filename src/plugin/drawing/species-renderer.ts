import type { Species } from '../../api/scenario.js';
import type { Point } from '../../math/geometry.js';
import { largestSizeOf, optionalComponentsOf } from '../base/core-internals.js';
import { interpolate, periodsOf } from '../base/interpolation.js';
import type { Assets } from '../looks/art.js';
import { SpeciesLook } from '../looks/species-look.js';
import {
  ALPHA,
  AXIS_X,
  AXIS_Y,
  MOST_ROWS,
  STRIDE,
  ROW,
  SMALLEST_FRAME,
  TINT,
  X,
  Y,
  type QuadArrays,
  QuadBuffer,
} from '../quads/quad-buffer.js';
import { copiesIn, type Box } from '../quads/viewport.js';
import type { BatchMember } from './agent-batch.js';
import { applyAgentLooks, applyCorpseLook } from './apply-look.js';
import { Bars } from './bars.js';
import type { RenderState } from './render-state.js';

/** The settings that a look depends on. Others, such as the destination, may change on every frame. */
const LOOKED_AT = ['look', 'radius', 'speed', 'behaviours', 'hunts', 'health'] as const;

/** How far a shadow falls across and down, for each pixel of height. */
const SHADOW_SLANT = { x: 0.12, y: 0.2 };

/** Makes the quads of one species, living and dead. */
export class SpeciesRenderer implements BatchMember {
  look!: SpeciesLook;
  hasSprites = false;
  private bars?: Bars;
  /** Scratch: the places of those that may have a bar. */
  private barred?: QuadBuffer;

  constructor(
    private readonly state: RenderState,
    private readonly assets: Assets,
    private species: Species,
  ) {
    this.dress();
  }

  /** Takes up a change to the species' settings. */
  follow(species: Species): void {
    if (LOOKED_AT.every((field) => species[field] === this.species[field])) return;
    this.species = species;
    try {
      this.dress();
    } catch (error) {
      // Throwing here would stop Phaser's loop for good, far from the call that set the look.
      reportError(error);
    }
  }

  margin(zoom: number): number {
    const { sim } = this.state;
    const { growth } = this.look;
    const reach = Math.max(this.look.reach, this.bars?.reach ?? 0);
    const largest = largestSizeOf(sim, this.species.index) * this.largestOwnScale();
    const seen = Math.max(reach * largest * Math.max(1, 1 + growth * sim.depth), SMALLEST_FRAME / zoom);
    return seen + SHADOW_SLANT.y * sim.depth;
  }

  addCorpses(quads: QuadBuffer, box: Box): void {
    const { state, look } = this;
    const { projection } = state.view;
    const fogs = state.fogsOver();
    const corpses = state.sim.corpses.filter(
      (corpse) => corpse.species === this.species.name && state.isInSight(fogs, corpse),
    );
    for (const copy of corpses.length > 0 ? copiesIn(state.view, box) : []) {
      quads.reserve(corpses.length);
      for (const corpse of corpses) {
        const x = projection.getX(corpse.x, corpse.y) + copy.x;
        const y = projection.getY(corpse.x, corpse.y) + copy.y;
        const extra = look.reach * Math.max(0, (corpse.size ?? 1) * (corpse.look?.scale ?? 1) - 1);
        if (Math.max(box.left - x, x - box.right, box.top - y, y - box.bottom) > extra) continue;
        quads.numbers[quads.count * STRIDE + X] = x;
        quads.numbers[quads.count * STRIDE + Y] = y;
        applyCorpseLook(state, look, corpse, quads.numbers, quads.count++ * STRIDE);
      }
    }
  }

  /** Adds those in a box to `quads`, and their shadows to `shadows`. */
  addLiving(quads: QuadBuffer, box: Box, shadows?: QuadBuffer): void {
    const first = quads.count;
    this.addCopies(quads, box);
    this.applyLook(quads, first, shadows);
  }

  addBars(quads: QuadBuffer, box: Box): void {
    if (!this.bars) return;
    const places = (this.barred ??= new QuadBuffer(quads.table));
    places.clear();
    this.addCopies(places, box);
    this.bars.add(quads, places);
  }

  /** Returns a test of whether an agent is out from under the fog, in this frame. */
  sightTest(): ((id: number) => boolean) | undefined {
    const { state } = this;
    const fogs = state.fogsOver(this.species.name);
    const { x, y } = state.sim.components.Position;
    return fogs.length > 0 ? (id) => state.isInSight(fogs, { x: x[id], y: y[id] }) : undefined;
  }

  /** Fills in all but the places of the quads from `first` on. */
  applyLook(quads: QuadArrays, first: number, shadows?: QuadBuffer): void {
    applyAgentLooks(this.state, this.look, quads, first);
    if (this.state.sim.depth > 0) this.raise(quads, first, this.look.shadow > 0 ? shadows : undefined);
  }

  private dress(): void {
    const { state, assets, species } = this;
    const { bar } = species.look;
    this.look = new SpeciesLook(assets, state.sim, species);
    this.bars = bar ? new Bars(state, assets, species, this.look, bar === true ? {} : bar) : undefined;
  }

  private addCopies(quads: QuadBuffer, box: Box): void {
    const first = quads.count;
    const all = this.state.sim.ids(this.species.name);
    const isInSight = this.sightTest();
    const ids = isInSight ? all.filter(isInSight) : all;
    for (const copy of copiesIn(this.state.view, box)) {
      // Half of all rows are left for shadows, corpses and frames.
      if (2 * (quads.count + ids.length) < MOST_ROWS * ROW || quads.count === first)
        this.addPlaces(quads, ids, box, copy);
    }
  }

  /** The only work that an agent out of sight causes. */
  private addPlaces(
    quads: QuadBuffer,
    ids: Int32Array,
    { left, top, right, bottom }: Box,
    copy: Point,
  ): void {
    const { sim, view, hidden, blend } = this.state;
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
      numbers[count * STRIDE + X] = placeX;
      numbers[count * STRIDE + Y] = placeY;
      shown[count++] = id;
    }
    quads.count = count;
  }

  /** Shows height, as a larger quad and a shadow that falls away from it. */
  private raise({ numbers, ids, count }: QuadArrays, first: number, shadows?: QuadBuffer): void {
    const { sim, blend } = this.state;
    const { growth, shadow } = this.look;
    const [{ z }, { z: oldZ }] = [sim.components.Position, sim.components.PreviousPosition];
    shadows?.reserve(count - first);
    for (let i = first, at = first * STRIDE; i < count; i++, at += STRIDE) {
      const height = interpolate(oldZ[ids[i]], z[ids[i]], blend);
      if (shadows) {
        const [copies, to] = [shadows.numbers, shadows.count++ * STRIDE];
        for (let field = 0; field < STRIDE; field++) copies[to + field] = numbers[at + field];
        copies[to + X] += SHADOW_SLANT.x * height;
        copies[to + Y] += SHADOW_SLANT.y * height;
        copies[to + TINT] = 0;
        copies[to + ALPHA] *= shadow;
      }
      numbers[at + AXIS_X] *= 1 + growth * height;
      numbers[at + AXIS_Y] *= 1 + growth * height;
    }
  }

  private largestOwnScale(): number {
    const { sim } = this.state;
    const { Look } = optionalComponentsOf(sim);
    if (Look.count === 0) return 1;
    const { scale } = Look.arrays;
    const ids = sim.ids(this.species.name);
    let largest = 1;
    for (let i = 0; i < ids.length; i++) if (scale[ids[i]] > largest) largest = scale[ids[i]];
    return largest;
  }
}
