import { Client } from '@colyseus/sdk';
import { matchMaker } from '@colyseus/core';
import { afterAll, afterEach, beforeAll, expect, it, vi } from 'vitest';
import { SEATS } from '../../examples/multiplayer/scenario.js';
import { listen } from '../../examples/multiplayer/server.js';
import { describeInBrowser } from '../support/browser.js';
import { slowProxy } from '../support/slow-proxy.js';

let server, port;

beforeAll(async () => {
  server = await listen(0, '127.0.0.1');
  ({ port } = server.transport.server.address());
});
afterEach(() => Promise.all(matchMaker.disconnectAll()));
afterAll(() => server.gracefullyShutdown(false));

/** A player with no page. */
async function join() {
  const room = await new Client(`http://127.0.0.1:${port}`).joinOrCreate('field');
  room.onMessage('*', () => {});
  const left = new Promise((resolve) => room.onLeave(resolve));
  return { room, left, field: matchMaker.getLocalRoomById(room.roomId) };
}

const to = { x: 400, y: 100 };

it('a player commands its own dogs, and nothing else', async () => {
  const [{ room, field }] = [await join(), await join()];
  const { sim } = field;
  const send = vi.spyOn(sim, 'send');
  const [own, other, sheep] = [SEATS[0].dogs, SEATS[1].dogs, 'sheep'].map(
    (species) => sim.agents(species)[0],
  );
  room.send('order', { dogs: [other, own, sheep, 99_999], to });
  await expect.poll(() => send.mock.calls).toEqual([[[own], to]]);
});

it.each([
  ['an order off the field', (room) => room.send('order', { dogs: [1], to: { x: 1e9, y: 0 } })],
  ['an order with no number', (room) => room.send('order', { dogs: [1], to: { x: NaN, y: 0 } })],
  ['an unknown message', (room) => room.send('win')],
  ['a flood', (room) => Array.from({ length: 500 }, () => room.send('order', { dogs: [1], to }))],
])('%s ends the connection, and the game goes on', async (_, misbehave) => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const [{ field }, { room, left }] = [await join(), await join()];
  misbehave(room);
  await left;
  const { tick } = field.sim;
  await expect.poll(() => field.sim.tick).toBeGreaterThan(tick);
  await expect.poll(() => field.players[1]).toBeNull();
  expect(field.clients).toHaveLength(1);
});

it("a sheep in a player's pen scores, and another takes its place", async () => {
  const { room, field } = await join();
  let players;
  room.onMessage('players', (latest) => (players = latest));
  const { x, y } = SEATS[0].pen;
  field.sim.place(field.sim.agents('sheep')[0], { x, y });
  await expect.poll(() => players?.[0].score).toBe(1);
  expect(field.sim.count('sheep')).toBe(300);
});

it('a ninth player gets another room, and a seat that is left is free', async () => {
  const players = [];
  while (players.length < 9) players.push(await join());
  expect(players.map(({ field }) => field === players[0].field)).toEqual([...Array(8).fill(true), false]);
  await players[2].room.leave();
  await expect.poll(() => players[0].field.sim.count(SEATS[2].dogs)).toBe(0);
});

describeInBrowser('Sheepdogs', (site) => {
  async function openPlayer(proxy) {
    const page = await site.open(`/examples/multiplayer/?port=${proxy.port}`, {
      heldFrames: true,
      viewport: { width: 1060, height: 780 },
    });
    await page.evaluate("import('./main.ts').then(({ game }) => void (window.game = game))");
    /** Plays a few frames undrawn, and evaluates a function of the scene. */
    const read = (reader, argument) =>
      page.evaluate(`{
        for (let i = 0; i < 8 && game.isRunning; i++) game.headlessStep(performance.now(), 1000 / 60);
        const [scene] = game.scene.scenes;
        scene && (${reader})(scene, ${JSON.stringify(argument)});
      }`);
    await expect.poll(() => read(({ seat, mirror }) => seat >= 0 && mirror.count() > 0)).toBe(true);
    const click = async ({ x, y }) => {
      const box = await page.locator('canvas').boundingBox();
      await page.mouse.click(box.x + (x * box.width) / 960, box.y + (y * box.width) / 960);
    };
    const dogsNear = (seat, place) =>
      expect.poll(() =>
        read(
          ({ mirror }, [area, dogs]) => mirror.inCircle(area, dogs).length,
          [{ ...place, radius: 40 }, SEATS[seat].dogs],
        ),
      );
    return { page, read, click, dogsNear };
  }

  it('is played by two through delay and jitter, a late join and a reconnection', async ({
    onTestFinished,
  }) => {
    const proxies = [await slowProxy(port), await slowProxy(port)];
    onTestFinished(() => proxies.forEach((proxy) => proxy.close()));
    const [north, south, east] = [
      { x: 300, y: 90 },
      { x: 600, y: 560 },
      { x: 800, y: 120 },
    ];

    const first = await openPlayer(proxies[0]);
    await first.click(north);
    await first.dogsNear(0, north).toBe(4);

    const late = await openPlayer(proxies[1]);
    await late.dogsNear(0, north).toBe(4);
    await late.click(south);
    await first.dogsNear(1, south).toBe(4);

    const field = matchMaker.getLocalRoomById(await late.read(({ room }) => room.roomId));
    const onReconnect = vi.spyOn(field, 'onReconnect');
    proxies[1].cut();
    await first.click(east);
    await expect.poll(() => onReconnect.mock.calls.length).toBe(1);
    await late.dogsNear(0, east).toBe(4);
    await late.click(north);
    await first.dogsNear(1, north).toBe(4);

    // With the world stopped, both come to show it as it is.
    vi.spyOn(field.sim, 'step').mockImplementation(() => {});
    const places = ({ mirror }) => mirror.agents().map((id) => [id, mirror.agent(id).x, mirror.agent(id).y]);
    for (const { read } of [first, late]) {
      await expect.poll(() => read(({ mirror }) => mirror.tick)).toBe(field.sim.tick);
      const real = places({ mirror: field.sim }).flat();
      const shown = (await read(places)).flat();
      expect(shown).toHaveLength(real.length);
      expect(Math.max(...shown.map((value, i) => Math.abs(value - real[i])))).toBeLessThan(0.13);
    }
  });
});
