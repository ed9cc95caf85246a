// Only compiled. A type that had decayed to `any` would leave the expected errors unmet.
import Phaser from 'phaser';
import type { Terrarium } from 'phaser-terrarium';
import { createTerrarium, defineFeature } from 'phaser-terrarium/core';

const rust = defineFeature({
  name: 'rust',
  settings: { rate: 1 },
  components: { Rust: { depth: Uint8Array } },
});

declare module 'phaser-terrarium/core' {
  interface Features {
    rust: typeof rust;
  }
}

export class Typed extends Phaser.Scene {
  create(): Terrarium {
    // @ts-expect-error -- a misspelt field
    this.terrarium.start({ species: { fish: { cuont: 1 } } });
    // @ts-expect-error -- a misspelt event
    this.terrarium.sim.on('eaten', () => undefined);
    // @ts-expect-error -- the view is a Container, whose x is a number
    this.terrarium.view.x = 'left';
    this.terrarium.start({ species: { fish: { rust: { rate: 2 } } } }, { features: [rust] });
    // @ts-expect-error -- a feature's setting of the wrong type
    this.terrarium.sim.configure('fish', { rust: { rate: 'fast' } });
    // @ts-expect-error -- a misspelt field of a feature's component
    this.terrarium.sim.feature(rust).components.Rust.dept[1] = 1;
    return this.terrarium.start(createTerrarium());
  }
}
