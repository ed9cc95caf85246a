import Phaser from 'phaser';
import { TerrariumPlugin, type System } from 'phaser-terrarium';

const BANKS = { top: 280, bottom: 480 };

/** Pushes whatever is between the banks downstream, hardest in the middle. */
const current: System = {
  name: 'current',
  update(sim) {
    sim.each('fish', (fish) => {
      const across = (fish.y - BANKS.top) / (BANKS.bottom - BANKS.top);
      if (across > 0 && across < 1) fish.push(8 * across * (1 - across), 0);
    });
  },
};

class Lake extends Phaser.Scene {
  create(): void {
    this.add.rectangle(0, BANKS.top, this.scale.width, BANKS.bottom - BANKS.top, 0x14465e).setOrigin(0);
    const sim = this.terrarium.start({
      seed: 'lake',
      edges: 'wrap',
      species: { fish: { count: 1500, behaviour: 'flock' } },
    });

    // A force counts once `steering` has begun the tick's sum, and until `moving` applies it.
    sim.addSystem(current, { after: 'steering' });
  }
}

new Phaser.Game({
  backgroundColor: '#0a2230',
  scene: Lake,
  plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
});
