import Phaser from 'phaser';
import { TerrariumPlugin } from 'phaser-terrarium';
import { Skirmish } from './skirmish.js';

export const game = new Phaser.Game({
  parent: 'field',
  width: 1280,
  height: 720,
  scene: Skirmish,
  disableContextMenu: true,
  plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
});
