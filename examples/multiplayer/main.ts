import { Client, type Room } from '@colyseus/sdk';
import Phaser from 'phaser';
import { createMirror, TerrariumPlugin } from 'phaser-terrarium';
import { FIELD, PORT, scenario, SEATS, type Order, type Players } from './scenario.js';

/** Pixels from a dog within which a click picks it. */
const REACH = 12;

export class Field extends Phaser.Scene {
  readonly mirror = createMirror(scenario);
  room?: Room;
  seat = -1;
  /** The one dog that the next order is for, or 0 for all. */
  private picked = 0;
  private marks!: Phaser.GameObjects.Graphics;
  private status!: Phaser.GameObjects.Text;
  private pens: Phaser.GameObjects.Arc[] = [];
  private scores: Phaser.GameObjects.Text[] = [];

  create(): void {
    const style = { fontFamily: 'system-ui, sans-serif', fontSize: 22 };
    this.pens = SEATS.map(({ pen, colour }) =>
      this.add.circle(pen.x, pen.y, pen.radius, colour, 0.15).setStrokeStyle(2, colour).setVisible(false),
    );
    this.scores = SEATS.map(({ pen }) => this.add.text(pen.x, pen.y, '', style).setOrigin(0.5));
    this.terrarium.start(this.mirror);
    this.terrarium.view.showObstacles();
    this.marks = this.add.graphics();
    this.status = this.add.text(FIELD.width / 2, FIELD.height / 2, 'Joining…', {
      ...style,
      backgroundColor: '#000a',
    });
    this.status.setOrigin(0.5);

    this.mirror.on('removed', ({ x, y }) => {
      const puff = this.add.circle(x, y, 4, 0xffffff);
      this.tweens.add({ targets: puff, scale: 4, alpha: 0, duration: 400, onComplete: () => puff.destroy() });
    });
    this.input.on('pointerdown', (pointer: Phaser.Input.Pointer) => this.press(pointer));
    this.join().catch(() => this.say('No server answers. Start one with: npm run multiplayer'));
  }

  override update(): void {
    this.marks.clear().lineStyle(1.5, 0xffffff, 0.8);
    for (const id of this.chosenDogs()) {
      const { x, y } = this.terrarium.view.positionOf(id);
      this.marks.strokeCircle(x, y, REACH);
    }
  }

  private async join(): Promise<void> {
    const port = Number(new URLSearchParams(location.search).get('port') ?? PORT);
    const room = (this.room = await new Client(
      `${location.protocol}//${location.hostname}:${port}`,
    ).joinOrCreate('field'));
    room.reconnection.minUptime = 0;
    room.onMessage('world', (bytes: Uint8Array) => this.mirror.apply(bytes));
    room.onMessage('players', (players: Players) => this.showPlayers(players, room.sessionId));
    room.onDrop(() => this.say('Reconnecting…'));
    room.onReconnect(() => this.say(''));
    room.onLeave(() => this.say('Disconnected. Reload to join again.'));
    this.say('');
  }

  private showPlayers(players: Players, session: string): void {
    this.seat = players.findIndex((player) => player?.session === session);
    players.forEach((player, seat) => {
      this.pens[seat].setVisible(!!player);
      this.scores[seat].setText(player ? `${seat === this.seat ? 'You: ' : ''}${player.score}` : '');
    });
  }

  private chosenDogs(): number[] {
    const own = this.seat < 0 ? [] : this.mirror.agents(SEATS[this.seat].dogs);
    return own.includes(this.picked) ? [this.picked] : own;
  }

  private press(pointer: Phaser.Input.Pointer): void {
    const dogs = this.chosenDogs();
    if (dogs.length === 0) return;
    const { view } = this.terrarium;
    [this.picked = 0] = view.agentsAt(pointer, REACH, SEATS[this.seat].dogs);
    if (this.picked) return;
    const { x, y } = view.pointAt(pointer);
    const to = { x: Phaser.Math.Clamp(x, 0, FIELD.width), y: Phaser.Math.Clamp(y, 0, FIELD.height) };
    this.room?.send('order', { dogs, to } satisfies Order);
  }

  private say(text: string): void {
    this.status.setText(text).setVisible(text !== '');
  }
}

export const game = new Phaser.Game({
  ...FIELD,
  backgroundColor: '#2c4a2a',
  scene: Field,
  plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
});
