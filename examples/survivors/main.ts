import Phaser from 'phaser';
import { TerrariumPlugin } from 'phaser-terrarium';
import { Hud } from './hud.js';
import { Night } from './night.js';

export const game = new Phaser.Game({
  width: 1280,
  height: 800,
  pixelArt: true,
  scene: [Night, Hud],
  // One finger runs while another casts.
  input: { activePointers: 2 },
  plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
});
