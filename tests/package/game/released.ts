// A game written for the first release, with its functions and `extras`. It must keep compiling and running unchanged.
import Phaser from 'phaser';
import {
  addObstacles,
  configure,
  extras,
  impulse,
  nearest,
  overlap,
  positionOf,
  showObstacles,
  TerrariumPlugin,
  track,
} from 'phaser-terrarium';

class Night extends Phaser.Scene {
  create(): void {
    const moth = { count: 2000, behaviour: 'seek', params: { seek: { target: 'lamp' } } };
    const sim = this.terrarium.start({ seed: 1, species: { moth, lamp: { count: 0 } } }, { extras });
    const { view } = this.terrarium;
    const lamp = this.add.rectangle(400, 300, 40, 40, 0xffffaa);
    track(view, lamp, 'lamp');
    addObstacles(view, this.add.rectangle(200, 200, 80, 80, 0x888888));
    showObstacles(view);
    overlap(view, lamp, () => undefined, 'moth');
    configure(sim, 'moth', { speed: 200 });
    const id = nearest(sim, { x: 600, y: 500 }, { species: 'moth' });
    impulse(sim, id, { x: 50, y: 0 });
    document.title = String(positionOf(view, id).x > 500);
  }
}

new Phaser.Game({
  scene: Night,
  plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
});
