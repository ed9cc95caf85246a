import { ClientState, CloseCode, Room, type Client } from '@colyseus/core';
import { createTerrarium, type Feed } from 'phaser-terrarium/core';
import type { WebSocketClient } from '@colyseus/ws-transport';
import { z } from 'zod';
import { DOGS_EACH, FIELD, scenario, SEATS, type Order, type Players } from './scenario.js';

const MESSAGES_A_SECOND = 20;
const SECONDS_TO_RECONNECT = 60;
/** Bytes. A client with more than this still to be sent is passed over, and its next message covers the gap. */
const MOST_UNSENT = 64 * 1024;

const orderSchema = z.strictObject({
  dogs: z.array(z.int().positive()).min(1).max(DOGS_EACH),
  to: z.strictObject({ x: z.number().min(0).max(FIELD.width), y: z.number().min(0).max(FIELD.height) }),
}) satisfies z.ZodType<Order>;

/** One world, which only this room changes. Each client gets a feed of it. */
export class FieldRoom extends Room {
  override maxClients = SEATS.length;
  /** Colyseus disconnects a client that sends more, and one whose message is unknown or fails its schema. */
  override maxMessagesPerSecond = 20;

  readonly sim = createTerrarium(scenario);
  readonly players: Players = SEATS.map(() => null);
  private readonly feeds = new Map<string, Feed>();
  /** Ticks that are due and have not been run. */
  private owed = 0;

  override onCreate(): void {
    this.sim.addSystem({ name: 'penning', update: () => this.pen() });
    this.onMessage('order', orderSchema, (client: Client, order: Order) => this.obey(client, order));
    this.setSimulationInterval((milliseconds) => this.advance(milliseconds), 1000 / MESSAGES_A_SECOND);
  }

  override onJoin(client: Client): void {
    const seat = this.players.indexOf(null);
    this.players[seat] = { session: client.sessionId, score: 0 };
    for (let dog = 0; dog < DOGS_EACH; dog++) this.sim.spawn(SEATS[seat].dogs);
    this.startFeed(client);
  }

  /** The player's dogs and score wait for it, unless it was sent away. */
  override onDrop(client: Client, code?: number): void {
    this.endFeed(client);
    if (code === CloseCode.WITH_ERROR) return;
    // If it does not come back, `onLeave` follows.
    this.allowReconnection(client, SECONDS_TO_RECONNECT).catch(() => {});
  }

  /** Messages may have been lost, so it gets a new feed, whose first message is whole. */
  override onReconnect(client: Client): void {
    this.startFeed(client);
  }

  override onLeave(client: Client): void {
    this.endFeed(client);
    const seat = this.seatOf(client);
    if (seat < 0) return;
    for (const id of this.sim.agents(SEATS[seat].dogs)) this.sim.remove(id);
    this.players[seat] = null;
    this.broadcast('players', this.players);
  }

  private obey(client: Client, { dogs, to }: Order): void {
    const own = this.sim.agents(SEATS[this.seatOf(client)].dogs);
    this.sim.send(
      own.filter((id) => dogs.includes(id)),
      to,
    );
  }

  private advance(milliseconds: number): void {
    const { sim } = this;
    // A server that has stalled does not try to make up for more than a quarter of a second.
    this.owed += (Math.min(milliseconds, 250) * sim.tickRate) / 1000;
    sim.step(Math.floor(this.owed));
    this.owed %= 1;
    for (const client of this.clients) {
      const feed = this.feeds.get(client.sessionId);
      const isReady =
        client.state === ClientState.JOINED && (client as WebSocketClient).ref.bufferedAmount < MOST_UNSENT;
      if (feed && isReady) client.sendBytes('world', feed.next());
    }
  }

  private pen(): void {
    const { sim, players } = this;
    players.forEach((player, seat) => {
      const penned = player ? sim.inCircle(SEATS[seat].pen, 'sheep') : [];
      if (!player || penned.length === 0) return;
      for (const id of penned) {
        sim.remove(id);
        sim.spawn('sheep');
      }
      player.score += penned.length;
      this.broadcast('players', players);
    });
  }

  private startFeed(client: Client): void {
    this.endFeed(client);
    this.feeds.set(client.sessionId, this.sim.createFeed({ events: ['removed'] }));
    this.broadcast('players', this.players);
  }

  private endFeed({ sessionId }: Client): void {
    this.feeds.get(sessionId)?.destroy();
    this.feeds.delete(sessionId);
  }

  private seatOf({ sessionId }: Client): number {
    return this.players.findIndex((player) => player?.session === sessionId);
  }
}
