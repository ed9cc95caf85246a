import Phaser from 'phaser';
import { TerrariumPlugin } from 'phaser-terrarium';
import { Siege } from './siege.js';

export const game = new Phaser.Game({
  width: 1024,
  height: 640,
  scene: Siege,
  physics: { default: 'arcade' },
  plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
});
