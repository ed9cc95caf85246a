// The first example's first start in a new page. Set BASELINE to a built clone of 62f5a1c to compare with that.
import { join } from 'node:path';
import { holdFrames, launchBrowser } from '../tests/support/browser.js';
import { median, report } from './measure.js';

const ROUNDS = 7;

// These run in the page.
function boot() {
  const plugin = { key: 'Terrarium', plugin: window.PhaserTerrarium.TerrariumPlugin, mapping: 'terrarium' };
  return new Promise((resolve) => {
    function create() {
      window.scene = this;
      resolve();
    }
    new window.Phaser.Game({ scene: { create }, plugins: { scene: [plugin] }, banner: false });
  });
}

function start() {
  const species = { minnow: { count: 2000 }, pike: { count: 8, hunts: ['minnow'] } };
  window.scene.terrarium.start({ seed: 'pond', species, life: { cellSize: 8 } });
}

/** Milliseconds of the main thread's processor time, which other work on the machine hardly changes. */
async function timeStart(browser, folder) {
  const page = await browser.newPage();
  await page.evaluate(holdFrames);
  await page.addScriptTag({ path: 'node_modules/phaser/dist/phaser.min.js' });
  await page.addScriptTag({ path: join(folder, 'dist/phaser-terrarium.min.js') });
  await page.evaluate(boot);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  async function now() {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'ThreadTime').value;
  }
  const before = await now();
  await page.evaluate(start);
  const taken = (await now()) - before;
  await page.close();
  return taken;
}

export default async function run() {
  const folders = ['.', process.env.BASELINE].filter(Boolean);
  const times = folders.map(() => []);
  const browser = await launchBrowser();
  try {
    for (let round = 0; round < ROUNDS; round++)
      for (const [i, folder] of folders.entries()) times[i].push(await timeStart(browser, folder));
  } finally {
    await browser.close();
  }
  const [ours, baseline] = times.map(median);
  console.log(`       the first start: ${ours.toFixed(0)} ms`);
  if (baseline)
    report(`as a share of the baseline's ${baseline.toFixed(0)} ms`, ours / baseline, { atMost: 0.5 });
}
