import { expect, it } from 'vitest';
import { describeInBrowser } from '../support/browser.js';

// Places are in tiles. The castle's walls lie on columns 15 and 27, and on rows 26 and 36.
const POSTERN = [20.5, 26.5];
const GATE = [
  [27.5, 31.5],
  [27.5, 32.5],
];
const inCastle = ([column, row]) => column > 16 && column < 27 && row > 27 && row < 36;

async function open(site, options = { viewport: { width: 1320, height: 920 } }) {
  const page = await site.open('/examples/skirmish/', { ...options, heldFrames: true });
  const player = await page.evaluateHandle(`import('/tests/examples/skirmish-player.js')`);
  const call = (name, value) =>
    player.evaluate((player, [name, value]) => player[name](value), [name, value]);
  await call('begin');
  const play = (seconds = 1 / 60) => call('play', seconds);
  return {
    page,
    call,
    play,
    click: async (place) => page.mouse.click(...(await call('onPage', place))),
    tap: async (place) => page.touchscreen.tap(...(await call('onPage', place))),
    async press(...keys) {
      for (const key of keys) {
        await page.keyboard.press(key);
        await play();
      }
    },
  };
}

describeInBrowser('playing the skirmish', (site) => {
  it('is won with the mouse, by one who walls up the postern and holds the gate', async () => {
    const { page, call, play, click, press } = await open(site);
    await page.mouse.move(...(await call('onPage', [5, 20])));
    await page.mouse.down();
    await page.mouse.move(...(await call('onPage', [30, 26])));
    await page.mouse.up();
    expect(await play()).toMatchObject({ selected: 56 });

    await press('2');
    await click([22, 29]);
    await press('1');
    await click([24.5, 32]);
    await press('3');
    await click([24.5, 34]);
    await play(25);
    await page.click('#build');
    await click(POSTERN);
    expect(await play()).toMatchObject({ timber: 11 });

    expect(await play(300)).toMatchObject({ outcome: 'won', theirs: 0 });
    expect(await page.textContent('#message')).toMatch(/^Victory/);
  });

  it('is lost with the keys, by one who marches away, and can be played again', async () => {
    const { page, call, play, press } = await open(site);
    await press('a', 'f', 'f');
    expect(await page.textContent('#formation')).toBe('wedge');
    for (const [key, seconds] of Object.entries({ ArrowLeft: 1.4, ArrowUp: 0.5 })) {
      await page.keyboard.down(key);
      await play(seconds);
      await page.keyboard.up(key);
    }
    await press('Space');

    expect(await play(300)).toMatchObject({ outcome: 'lost', hold: 0 });
    expect(Math.max(...(await call('places', 'archer')).map(([column]) => column))).toBeLessThan(14);
    await press('r');
    expect(await play()).toMatchObject({ outcome: undefined, seconds: 0, ours: 56, hold: 1 });
  });

  it('units on an attack-move stop to fight and then go on, and those that hold are not shoved', async () => {
    const { call, play, click, press } = await open(site);
    await play(10);
    await press('2', 'h');
    const held = await call('places', 'archer');
    const [[column, row]] = held;
    await press('3');
    await click([column - 0.5, row + 2]);
    await play(10);
    expect(await call('places', 'archer')).toEqual(held);

    await press('1', 'x');
    await click(await call('midstOf', 'raider'));
    const seen = new Set();
    for (let second = 0; second < 25; second++) {
      await play(1);
      for (const kinds of await call('orders', 'spearman')) seen.add(kinds);
    }
    expect([...seen]).toContain('agent point');
  });

  it('on a phone: small units take the postern and giants the gate, which cannot be walled up', async () => {
    const { page, call, play, tap } = await open(site, {
      viewport: { width: 740, height: 560 },
      hasTouch: true,
    });
    // A tile back along both axes is 32 pixels up the screen, at the giant's chest.
    const [[column, row]] = await call('places', 'giant');
    await tap([column - 1, row - 1]);
    expect(await play()).toMatchObject({ selected: 1 });

    await page.tap('[data-key=TWO]');
    await tap([18, 30]);
    await page.tap('[data-key=THREE]');
    await tap([24, 29]);
    await page.tap('#build');
    await tap(GATE[0]);
    expect(await play()).toMatchObject({ timber: 12 });
    expect(await page.textContent('#message')).toMatch(/leave the enemy a way in/);

    const east = { archer: 0, giant: 0 };
    for (let second = 0; second < 25; second++) {
      await play(1);
      for (const species in east) {
        east[species] = Math.max(east[species], ...(await call('places', species)).map(([column]) => column));
      }
    }
    expect(east.archer).toBeLessThan(27);
    expect(east.giant).toBeGreaterThan(28);
    expect((await call('places', ['archer', 'giant'])).filter((place) => !inCastle(place))).toEqual([]);
  });
});

describeInBrowser(
  'the skirmish on Phaser 3',
  (site) => {
    it('selects, marches, builds, draws and restarts', async () => {
      const { page, call, play, click, press } = await open(site);
      expect(await page.evaluate('Phaser.VERSION')).toMatch(/^3\./);
      const [[column, row]] = await call('places', 'giant');
      await click([column - 1, row - 1]);
      expect(await play()).toMatchObject({ selected: 1 });

      await page.click('#build');
      await click(POSTERN);
      await press('3');
      await click([column - 3, row]);
      expect(await play(4)).toMatchObject({ timber: 11, ours: 56 });
      const [after] = await call('places', 'giant');
      expect(Math.hypot(after[0] - column, after[1] - row)).toBeGreaterThan(1);
      await call('draw');

      await press('r');
      expect(await play()).toMatchObject({ seconds: 0, timber: 12 });
    });
  },
  { phaser: 3 },
);
