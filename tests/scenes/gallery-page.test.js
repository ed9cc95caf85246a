import { readFileSync } from 'node:fs';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { createGrowth, elementaryForms } from '../../src/core.js';
import { CATALOGUE } from '../../src/scenes/gallery/catalogue.js';
import { describeInBrowser } from '../support/browser.js';

const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };
const DESKTOP = { viewport: { width: 900, height: 500 } };

const field = (page, label) => page.getByLabel(label, { exact: true });
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const read = async (page, label) => Number((await field(page, label).textContent()).replaceAll(',', ''));
const soon = (page, label) => expect.poll(() => read(page, label));

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return readFileSync(await file.path(), 'utf8');
}

/** Makes the page keep its scene as `window.playing`, so that a test can skip ahead and look inside. */
const WATCH_EXHIBIT = `import('/src/scenes/gallery/exhibit.ts').then(({ Exhibit }) => {
  const { create } = Exhibit.prototype;
  Exhibit.prototype.create = function (visit) {
    create.call(this, visit);
    window.playing = this;
  };
})`;

/** Steps whole seconds at once, where software drawing would take minutes to get there. */
const skip = (page, seconds) =>
  page.evaluate(
    (seconds) => window.playing.terrarium.step(seconds * window.playing.views[0].sim.tickRate),
    seconds,
  );

/** Where a point of a world is on the page. */
const onPage = (page, x, y, index = 0) =>
  page.evaluate(
    ([x, y, index]) => {
      const { views, game } = window.playing;
      const point = views[index].getWorldTransformMatrix().transformPoint(x, y);
      const { left, top, width } = game.canvas.getBoundingClientRect();
      return [left + (point.x * width) / game.canvas.width, top + (point.y * width) / game.canvas.width];
    },
    [x, y, index],
  );

const tap = async (page, x, y) => page.touchscreen.tap(...(await onPage(page, x, y)));

async function drag(page, from, to) {
  const screen = await page.context().newCDPSession(page);
  for (const [type, ...places] of [['touchStart', from], ['touchMove', to], ['touchEnd']]) {
    await screen.send('Input.dispatchTouchEvent', { type, touchPoints: places.map(([x, y]) => ({ x, y })) });
  }
}

const inEach = (page, look) => page.evaluate(`window.playing.views.map(({ sim }) => (${look})(sim))`);

describeInBrowser(
  'the gallery',
  (site) => {
    /** One phone visits every scene in turn. Reduced motion has each start paused. */
    let page;
    beforeAll(async () => {
      page = await site.open('/gallery/#unknown', { ...PHONE, reducedMotion: 'reduce' });
      await page.evaluate(WATCH_EXHIBIT);
    });
    afterEach(() => page.evaluate(() => (location.hash = window.playing = '')));

    async function open(name) {
      await page.tap(`a[href="#${name}"]`);
      await page.waitForFunction(() => window.playing && document.querySelector('output').textContent);
    }

    test('lists every scene and the terrarium, with pictures, by relative links', async () => {
      const links = await page.$$eval('#index a', (all) => all.map((link) => link.getAttribute('href')));
      expect(links.toSorted()).toEqual(
        ['../', ...Object.keys(CATALOGUE).map((name) => `#${name}`)].toSorted(),
      );
      expect(await page.$$eval('img', (all) => all.every((image) => image.naturalWidth > 0))).toBe(true);
      expect(await page.isVisible('#index')).toBe(true);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
    });

    test('plays at once from a link, follows the window, and cleans up on leaving', async () => {
      const page = await site.open('/gallery/?seed=<b>moss#life', DESKTOP);
      await soon(page, 'Generation').toBeGreaterThan(2);
      expect(await field(page, 'Seed').inputValue()).toBe('<b>moss');
      await page.setViewportSize(PHONE.viewport);
      await expect.poll(async () => (await page.locator('canvas').boundingBox()).width).toBe(360);
      await page.click('header a');
      await expect.poll(() => page.locator('canvas').count()).toBe(0);
      await page.close();
    });

    test('Life starts paused under reduced motion, and stamps, steps and plays', async () => {
      await open('life');
      await press(page, 'Clear');
      await tap(page, 170, 150);
      // Gosper's gun has 36 cells, and has made a glider of 5 after 30 generations.
      await soon(page, 'Cells').toBe(36);
      expect(await read(page, 'Generation')).toBe(0);
      await skip(page, 2);
      await soon(page, 'Cells').toBe(41);
      await press(page, 'Step');
      await soon(page, 'Generation').toBe(31);
      await field(page, 'Rule').selectOption("Brian's Brain");
      await soon(page, 'Generation').toBe(0);
      await press(page, 'Play');
      await soon(page, 'Generation').toBeGreaterThan(0);
    });

    test('an elementary rule can be chosen, and a bad one is refused', async () => {
      await open('elementary');
      await press(page, 'Rule 110');
      await soon(page, 'Mirror').toBe(124);
      await field(page, 'Rule').fill('256');
      await field(page, 'Rule').press('Enter');
      expect(await page.getByRole('alert').textContent()).toContain('0 to 255');
      await field(page, 'Rule').fill('4');
      await field(page, 'Rule').press('Enter');
      await soon(page, 'Complement').toBe(elementaryForms(4).complement);
      // Rule 4 keeps lone cells, so a tap adds one.
      const [before] = await inEach(page, (sim) => sim.layer('history').count());
      await tap(page, 20, 20);
      expect(await inEach(page, (sim) => sim.layer('history').count())).toEqual([before + 1]);
    });

    test('the garden grows an edited program, and survives a broken one', async () => {
      await open('garden');
      await field(page, 'Example').selectOption('Lichen');
      const program = await field(page, 'Program').inputValue();
      await soon(page, 'Cells').toBe(createGrowth(program).count());

      const edited = program.replace('f = 2', 'f = 5');
      await field(page, 'Program').fill(edited);
      await press(page, 'Grow');
      await soon(page, 'Cells').toBe(createGrowth(edited).count());
      expect(await download(page, 'Save program')).toBe(edited);

      await field(page, 'Program').fill('VAR\n<img src=x>');
      await press(page, 'Grow');
      expect(await page.getByRole('alert').textContent()).toMatch(/line 2/);
      await skip(page, 1);
      await soon(page, 'Generation').toBe(15);
    });

    test('a tap sets the destination of all three movers, and a drag draws their walls', async () => {
      await open('movers');
      await page.touchscreen.tap(...(await onPage(page, 100, 600, 1)));
      for (const [{ x, y }] of await inEach(page, (sim) => sim.species[0].destination)) {
        expect(Math.hypot(x - 100, y - 600)).toBeLessThan(5);
      }
      await drag(page, await onPage(page, 120, 200, 2), await onPage(page, 280, 200, 2));
      const walled = (sim) => sim.isBlocked({ x: 200, y: 200 });
      expect(await inEach(page, walled)).toEqual([true, true, true]);
      expect(await inEach(page, (sim) => sim.species[0].destination[0].y > 590)).toEqual([true, true, true]);
      await press(page, 'Clear walls');
      expect(await inEach(page, walled)).toEqual([false, false, false]);
      await field(page, 'Navigation').selectOption('Local rule');
      expect(await inEach(page, (sim) => sim.species[0].navigation)).toEqual(['local', 'local', 'local']);
    });

    test('the mill becomes a school when its range is widened', async () => {
      await open('mill');
      await tap(page, 150, 200);
      await field(page, "The mill's range of alignment").fill('80');
      await field(page, "The mill's range of alignment").press('Enter');
      await skip(page, 20);
      await soon(page, 'Mill: polarisation').toBeGreaterThan(0.9);
      expect(await read(page, 'Swarm: polarisation')).toBeLessThan(0.3);
    });

    test('a tap drops food for the ants, and their pheromones can be turned off', async () => {
      await open('ants');
      await tap(page, 620, 390);
      expect(await inEach(page, (sim) => sim.layer('food').getAt(620, 390))).toEqual([1]);
      await field(page, 'Pheromones').selectOption('Off');
      await skip(page, 5);
      await soon(page, 'Crumbs brought home').toBeGreaterThan(0);
      expect(await inEach(page, (sim) => sim.layer('scent').count())).toEqual([0]);
    });

    test('a crowd keeps apart until it is no longer solid', async () => {
      const percent = (label) => expect.poll(async () => parseFloat(await field(page, label).textContent()));
      await open('crowds');
      await field(page, 'Task').selectOption('Doorway');
      await skip(page, 8);
      await percent('Arrived').toBeGreaterThan(10);
      await percent('Worst overlap').toBeLessThan(25);
      await field(page, 'Solid').selectOption('Off');
      await skip(page, 3);
      await percent('Worst overlap').toBeGreaterThan(25);
    });

    test('the halls empty, and start again on a new seed', async () => {
      await open('evacuation');
      await skip(page, 30);
      await soon(page, 'Seconds, 2 exits').toBe(30);
      expect(await read(page, 'Inside, 4 exits')).toBeLessThan(await read(page, 'Inside, 2 exits'));
      await field(page, 'Speed').selectOption('8×');
      expect(await page.evaluate(() => window.playing.terrarium.timeScale)).toBe(8);
      await field(page, 'Seed').fill('drill');
      await field(page, 'Seed').press('Enter');
      await soon(page, 'Inside, 4 exits').toBe(1000);
      expect(await inEach(page, (sim) => sim.seed)).toEqual(['drill', 'drill']);
    });

    test('a tap closes airspace, and the flights export', async () => {
      await open('flights');
      await tap(page, 520, 690);
      expect(await page.getByRole('alert').textContent()).toContain('too near');
      await tap(page, 320, 240);
      await soon(page, 'No-fly zones').toBe(6);
      expect(await download(page, 'Export paths')).toMatch(/^flight,from,to,seconds,x,y\n1,\w+,\w+,[\d.]+,/);
    });

    test('the falcon follows a press, and the flock grows to 100,000', async () => {
      await open('murmuration');
      expect(await read(page, 'Starlings')).toBe(25_000);
      /** How far the falcon strays from the press, in the last two of some seconds that the worker runs. */
      const strayAfter = (seconds) =>
        page.evaluate(async (seconds) => {
          const { flock } = window.playing;
          const [start, distances] = [flock.latestTick + 20 * (seconds - 2), []];
          for (let tick = 0; tick <= 40; tick++) {
            await flock.runTo(start + tick);
            window.playing.terrarium.step(1000);
            const { x, y } = flock.agent(flock.agents('falcon')[0]);
            distances.push(Math.hypot(x - 1200, y - 500));
          }
          return Math.max(...distances);
        }, seconds);
      await page.mouse.move(...(await onPage(page, 1200, 500)));
      await page.mouse.down();
      expect(await strayAfter(8)).toBeLessThan(250);
      await page.mouse.up();
      expect(await strayAfter(4)).toBeGreaterThan(250);
      await field(page, 'Flock').selectOption('100,000');
      await soon(page, 'Starlings').toBe(100_000);
      await expect.poll(() => page.workers().length).toBe(1);
    });
  },
  { keepPages: true },
);
