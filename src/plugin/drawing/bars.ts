import type { ComponentField } from '../../api/feature.js';
import type { Bar } from '../../api/look.js';
import type { Species } from '../../api/scenario.js';
import { unknownName } from '../../validation/errors.js';
import { colourNumber } from '../../world/agents/look-colours.js';
import { fieldsOf, optionalComponentsOf } from '../base/core-internals.js';
import type { Assets } from '../looks/art.js';
import type { SpeciesLook } from '../looks/species-look.js';
import type { TableFrame } from '../quads/frame-table.js';
import { ALPHA, AXIS_X, AXIS_Y, FLAGS, flagsOf, FRAME, STRIDE, TINT, X, Y } from '../quads/quad-buffer.js';
import type { QuadBuffer } from '../quads/quad-buffer.js';
import { blankCanvas, LINEAR, upload } from '../quads/textures.js';
import type { RenderState } from './render-state.js';

/** A bar has a frame for each of this many steps of fullness, and one for empty. */
const STEPS = 32;
/** Pixels of the texture: the length of a full bar, and the dark border round it. */
const LENGTH = 2 * STEPS;
const BORDER = 2;

/** Draws a look's `bar` over each agent of a species, as one quad. */
export class Bars {
  /** Pixels from an agent's place that its bar does not reach beyond, at a size of 1. */
  readonly reach: number;
  private readonly frames: TableFrame[];
  private readonly scale: number;
  private readonly lift: number;
  private reported = false;

  constructor(
    private readonly state: RenderState,
    assets: Assets,
    private readonly species: Species,
    look: SpeciesLook,
    private readonly bar: Bar,
  ) {
    const { width = Math.max(2.5 * species.radius, 12), height = Math.max(width / 7, 2.5) } = bar;
    const { facings, scale, rotates } = look.usual.standing[0];
    const [frame] = facings[0].frames;
    const top = frame.builtIn ? 1.6 * species.radius : (rotates ? frame.reach : -frame.box[1]) * scale;
    this.scale = width / (LENGTH + 2 * BORDER);
    this.frames = barFrames(assets, Math.min(Math.max(Math.round(height / this.scale), 3 * BORDER), 56));
    this.lift = bar.offset ?? top + height;
    this.reach = Math.abs(this.lift) + width;
  }

  /** `places` holds the agents that are in sight. */
  add(quads: QuadBuffer, places: QuadBuffer): void {
    const {
      value = 'Health.value',
      max = value === 'Health.value' ? 'Health.max' : 1,
      colour,
      always,
    } = this.bar;
    const values = places.count > 0 && this.field('value', value);
    const maxima = values && (typeof max === 'number' ? max : this.field('max', max));
    if (!values || !maxima) return;
    const { Traits } = optionalComponentsOf(this.state.sim);
    quads.reserve(places.count);
    const { numbers } = quads;
    for (let i = 0; i < places.count; i++) {
      const id = places.ids[i];
      const most = typeof maxima === 'number' ? maxima : maxima.values[id * maxima.width];
      const share = Math.min(Math.max(values.values[id * values.width] / most || 0, 0), 1);
      if (share === 1 && !always) continue;
      const size = Traits.has(id) ? Traits.arrays.size[id] : 1;
      const frame = this.frames[Math.ceil(share * STEPS)];
      const at = quads.count++ * STRIDE;
      numbers[at + X] = places.numbers[i * STRIDE + X];
      numbers[at + Y] = places.numbers[i * STRIDE + Y] - this.lift * size;
      numbers[at + AXIS_X] = this.scale * size;
      numbers[at + AXIS_Y] = 0;
      numbers[at + FRAME] = frame.index;
      numbers[at + FLAGS] = flagsOf(frame, false);
      numbers[at + TINT] = colourNumber(
        colour ?? (share > 0.6 ? 0x6fdc5a : share > 0.3 ? 0xf5c542 : 0xf0503c),
      );
      numbers[at + ALPHA] = 1;
    }
  }

  /** Looked up on each frame, since a game registers its components after it has started the view. */
  private field(setting: string, name: string): ComponentField | undefined {
    const fields = fieldsOf(this.state.sim, !!this.species.health);
    if (fields.has(name) || this.reported) return fields.get(name);
    this.reported = true;
    const where = `species.${this.species.name}.look.bar.${setting}`;
    // Throwing here would stop Phaser's loop for good.
    reportError(unknownName(where, 'field of a component', name, fields.keys()));
  }
}

/** In white, for a tint to colour. `height` is in pixels of the texture. */
function barFrames({ textures, frames }: Assets, height: number): TableFrame[] {
  const name = `bars ${height}`;
  // A clear pixel round each frame keeps the next from bleeding into it.
  const [width, pitch] = [LENGTH + 2 * BORDER, height + 2];
  const steps = Array.from({ length: STEPS + 1 }, (_, step) => step);
  let texture = textures.find(name);
  if (!texture) {
    const context = blankCanvas(width + 2, pitch * steps.length);
    for (const step of textures.headless ? [] : steps) {
      context.fillStyle = '#181818d0';
      context.fillRect(1, step * pitch + 1, width, height);
      context.fillStyle = '#fff';
      context.fillRect(1 + BORDER, step * pitch + 1 + BORDER, (LENGTH * step) / STEPS, height - 2 * BORDER);
    }
    const base = textures.add(name, context.canvas);
    upload(base, context.canvas, LINEAR, LINEAR);
    texture = base.texture;
    for (const step of steps) texture.add(step, 0, 1, step * pitch + 1, width, height);
  }
  return steps.map((step) => frames.obtain(texture.get(`${step}`), false));
}
