import type Phaser from 'phaser';

const DEPTH = 10;
const STYLE = { font: 'bold 20px system-ui', align: 'center', stroke: '#0d1411', strokeThickness: 5 };

/** What is fixed to the screen: health, the shock wave's charge, the beetles left and a message. */
export class Hud {
  private readonly health: Phaser.GameObjects.Rectangle;
  private readonly charge: Phaser.GameObjects.Rectangle;
  private readonly tally: Phaser.GameObjects.Text;
  private readonly message: Phaser.GameObjects.Text;

  constructor({ add, scale }: Phaser.Scene) {
    const backing = add.rectangle(12, 12, 208, 34, 0x0d1411, 0.8).setOrigin(0);
    this.health = add.rectangle(16, 16, 200, 14, 0x7be08a).setOrigin(0);
    this.charge = add.rectangle(16, 34, 200, 8, 0x6ff3ff).setOrigin(0);
    this.tally = add.text(scale.width - 14, 12, '', STYLE).setOrigin(1, 0);
    this.message = add
      .text(scale.width / 2, scale.height / 4, '', STYLE)
      .setOrigin(0.5)
      .setFontSize(26);
    for (const part of [backing, this.health, this.charge, this.tally, this.message]) {
      part.setScrollFactor(0).setDepth(DEPTH);
    }
  }

  /** `health` and `charge` run from 0 to 1. */
  show(health: number, charge: number, beetles: number): void {
    this.health.scaleX = health;
    this.charge.setScale(charge, 1).setAlpha(charge < 1 ? 0.4 : 1);
    this.tally.setText(`Beetles: ${beetles.toLocaleString('en-GB')}`);
  }

  say(...lines: string[]): void {
    this.message.setText(lines);
  }
}
