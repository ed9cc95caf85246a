import Phaser from 'phaser';
import { TerrariumScene } from 'phaser-terrarium/scenes';

new Phaser.Game({ scene: TerrariumScene });
document.title = Phaser.VERSION;
