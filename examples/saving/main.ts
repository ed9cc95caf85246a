import Phaser from 'phaser';
import { restoreTerrarium, TerrariumPlugin } from 'phaser-terrarium';

const STYLE = { font: '20px system-ui', backgroundColor: '#1d3a2c', padding: { x: 14, y: 8 } };

class Rewind extends Phaser.Scene {
  create(): void {
    this.terrarium.start({
      seed: 'rewind',
      species: { minnow: { count: 1000 }, pike: { count: 6, hunts: ['minnow'] } },
      life: { cellSize: 8 },
    });
    const { view } = this.terrarium;

    // A Uint8Array: it can go into IndexedDB, a file or a request as it is.
    let saved = view.sim.save();

    const status = this.add.text(200, 16, 'Saved tick 0', STYLE);
    const report = (verb: string): void => {
      status.setText(`${verb} tick ${view.sim.tick}, hash ${view.sim.hash()}`);
    };

    this.addButton(16, 'Save', () => {
      saved = view.sim.save();
      report('Saved');
    });
    this.addButton(108, 'Load', () => {
      view.run(restoreTerrarium(saved));
      report('Loaded');
    });
  }

  private addButton(x: number, label: string, press: () => void): void {
    this.add.text(x, 16, label, STYLE).setInteractive({ useHandCursor: true }).on('pointerdown', press);
  }
}

export const game = new Phaser.Game({
  scene: Rewind,
  plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
});
