// Only compiled. A type that had decayed to `any` would leave the expected errors unmet.
import Phaser from 'phaser';
import type { Terrarium } from 'phaser-terrarium';
import { createTerrarium } from 'phaser-terrarium/core';

export class Typed extends Phaser.Scene {
  create(): Terrarium {
    // @ts-expect-error -- a misspelt field
    this.terrarium.start({ species: { fish: { cuont: 1 } } });
    // @ts-expect-error -- a misspelt event
    this.terrarium.sim.on('eaten', () => undefined);
    // @ts-expect-error -- the view is a Container, whose x is a number
    this.terrarium.view.x = 'left';
    return this.terrarium.start(createTerrarium());
  }
}
