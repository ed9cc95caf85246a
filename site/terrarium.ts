// Plays TerrariumScene in a game that fills the window, and is sharp on a dense screen.
import * as Phaser from 'phaser';
import { TerrariumScene, type TerrariumSceneData } from '../src/scenes/index.js';

const stage = document.getElementById('stage') as HTMLElement;
const density = Math.min(devicePixelRatio, 2);
const size = (): [number, number] => [
  Math.max(Math.round(stage.clientWidth * density), 1),
  Math.max(Math.round(stage.clientHeight * density), 1),
];

const [width, height] = size();
export const game = new Phaser.Game({
  parent: stage,
  backgroundColor: '#06171d',
  banner: false,
  audio: { noAudio: true },
  scale: { width, height, zoom: 1 / density },
});
game.scene.add('TerrariumScene', TerrariumScene, true, {
  gallery: './gallery/',
} satisfies TerrariumSceneData);
game.events.once('ready', () => new ResizeObserver(() => game.scale.resize(...size())).observe(stage));
