import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createTerrarium } from '../../src/core.js';
import { describeInBrowser } from '../support/browser.js';

const POND = {
  seed: 'page',
  width: 700,
  height: 500,
  life: { density: 0, cellSize: 10 },
  species: { minnow: { count: 200 }, pike: { count: 1, hunts: ['minnow'] } },
};
const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };

/** The scene of a page, with frames run by hand: software WebGL is too slow to wait for. */
function drive(page) {
  const frames = (count = 1) =>
    page.evaluate((count) => {
      for (let i = 0; i < count; i++) window.game.headlessStep((window.now += 200), 1000 / 60);
    }, count);
  const button = (name) => page.getByRole('button', { name, exact: true });
  return {
    frames,
    button,
    /** Evaluates a function of the simulation and the scene. */
    read: (reader) => page.evaluate(`(${reader})(scene.sim, scene)`),
    press: (name) => button(name).click(),
    async ready() {
      await button('Menu').waitFor();
      // As text, because Vitest rewrites the imports in a function.
      await page.evaluate("(async () => void (window.game ??= (await import('/site/terrarium.ts')).game))()");
      await page.evaluate(() => {
        window.scene = window.game.scene.getScene('TerrariumScene');
        window.game.loop.sleep();
        window.now = performance.now();
        window.game.step(window.now, 0);
      });
    },
    async drop(name, text) {
      const dataTransfer = await page.evaluateHandle(
        ([name, text]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([text], name));
          return transfer;
        },
        [name, text],
      );
      await page.getByRole('application').dispatchEvent('drop', { dataTransfer });
      const message = page.getByRole('status').filter({ hasText: name });
      await message.waitFor();
      await frames();
      return message.textContent();
    },
    async download(name) {
      const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
      return readFileSync(await download.path(), 'utf8');
    },
  };
}

async function openHost(site) {
  const page = await site.open('/tests/scenes/terrarium-host.html', { reducedMotion: 'reduce' });
  await page.waitForFunction(() => window.titleShown);
  await page.evaluate(() => window.game.loop.sleep());
  const start = async () => {
    await page.evaluate(
      (scenario) => void window.game.scene.start('TerrariumScene', { scenario, welcome: false }),
      POND,
    );
    await drive(page).ready();
  };
  return { page, start, ...drive(page) };
}

function itComesAndGoes(site) {
  it('plays in a game without the plugin, and leaves nothing behind', async () => {
    const { page, start, press, read, frames } = await openHost(site);
    const traces = () =>
      page.evaluate(() => ({
        elements: document.querySelectorAll('*').length,
        textures: window.game.textures.getTextureKeys(),
        buttonRadius: getComputedStyle(document.getElementById('theirs')).borderRadius,
      }));
    const before = await traces();
    await start();
    await press('Tune');
    await press('Resume');
    await frames(10);
    expect(await read((sim) => sim.tick)).toBe(10);
    await page.evaluate(() => void window.game.scene.stop('TerrariumScene'));
    expect(await traces()).toEqual(before);

    await start();
    await press('Step');
    expect(await read((sim) => sim.tick)).toBe(1);
    await page.evaluate(() => {
      window.game.destroy(true);
      window.game.step(0, 0);
    });
    expect(await page.locator('[data-terrarium-scene]').count()).toBe(0);
  });
}

describeInBrowser('TerrariumScene on Phaser 3.90', itComesAndGoes, { phaser: 3 });

describeInBrowser('TerrariumScene', (site) => {
  itComesAndGoes(site);

  it('has tools that act where the mouse is, and a timeline that undoes and replays them', async () => {
    const { page, start, press, read, frames } = await openHost(site);
    await start();
    const box = await page.locator('canvas').first().boundingBox();
    const click = (x, y) => page.mouse.click(box.x + x, box.y + y);
    const drag = async (x, y, toX) => {
      await page.mouse.move(box.x + x, box.y + y);
      await page.mouse.down();
      await page.mouse.move(box.x + toX, box.y + y);
      await page.mouse.up();
    };
    await press('Step');
    await press('Add');
    await press('pike');
    await click(400, 120);
    expect(
      await read((sim) => [sim.tick, sim.inCircle({ x: 400, y: 120, radius: 1 }, 'pike').length]),
    ).toEqual([1, 1]);
    await press('Sow');
    await click(600, 200);
    const sown = await read((sim) => sim.layer('life').count());
    expect(sown).toBeGreaterThan(10);
    await press('Glider');
    await click(400, 200);
    expect(await read((sim) => sim.layer('life').count())).toBe(sown + 5);
    await press('Wall');
    await drag(350, 260, 550);
    const blocked = (sim) => [360, 450, 540].map((x) => sim.isBlocked({ x, y: 260 }));
    expect(await read(blocked)).toEqual([true, true, true]);
    await press('Erase');
    await click(450, 260);
    expect(await read(blocked)).toEqual([true, false, true]);
    for (const tool of ['Lure', 'Scare']) {
      const hash = await read((sim) => sim.hash());
      await press(tool);
      await click(500, 150);
      expect(await read((sim) => sim.hash())).not.toBe(hash);
    }

    await press('Speed');
    await press('Resume');
    await frames(20);
    await press('Pause');
    const [tick, hash] = await read((sim) => [sim.tick, sim.hash()]);
    expect(tick).toBe(41);
    await page.getByRole('slider', { name: 'Timeline' }).fill('0');
    expect(await read((sim) => [sim.obstacles.size, sim.count('pike')])).toEqual([0, 1]);
    expect(await read((sim) => (sim.step(41), sim.hash()))).toBe(hash);

    await press('Look');
    await drag(500, 200, 450);
    await page.mouse.wheel(0, -300);
    await expect.poll(() => read((_, scene) => scene.cameras.main.zoom)).toBeGreaterThan(1.5);
  });

  it('lets the keyboard inspect and steer an animal', async () => {
    const { page, start, press, read, frames } = await openHost(site);
    await start();
    await page.keyboard.press('Enter');
    await frames();
    expect(await page.getByLabel('Chosen animal').innerText()).toMatch(/Behaviour\s+flock[^]*Sight/);
    await page.keyboard.press('8');
    await frames();
    await press('pike');
    const place = (sim) => sim.agent(sim.agents('pike')[0]).x;
    const before = await read(place);
    await page.keyboard.press('Space');
    await page.keyboard.down(before < 350 ? 'ArrowRight' : 'ArrowLeft');
    await frames(130);
    expect(((await read(place)) - before) * Math.sign(350 - before)).toBeGreaterThan(120);
    await page.keyboard.press('Escape');
    await frames();
    expect(await page.getByRole('status').textContent()).toMatch(/Your pike .* Score [1-9]/);
  });

  it('tunes, exports, saves, shares and opens files, and survives bad ones', async () => {
    const { page, start, press, read, drop, download } = await openHost(site);
    await start();
    await press('Tune');
    await page.getByLabel('speed', { exact: true }).first().fill('90');
    await page.keyboard.press('Enter');
    await press('Step');
    await press('Menu');
    const exported = JSON.parse(await download('Export scenario'));
    expect(exported.species).toEqual({ ...POND.species, minnow: { count: 200, speed: 90 } });
    const saved = await download('Save game');
    await press('Copy link');
    await page.getByLabel('Link to this world').waitFor();
    const link = await page.getByLabel('Link to this world').inputValue();
    const hash = await read((sim) => sim.hash());

    expect(await drop('a.json', '{"species":{"eel":{"count":-1}}}')).toMatch(/species\.eel\.count/);
    expect(await drop('b.json', '{"species":{"eel":{"look":{"texture":"eel"}}}}')).toMatch(/texture/);
    expect(await drop('c.json', saved.slice(0, 999))).toMatch(/not valid JSON/);
    expect(await drop('d.grow', 'VAR ???')).toMatch(/line 1/);
    expect(await drop('<i>e.rle', 'x = 900, y = 1\n900o!')).toMatch(/<i>e\.rle .* do not fit/);
    await page.evaluate((address) => void (location.href = address), link.slice(0, -20));
    await page.getByText('This link is damaged').waitFor();
    expect(await read((sim) => sim.hash())).toBe(hash);

    await drop('blinker.rle', '3o!');
    expect(await read((sim) => sim.layer('life').count())).toBe(3);
    await drop('coral.txt', readFileSync('assets/growth/coral.grow', 'utf8'));
    expect(await read((sim) => sim.layers.map(({ type }) => type))).toEqual(['life', 'growth']);
    await drop('odd.json', JSON.stringify({ species: { '<img src=x>': { count: 7 } } }));
    expect(await page.getByLabel('Populations').innerText()).toMatch(/<img src=x>\s+7/);
    await drop('saved.json', saved);
    expect(await read((sim) => sim.hash())).toBe(hash);

    await page.evaluate((address) => void (location.href = address), link);
    await expect.poll(() => read((sim) => sim.tick)).toBe(0);
    const sim = createTerrarium(exported);
    sim.step(50);
    expect(await read((sim) => (sim.step(50), [...sim.components.Position.x.slice(1, 50)]))).toEqual([
      ...sim.components.Position.x.slice(1, 50),
    ]);
  });

  it('paints terrain, colours by a trait, shows a generation and runs a challenge', async () => {
    const { page, start, press, read, frames } = await openHost(site);
    await start();
    await press('Challenges');
    await press('Too many pike');
    await frames();
    expect(await page.getByLabel('Challenge', { exact: true }).innerText()).toMatch(
      /1,200 minnows · 1:00 left/,
    );
    expect(await page.getByRole('button', { name: 'Add', exact: true }).isDisabled()).toBe(true);

    await press('Paint');
    await press('Shore');
    await page.keyboard.press('Enter');
    expect(await read((sim) => sim.terrainAt({ x: sim.width / 2, y: sim.height / 2 }))).toBe('shore');

    const tints = (sim) => new Set(sim.agents('minnow').map((id) => sim.lookOf(id).tint)).size;
    await read((sim) => sim.step(300));
    await press('Show speed');
    await frames();
    expect(await read(tints)).toBeGreaterThan(1);
    await page.getByRole('img', { name: 'Mean speed over time' }).waitFor();
    await press('Show numbers');
    await frames();
    expect(await read(tints)).toBe(1);

    await read((sim, scene) => {
      const { x, y } = sim.agent(sim.agents('minnow').at(-1));
      scene.running.controller.pick({ x, y }, false);
    });
    await frames();
    expect(await page.getByLabel('Chosen animal').innerText()).toMatch(/Generation\s+\d/);

    await read((sim) => (sim.agents('minnow').forEach((id) => sim.remove(id)), sim.step(21)));
    await frames();
    await press('Try again');
    expect(await read((sim) => [sim.tick, sim.count('minnow')])).toEqual([0, 1200]);
  });

  it('is the front page, and works by touch on a phone', async () => {
    const page = await site.open('/', { ...PHONE, reducedMotion: 'reduce' });
    const { ready, read, button } = drive(page);
    await ready();
    const [tick, seed, minnows] = await read((sim) => [sim.tick, sim.seed, sim.count('minnow')]);
    expect([tick, minnows > 1000]).toEqual([0, true]);
    expect(await page.getByLabel('Populations').innerText()).toContain(`seed ${seed}`);
    await button('Dive in').tap();
    for (const control of await page.getByRole('button').all()) {
      const { x, y, width, height } = await control.boundingBox();
      expect([x >= 0, x + width <= 360, y + height <= 640, Math.min(width, height) >= 36]).not.toContain(
        false,
      );
    }

    await button('Wall').tap();
    const walls = await read((sim) => sim.obstacles.size);
    const zoom = await read((_, scene) => scene.cameras.main.zoom);
    const touches = await page.context().newCDPSession(page);
    const touch = (type, ...xs) =>
      touches.send('Input.dispatchTouchEvent', { type, touchPoints: xs.map((x, id) => ({ x, y: 350, id })) });
    await touch('touchStart', 140, 220);
    await touch('touchMove', 100, 260);
    await touch('touchEnd');
    expect((await read((_, scene) => scene.cameras.main.zoom)) / zoom).toBeCloseTo(2, 1);
    await page.touchscreen.tap(180, 350);
    expect(await read((sim) => sim.obstacles.size)).toBe(walls + 1);

    await button('Step').tap();
    await button('Restart').tap();
    expect(await read((sim) => [sim.tick, sim.seed])).toEqual([0, seed]);
    await button('Menu').tap();
    expect(await page.getByRole('link', { name: 'Gallery' }).getAttribute('href')).toBe('./gallery/');
  });
});
