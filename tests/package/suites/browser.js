import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, expect, it, onTestFinished } from 'vitest';
import { CHROME_REMEDY, chromePath, launchBrowser } from '../../support/browser.js';
import { bundleWithWebpack } from '../../support/bundle.js';
import { run } from '../../support/run.js';
import { expectRunning, serveFolder } from '../../support/static-site.js';
import { describeWith } from '../../support/tools.js';
import { playFromSource, scenario } from '../reference.js';

export function browserSuite(game) {
  describeWith(chromePath, CHROME_REMEDY, 'in a browser', () => {
    let browser, files;
    beforeAll(async () => {
      await run(game.folder, 'npx', '--no', 'vite', 'build');
      files = await serveFolder(game.folder);
      browser = await launchBrowser();
    });
    afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
    afterAll(async () => {
      await browser?.close();
      await files?.close();
    });

    it("runs the first example on Vite's development server", async () => {
      const vite = createRequire(join(game.folder, 'package.json')).resolve('vite');
      const { createServer } = await import(pathToFileURL(vite).href);
      const server = await createServer({
        root: game.folder,
        logLevel: 'error',
        server: { host: '127.0.0.1', port: 0 },
      });
      onTestFinished(() => server.close());
      await server.listen();
      await expectRunning(browser, server.resolvedUrls.local[0]);
    });

    it('runs the first example when built', async () => {
      const page = await expectRunning(browser, `${files.url}dist/index.html`);
      // Phaser 3.90 sets the global itself, so only Phaser 4 can show that none is needed.
      if (game.phaserVersion.startsWith('4'))
        expect(await page.evaluate(() => 'Phaser' in window)).toBe(false);
    });

    it('runs a game that was written for the first release', async () => {
      const page = await expectRunning(browser, `${files.url}dist/released.html`);
      expect(await page.title()).toBe('true');
    });

    it('runs TerrariumScene, with no files copied', async () => {
      const page = await expectRunning(browser, `${files.url}dist/scene.html`);
      expect(await page.title()).toBe(game.phaserVersion);
    });

    it('runs in a game that requires Phaser, with one Phaser and one bitECS in the bundle', async () => {
      const modules = await bundleWithWebpack(game.folder, 'required.cjs');
      for (const name of ['phaser', 'bitecs'])
        expect(modules.filter((path) => path.includes(`node_modules/${name}/`))).toHaveLength(1);
      await expectRunning(browser, `${files.url}required.html`);
      await expectRunning(browser, `${files.url}required.html?terrarium`);
    });

    it('runs in a page that was rendered on a server', async () => {
      await run(game.folder, 'npx', '--no', '--', 'vite', 'build', '--ssr', 'page.js', '--outDir', 'server');
      const server = `import { render } from './server/page.js'; console.log(render());`;
      const { stdout } = await run(game.folder, process.execPath, '--input-type=module', '--eval', server);
      expect(stdout).toBe('<p>200 minnows</p>\n');
      await expectRunning(browser, `${files.url}dist/page.html`);
    });

    it('runs from a script tag, to the hash that the source gives', async () => {
      const page = await expectRunning(browser, `${files.url}script-tag.html`);
      const played = await page.evaluate((scenario) => {
        const sim = window.PhaserTerrarium.createTerrarium(scenario);
        sim.step(200);
        return { kernel: sim.kernel, hash: sim.hash() };
      }, scenario);
      expect(played).toEqual({ kernel: 'simd', hash: playFromSource(200).hash() });
    });
  });
}
