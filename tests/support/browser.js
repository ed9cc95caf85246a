import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { createServer } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { describeWith, findProgram } from './tools.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Only catches hangs, and leaves room for a slow machine. */
export const PATIENCE_MS = 180_000;

const { CHROME_PATH, PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': PROGRAMFILES_X86 } = process.env;

export const chromePath = findProgram(
  CHROME_PATH,
  ...['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'],
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...[PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA]
    .filter(Boolean)
    .flatMap((folder) =>
      ['Google/Chrome', 'Chromium'].map((name) => join(folder, name, 'Application/chrome.exe')),
    ),
);

export const CHROME_REMEDY = 'install Chrome or Chromium, or set CHROME_PATH to where it is.';

const WEBGL_IN_SOFTWARE = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];

/** Painting the rest of a page through an emulated GPU takes several times as long as without one. */
const PAGE_WITHOUT_GPU = [
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  '--disable-accelerated-2d-canvas',
];

/**
 * A headless browser whose WebGL is drawn in software, so that it is the same with or without a GPU.
 * `gpuPainting` keeps painting off the main thread, as on a real machine, which matters when that thread is timed.
 */
export function launchBrowser({ gpuPainting = false } = {}) {
  return chromium.launch({
    executablePath: chromePath,
    args: [...WEBGL_IN_SOFTWARE, ...(gpuPainting ? [] : PAGE_WITHOUT_GPU), '--disable-quic'],
  });
}

/** Runs in a page, and gives it a display that shows a frame only on `showFrame()`. Each is slow to draw in software. */
export function holdFrames() {
  const waiting = new Map();
  let requests = 0;
  window.requestAnimationFrame = (callback) => (waiting.set(++requests, callback), requests);
  window.cancelAnimationFrame = (request) => waiting.delete(request);
  window.showFrame = () => {
    for (const [request, callback] of [...waiting]) if (waiting.delete(request)) callback(performance.now());
  };
}

/**
 * Serves the repository with Vite on localhost, and starts a browser.
 * `phaser: 3` makes every import of `phaser` give Phaser 3.90. `headers` are sent with every response. `plugins` are Vite's.
 */
export async function openSite({ phaser = 4, headers, plugins, gpuPainting } = {}) {
  // Servers that share a cache overwrite each other's bundled dependencies.
  const cacheDir = mkdtempSync(join(tmpdir(), 'terrarium-vite-'));
  const phaserFile = join(ROOT, 'node_modules', phaser === 3 ? 'phaser3' : 'phaser', 'dist/phaser.js');
  const server = await createServer({
    root: ROOT,
    cacheDir,
    plugins,
    logLevel: 'error',
    resolve: { alias: phaser === 3 ? [{ find: /^phaser$/, replacement: phaserFile }] : [] },
    // A dependency that Vite found late would reload the page in the middle of a test.
    optimizeDeps: {
      entries: ['**/*.html', 'src/index.ts', 'src/scenes/**/*.ts', '!site-dist/**', '!tests/package/**'],
      include: ['phaser'],
    },
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null, headers },
  });
  await server.listen();
  const browser = await launchBrowser({ gpuPainting });
  const url = server.resolvedUrls.local[0];
  /** Uncaught errors, console errors and WebGL's complaints, from every page. */
  const problems = [];

  return {
    url,
    problems,
    /** Opens a path such as `/tests/browser/stage.html`. Other options are those of Playwright's `newPage`. */
    async open(path, { heldFrames = false, ...options } = {}) {
      const page = await browser.newPage({ viewport: { width: 800, height: 600 }, ...options });
      page.setDefaultTimeout(PATIENCE_MS);
      page.on('pageerror', (error) => problems.push(error.stack ?? error.message));
      page.on('console', (message) => {
        if (message.location().url.endsWith('/favicon.ico')) return;
        if (message.type() === 'error' || /INVALID_[A-Z]+/.test(message.text()))
          problems.push(message.text());
      });
      if (heldFrames) await page.addInitScript(holdFrames);
      await page.goto(new URL(path, url).href);
      return page;
    },
    closePages: () => Promise.all(browser.contexts().map((context) => context.close())),
    async close() {
      await browser.close();
      await server.close();
      rmSync(cacheDir, { recursive: true, force: true });
    },
  };
}

/**
 * A suite that is handed what `openSite(options)` returns. A test fails if it leaves anything in `site.problems`.
 * Pages are closed after each test, unless `keepPages` is set.
 */
export function describeInBrowser(title, suite, { keepPages = false, ...options } = {}) {
  describeWith(chromePath, CHROME_REMEDY, title, () => {
    const site = {};
    beforeAll(async () => {
      Object.assign(site, await openSite(options));
    });
    afterEach(async () => {
      if (!keepPages) await site.closePages();
      expect(site.problems.splice(0)).toEqual([]);
    });
    afterAll(() => site.close?.());
    suite(site);
  });
}
