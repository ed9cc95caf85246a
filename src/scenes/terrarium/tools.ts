import acorn from '../../../assets/patterns/acorn.rle?raw';
import gliderGun from '../../../assets/patterns/glider-gun.rle?raw';
import glider from '../../../assets/patterns/glider.rle?raw';
import spaceship from '../../../assets/patterns/lightweight-spaceship.rle?raw';
import pulsar from '../../../assets/patterns/pulsar.rle?raw';
import { REACH } from './world/inputs.js';

export type ToolName = 'look' | 'add' | 'sow' | 'wall' | 'erase' | 'lure' | 'scare' | 'play' | 'paint';

export interface Tool {
  label: string;
  hint: string;
  /** World pixels that it affects. */
  reach?: number;
  /** World pixels between uses along a drag. Without it, the tool acts on a tap and a drag pans. */
  stride?: number;
}

/** In the order of their number keys. */
export const TOOLS: Readonly<Record<ToolName, Tool>> = {
  look: { label: 'Look', hint: 'Drag to pan, scroll or pinch to zoom, and tap an animal to follow it.' },
  add: { label: 'Add', hint: 'Tap or drag to add animals.', reach: REACH.add, stride: 70 },
  sow: { label: 'Sow', hint: 'Sow weed for the grazers, or a Life pattern.', reach: REACH.sow, stride: 50 },
  wall: { label: 'Wall', hint: 'Drag to lay stones.', reach: REACH.wall, stride: 20 },
  erase: { label: 'Erase', hint: 'Drag over stones to lift them.', reach: REACH.erase, stride: 20 },
  lure: { label: 'Lure', hint: 'Tap or drag to lead the animals nearby.', reach: REACH.lure, stride: 15 },
  scare: { label: 'Scare', hint: 'Tap to make a splash.', reach: REACH.scare, stride: 120 },
  play: { label: 'Play', hint: 'Tap an animal to become it. Eat, breed and stay alive.' },
  paint: {
    label: 'Paint',
    hint: 'Drag to lay terrain. Hunters cannot enter reeds, nor fish the shore.',
    reach: REACH.paint,
    stride: 36,
  },
};

/** What can be sown, by name. `Weed` is a random scatter. */
export const SEEDS: Readonly<Record<string, string | null>> = {
  Weed: null,
  Glider: glider,
  'Glider gun': gliderGun,
  Spaceship: spaceship,
  Pulsar: pulsar,
  Acorn: acorn,
};
