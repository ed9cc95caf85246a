import Phaser from 'phaser';
import type { Night } from './night.js';

const STYLE = {
  font: 'bold 26px monospace',
  align: 'center',
  color: '#f4f0e0',
  stroke: '#14101f',
  strokeThickness: 7,
};
const BUTTON = { inset: 100, radius: 64 };

const MESSAGES = {
  waiting:
    'Hold out until dawn\n\nRun with the keys, or hold the pointer down\nSpace or the button freezes the horde\n\nPress or tap to begin',
  playing: '',
  won: 'Dawn!\n\nPress or tap to play again',
  lost: 'Overrun\n\nPress or tap to play again',
};

/** What is fixed to the screen. It is a scene of its own, so that the night's camera does not zoom it. */
export class Hud extends Phaser.Scene {
  private night!: Night;
  private gloom!: Phaser.GameObjects.Image;
  private bars!: Phaser.GameObjects.Graphics;
  private texts!: Record<'level' | 'clock' | 'tally' | 'message', Phaser.GameObjects.Text>;
  /** Milliseconds since the game ended. A key that was still being pressed must not restart it. */
  private overFor = 0;

  constructor() {
    super('hud');
  }

  create(night: Night): void {
    const { width, height } = this.scale;
    const text = (x: number, y: number, originX: number, words = ''): Phaser.GameObjects.Text =>
      this.add.text(x, y, words, STYLE).setOrigin(originX, 0.5);
    this.night = night;
    this.gloom = this.add.image(width / 2, height / 2, 'gloom').setDisplaySize(1.4 * width, 1.4 * height);
    this.bars = this.add.graphics();
    this.texts = {
      level: text(20, 46, 0),
      clock: text(width / 2, 50, 0.5).setFontSize(40),
      tally: text(width - 20, 46, 1),
      message: text(width / 2, height / 2 - 170, 0.5),
    };
    const button = text(width - BUTTON.inset, height - BUTTON.inset, 0.5, 'Frost').setPadding(30, 50);
    button.setInteractive().on('pointerdown', () => night.castFrost());
    this.input.on('pointerdown', () => this.proceed());
    this.input.keyboard?.on('keydown-SPACE', () => night.castFrost()).on('keydown', () => this.proceed());
  }

  override update(_time: number, delta: number): void {
    const { width, height } = this.scale;
    const { stage, health, frost, level, progress, secondsLeft, foes, kills } = this.night.status;
    const seconds = Math.ceil(secondsLeft);
    this.overFor = stage === 'won' || stage === 'lost' ? this.overFor + delta : 0;
    this.gloom.setVisible(stage !== 'won');
    this.texts.level.setText(`Level ${level}`);
    this.texts.clock.setText(
      stage === 'playing' ? `${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, '0')}` : '',
    );
    this.texts.tally.setText(`${foes} risen  ${kills} slain`);
    this.texts.message.setText(MESSAGES[stage]);

    this.bars.clear();
    this.bar(0, 0, width, 18, progress, 0xffd24a);
    this.bar(width / 2 - 24, height / 2 + 10, 48, 10, health, 0xf04e4e);
    const [x, y] = [width - BUTTON.inset, height - BUTTON.inset];
    this.bars.fillStyle(0x14101f, 0.8).fillCircle(x, y, BUTTON.radius);
    this.bars.fillStyle(0x62a8e8, frost < 1 ? 0.5 : 1).fillCircle(x, y, (BUTTON.radius - 5) * frost);
  }

  private bar(x: number, y: number, width: number, height: number, share: number, colour: number): void {
    this.bars.fillStyle(0x14101f).fillRect(x, y, width, height);
    this.bars.fillStyle(colour).fillRect(x + 2, y + 2, (width - 4) * share, height - 4);
  }

  private proceed(): void {
    if (this.night.status.stage === 'waiting') this.night.begin();
    else if (this.overFor > 1000) this.night.scene.restart();
  }
}
