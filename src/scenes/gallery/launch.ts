import * as Phaser from 'phaser';
import { TerrariumPlugin } from '../../index.js';
import type { Exhibit, Visit } from './exhibit.js';

/** Plays a scene in a game that fills `stage`, and is sharp on a dense screen. */
export function launch(exhibit: Exhibit, stage: HTMLElement, visit: Visit): Phaser.Game {
  const density = Math.min(devicePixelRatio, 2);
  const size = (): [number, number] => [
    Math.max(Math.round(stage.clientWidth * density), 1),
    Math.max(Math.round(stage.clientHeight * density), 1),
  ];
  const [width, height] = size();
  const game = new Phaser.Game({
    parent: stage,
    backgroundColor: '#0d1017',
    banner: false,
    audio: { noAudio: true },
    render: { mipmapFilter: 'LINEAR_MIPMAP_LINEAR' },
    scale: { width, height, zoom: 1 / density },
    plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
  });
  game.scene.add('exhibit', exhibit, true, visit);

  const observer = new ResizeObserver(() => game.scale.resize(...size()));
  game.events.once('ready', () => observer.observe(stage)).once('destroy', () => observer.disconnect());
  return game;
}
