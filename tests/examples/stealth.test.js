import { expect, it } from 'vitest';
import { describeInBrowser } from '../support/browser.js';

describeInBrowser('playing the stealth level', (site) => {
  async function open() {
    const page = await site.open('/examples/stealth/', {
      viewport: { width: 1060, height: 800 },
      heldFrames: true,
    });
    const game = await page.evaluateHandle(`import('/examples/stealth/main.ts').then(({ game }) => game)`);
    await page.waitForFunction((game) => (window.showFrame(), game.scene.scenes[0]?.guards), game, {
      polling: 50,
    });
    await game.evaluate((game) => game.loop.sleep());
    const click = (x, y, button) => page.locator('canvas').click({ position: { x, y }, button, force: true });
    /** Returns the outcome after some seconds, and each guard's moods in them. */
    const play = (seconds) =>
      game.evaluate((game, frames) => {
        const [scene] = game.scene.scenes;
        const moods = [[], [], []];
        for (let frame = 0; frame < frames; frame++) {
          game.headlessStep((window.now = (window.now ?? 0) + 50), 50);
          scene.guards.forEach(({ mood }, at) => moods[at].at(-1) === mood || moods[at].push(mood));
        }
        return { outcome: scene.outcome, moods };
      }, 20 * seconds);
    return { game, click, play };
  }

  it('has a guard search for a noise and go back to its round, and catch a thief in the open', async () => {
    const { click, play } = await open();
    await click(60, 250);
    await play(4);
    await click(330, 270, 'right');
    expect((await play(7)).moods).toEqual([['patrol', 'search', 'patrol'], ['patrol'], ['patrol']]);
    await click(410, 300);
    const { outcome, moods } = await play(30);
    expect([outcome, moods[0].includes('chase')]).toEqual(['caught', true]);
    await click(10, 10);
    expect((await play(1)).outcome).toBe('playing');
  });

  it('is won through the door and up the stairs, past guards who are blind', async () => {
    const { game, click, play } = await open();
    await game.evaluate(({ scene }) => scene.scenes[0].terrarium.sim.configure('guard', { sight: 1 }));
    await click(900, 480);
    await play(20);
    await click(50, 490);
    expect((await play(20)).outcome).toBe('escaped');
  });
});
