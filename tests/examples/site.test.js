import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { CHROME_REMEDY, chromePath, launchBrowser } from '../support/browser.js';
import { ROOT, run } from '../support/run.js';
import { expectRunning, serveFolder } from '../support/static-site.js';
import { describeWith } from '../support/tools.js';

const examples = readdirSync(join(ROOT, 'examples'), { recursive: true })
  .filter((file) => file.endsWith('.html') && !['.', 'multiplayer'].includes(dirname(file)))
  .map((file) => `examples/${dirname(file)}/`);

describeWith(chromePath, CHROME_REMEDY, 'the built site, served from a sub-path', () => {
  let folder, server, browser;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'terrarium-site-'));
    await run(ROOT, 'npx', 'vite', 'build', '--outDir', folder);
    server = await serveFolder(folder);
    browser = await launchBrowser();
  });
  afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
  afterAll(async () => {
    await browser?.close();
    await server?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  it.each(['./', 'gallery/#ants', 'gallery/#murmuration', ...examples])('runs %s', async (path) => {
    // Survivors waits on its title, and then little moves until its hero does.
    const runRight = async ({ keyboard }) => (await keyboard.press('Enter'), keyboard.down('d'));
    const play = path.includes('survivors') ? runRight : undefined;
    const page = await expectRunning(browser, new URL(path, server.url).href, { play });
    for (const link of await page.$$eval('a[href]', (links) => links.map(({ href }) => href))) {
      if (!link.startsWith(new URL(server.url).origin)) continue;
      expect(link).toContain(server.url);
      expect((await fetch(link)).status, link).toBe(200);
    }
  });

  it('lists every example', async () => {
    const page = await browser.newPage();
    await page.goto(`${server.url}examples/`);
    const links = await page.$$eval('li a', (links) => links.map(({ href }) => href));
    expect(links.sort()).toEqual(examples.map((path) => server.url + path).sort());
  });
});
