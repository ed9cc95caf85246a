import { expect, it } from 'vitest';
import { describeInBrowser } from '../support/browser.js';

describeInBrowser('playing Survivors', (site) => {
  async function open(options) {
    const page = await site.open('/examples/survivors/', {
      viewport: { width: 1060, height: 800 },
      heldFrames: true,
      ...options,
    });
    const player = await page.evaluateHandle(`import('/tests/examples/survivors-player.js')`);
    await player.evaluate(({ boot }) => boot());
    /** Returns the status after some frames. */
    const advance = (frames) =>
      player.evaluate(({ advance, status }, frames) => (advance(frames), status()), frames);
    const play = (seconds, style) => player.evaluate(({ play }, args) => play(...args), [seconds, style]);
    const draw = () => player.evaluate(({ draw }) => draw());
    await advance(1);
    const { x, y, width, height } = await page.locator('canvas').boundingBox();
    /** A place in the page, from shares of the canvas. */
    const at = (across, down) => ({ x: x + across * width, y: y + down * height });
    return { page, advance, play, draw, at };
  }

  it('runs to the mouse, is overrun when it stands idle, and begins again', async () => {
    const { page, advance, play, at } = await open();
    expect(await advance(5)).toMatchObject({ stage: 'waiting', foes: 0 });
    await page.mouse.move(at(0.1, 0.5).x, at(0.1, 0.5).y);
    await page.mouse.down();
    const { x, y } = await advance(10);
    await page.mouse.up();
    expect([x < -15, Math.abs(y) < 2]).toEqual([true, true]);

    expect(await play(100, { idle: true })).toMatchObject({ stage: 'lost', health: 0 });
    await advance(40);
    await page.keyboard.press('Enter');
    expect(await advance(4)).toMatchObject({ stage: 'waiting', health: 1, foes: 0, kills: 0, x: 0, y: 0 });
  });

  it('runs after one finger, and casts frost with another', async () => {
    const { page, advance, draw, at } = await open({ hasTouch: true });
    const session = await page.context().newCDPSession(page);
    const touch = (...places) =>
      session.send('Input.dispatchTouchEvent', {
        type: 'touchStart',
        touchPoints: places.map((place, id) => ({ ...place, id })),
      });
    await draw();
    await touch(at(0.5, 0.2));
    expect(await advance(5)).toMatchObject({ stage: 'playing', frost: 1 });
    await touch(at(0.5, 0.2), at(0.92, 0.875));
    const { x, y, frost } = await advance(5);
    expect([Math.abs(x) < 2, y < -15, frost < 0.1]).toEqual([true, true, true]);
  });

  // Its wounds are healed, so that the test does not hang on the game's balance.
  it('is played by the keys until dawn, through thousands of foes', async () => {
    const { page, advance, play, draw } = await open();
    await page.keyboard.press('Enter');
    await advance(1);
    const late = await play(110, { healed: true });
    await draw();
    expect(late.stage).toBe('playing');
    expect(late.mostFoes).toBeGreaterThan(1500);
    expect(late.kills).toBeGreaterThan(2000);
    expect(late.level).toBeGreaterThan(8);
    expect(await play(11, { healed: true })).toMatchObject({ stage: 'won', foes: 0 });
  }, 600_000);
});
