import Phaser from 'phaser';
import { TerrariumPlugin } from 'phaser-terrarium';
import { thirst } from './thirst.js';

const pool = { x: 800, y: 220, radius: 60 };

class Meadow extends Phaser.Scene {
  create(): void {
    this.add.circle(pool.x, pool.y, pool.radius, 0x2a6f97).setDepth(-1);
    const sim = this.terrarium.start(
      {
        seed: 'meadow',
        obstacles: [{ x: 560, y: 0, width: 24, height: 480 }],
        species: {
          deer: {
            count: 200,
            radius: 5,
            behaviour: 'wander',
            thirst: { seconds: 30, pool },
            look: { shape: 'dart', tint: 0xc9a27e, behaviours: { drink: { tint: 0xffe033 } } },
          },
        },
      },
      { features: [thirst] },
    );
    this.terrarium.view.showObstacles();

    const { state } = sim.feature(thirst);
    const label = this.add.text(12, 12, '');
    sim.on('drank', ({ id }) => {
      if (sim.has(id)) sim.flash(id, 0.4);
      label.setText(`${state.drinks} drinks`);
    });
  }
}

new Phaser.Game({
  backgroundColor: '#1d3320',
  scene: Meadow,
  plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
});
