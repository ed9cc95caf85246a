import type { Terrarium } from '../../../index.js';
import type { TraitName } from '../world/traits.js';

/** From the least to the most, as the key in the style sheet shows them. */
const RAMP = [0x3b7bff, 0x74a8ff, 0xb4d2ff, 0xffffff, 0xffe08a, 0xffa63d, 0xff5230];
/** The change in a trait from one colour to the next. */
const STEP = 0.07;

/** Tints each animal by one of its traits. */
export class TraitColours {
  private shown: { sim?: Terrarium; trait?: TraitName } = {};
  /** The youngest animal that has its colour. Traits last for life, so only later ones need one. */
  private lastSerial = 0;

  update(sim: Terrarium, trait?: TraitName): void {
    // A rewound or opened world has the tints that it was saved with.
    const changed = sim !== this.shown.sim || trait !== this.shown.trait;
    if (!changed && !trait) return;
    const coloured = changed ? 0 : this.lastSerial;
    const { serial, species } = sim.components.Identity;
    const pale = sim.species.map(({ look }) => look.variants?.pale);
    this.shown = { sim, trait };
    this.lastSerial = coloured;
    for (const id of sim.ids()) {
      if (serial[id] <= coloured) continue;
      this.lastSerial = Math.max(this.lastSerial, serial[id]);
      const variant = pale[species[id]] ? 'pale' : null;
      if (trait) sim.setLook(id, { tint: colourFor(sim.components.Traits[trait][id]), variant });
      else if (RAMP.includes(sim.lookOf(id).tint as number)) sim.setLook(id, null);
    }
  }
}

function colourFor(value: number): number {
  const step = Math.round((value - 1) / STEP) + (RAMP.length >> 1);
  return RAMP[Math.min(Math.max(step, 0), RAMP.length - 1)];
}
