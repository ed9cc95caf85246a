import { expect, it } from 'vitest';
import { describeInBrowser } from '../support/browser.js';
import { ROOT, run } from '../support/run.js';

it('the headless example accounts for every minnow, and ends on the same hash each time', async () => {
  const play = async () =>
    (await run(ROOT, process.execPath, '--import', 'tsx', 'examples/headless/main.ts')).stdout;
  const output = await play();
  const [left, eaten] = output
    .match(/^10 s: (\d+) minnows, (\d+) eaten\nhash: \w{16}$/m)
    .slice(1)
    .map(Number);
  expect(eaten).toBeGreaterThan(20);
  expect(left + eaten).toBe(2000);
  expect(await play()).toBe(output);
});

describeInBrowser('playing the examples', (site) => {
  it('saving: Load goes back to the tick and hash that Save reported', async () => {
    const page = await site.open('/examples/saving/', { heldFrames: true });
    const game = await page.evaluateHandle(`import('/examples/saving/main.ts').then(({ game }) => game)`);
    const waitForTick = (tick) =>
      page.waitForFunction(
        ([game, tick]) => (window.showFrame(), game.scene.scenes[0]?.terrarium.sim.tick > tick),
        [game, tick],
        { polling: 50 },
      );
    const press = async (x, verb) => {
      await page.locator('canvas').click({ position: { x, y: 25 } });
      const report = await page.waitForFunction(
        ([game, verb]) =>
          game.scene.scenes[0].children.list
            .map(({ text }) => text?.match(`^${verb} tick (\\d+), hash (\\w+)`)?.slice(1))
            .find(Boolean),
        [game, verb],
        { polling: 50 },
      );
      return report.jsonValue();
    };

    await waitForTick(5);
    const saved = await press(40, 'Saved');
    await waitForTick(Number(saved[0]) + 10);
    expect(await press(110, 'Loaded')).toEqual(saved);
  });
});
