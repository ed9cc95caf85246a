/* eslint-disable @typescript-eslint/explicit-function-return-type, @typescript-eslint/no-unused-vars -- as in the README */
import Phaser from 'phaser';
import { TerrariumPlugin } from 'phaser-terrarium';

class Pond extends Phaser.Scene {
  create() {
    const sim = this.terrarium.start({
      // size defaults to the game's; it steps and draws itself
      seed: 'pond',
      species: {
        minnow: { count: 2000 },
        pike: { count: 8, hunts: ['minnow'] }, // minnows flee whatever hunts them
      },
      life: { cellSize: 8 },
    });
    sim.on('consumed', ({ predator, prey, x, y }) => {
      /* score, splash */
    });
  }
}

new Phaser.Game({
  scene: Pond,
  plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
});
