import Phaser from 'phaser';
import { TerrariumPlugin } from 'phaser-terrarium';
import { Farm } from './farm.js';

export const game = new Phaser.Game({
  parent: 'farm',
  width: 512,
  height: 320,
  pixelArt: true,
  scene: Farm,
  physics: { default: 'matter', matter: { gravity: { x: 0, y: 0 } } },
  plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
});
