import { expect, it } from 'vitest';
import { describeInBrowser } from '../support/browser.js';

describeInBrowser('playing the farm', (site) => {
  async function openFarm(options) {
    const viewport = { width: 1060, height: 860 };
    const page = await site.open('/examples/farm/?seed=1', { viewport, heldFrames: true, ...options });
    const player = await page.evaluateHandle(`import('/tests/examples/farm-player.js')`);
    await player.evaluate(({ begin }) => begin());
    /** Runs some frames, and reports. */
    const after = (frames) =>
      player.evaluate(({ advance, status }, count) => (advance(count), status()), frames);
    const press = (name) => page.getByRole('button', { name }).dispatchEvent('click');
    return { page, player, after, press };
  }

  it('a farmer who does nothing loses, and one who works fills the basket', async () => {
    const { player, after, press } = await openFarm();
    const idle = await player.evaluate(({ play }) => play(300, false));
    expect(idle).toMatchObject({ news: expect.stringMatching(/fox|crows/), strays: 0 });
    await press('New day');
    expect(await after(2)).toMatchObject({ news: '', eggs: 0, hens: 16 });
    const busy = await player.evaluate(({ play }) => play(300, true));
    expect(busy).toMatchObject({ news: expect.stringMatching(/basket is full/), strays: 0 });
  });

  it('the farmer obeys keys and taps, and is stopped by a fence', async () => {
    const { page, after } = await openFarm({ hasTouch: true });
    await page.keyboard.down('ArrowDown');
    const stopped = await after(120);
    await page.keyboard.up('ArrowDown');
    // The top of the yard's fence is at 119, and the farmer's radius is 5.
    expect(stopped.y).toBeCloseTo(114, 0);

    const { x, y, width } = await page.locator('canvas').boundingBox();
    await page.touchscreen.tap(x + (300 * width) / 512, y + (70 * width) / 512);
    const arrived = await after(240);
    expect(Math.hypot(arrived.x - 300, arrived.y - 70)).toBeLessThan(4);
  });

  it('the save slot outlasts the page', async () => {
    const { page, player, press } = await openFarm();
    const saved = await player.evaluate(({ play }) => play(15, true));
    expect(saved.eggs).toBeGreaterThan(0);
    await press('Save');
    await page.reload();
    const again = await page.evaluateHandle(`import('/tests/examples/farm-player.js')`);
    await again.evaluate(({ begin }) => begin());
    await press('Load');
    const loaded = await again.evaluate(({ advance, status }) => (advance(1), status()));
    const { eggs, hens, corn, obstacles } = saved;
    expect(loaded).toMatchObject({ eggs, hens, corn, obstacles });
    expect(loaded.tick - saved.tick).toBeOneOf([0, 1]);
    expect(Math.hypot(loaded.x - saved.x, loaded.y - saved.y)).toBeLessThan(2);
  });
});
