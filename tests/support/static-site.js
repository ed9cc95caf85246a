import { decode } from 'fast-png';
import { preview } from 'vite';
import { expect } from 'vitest';
import { holdFrames, PATIENCE_MS } from './browser.js';

/** Pixels of the canvas that must change before a page counts as running. */
const MOVED_PIXELS = 1000;

/** Serves a folder's files as they are, under a path that is not the root, as a static host might. */
export async function serveFolder(folder) {
  const server = await preview({
    configFile: false,
    root: folder,
    base: '/some/folder/',
    appType: 'mpa',
    logLevel: 'error',
    build: { outDir: '.' },
    preview: { host: '127.0.0.1', port: 0 },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

async function photograph(page) {
  // The largest canvas is the game's. A chart's may come before it.
  const boxes = await Promise.all((await page.locator('canvas').all()).map((canvas) => canvas.boundingBox()));
  const [clip] = boxes.filter(Boolean).sort((a, b) => b.width * b.height - a.width * a.height);
  return decode(await page.screenshot({ clip }));
}

function countMoved(before, after) {
  if (before.data.length !== after.data.length) return 0;
  let moved = 0;
  for (let green = 1; green < after.data.length; green += after.channels) {
    if (Math.abs(before.data[green] - after.data[green]) > 16) moved++;
  }
  return moved;
}

/** Opens a page and checks that its picture keeps moving, with no error and no missing file. Returns the page. */
export async function expectRunning(browser, url, { play } = {}) {
  const page = await browser.newPage({ viewport: { width: 1060, height: 760 } });
  page.setDefaultTimeout(PATIENCE_MS);
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.stack ?? error.message));
  page.on('console', (message) => {
    const { url } = message.location();
    if (message.type() === 'error' && !url.endsWith('/favicon.ico'))
      problems.push(`${message.text()} ${url}`);
  });
  await page.addInitScript(holdFrames);
  await page.goto(url);
  expect(problems).toEqual([]);
  await page.locator('canvas').first().waitFor();

  // The first frame alone would make one change, so it takes three.
  let changes = 0;
  let last = await photograph(page);
  for (let tries = 0; tries < 60 && changes < 3 && problems.length === 0; tries++) {
    await play?.(page);
    await page.evaluate(() => window.showFrame());
    const next = await photograph(page);
    if (countMoved(last, next) >= MOVED_PIXELS) changes++;
    last = next;
  }
  expect(problems).toEqual([]);
  expect(changes, 'times that the picture changed').toBe(3);
  return page;
}
