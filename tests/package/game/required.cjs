const Phaser = require('phaser');
const { query } = require('bitecs');
const { TerrariumPlugin } = require('phaser-terrarium');
const { TerrariumScene } = require('phaser-terrarium/scenes');

class Pond extends Phaser.Scene {
  create() {
    const sim = this.terrarium.start({ species: { minnow: { count: 2000 } } });
    if (!(this.terrarium.view instanceof Phaser.GameObjects.Container)) throw new Error('Another Phaser.');
    if (query(sim.world, [sim.components.Position]).length !== 2000) throw new Error('Another bitECS.');
  }
}

new Phaser.Game({
  scene: location.search === '?terrarium' ? TerrariumScene : Pond,
  plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
});
