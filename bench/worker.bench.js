// The main thread's own time in Chromium for a second of a large flock, on the page and in a worker.
import { CHROME_REMEDY, chromePath, openSite } from '../tests/support/browser.js';
import { median, report } from './measure.js';
import { referenceFlock } from './worlds.js';

const FRAMES = 30;

/** Runs in the page. */
async function start({ scenario, inWorker, drawn }) {
  const { terrarium, frames, scene, game, connectWorker } = await window.boot(drawn ? 'WEBGL' : 'HEADLESS');
  const options = { settings: scenario, messageRate: 20 };
  const mirror =
    inWorker && (await connectWorker(new Worker('/bench/worker.js', { type: 'module' }), options));
  const sim = terrarium.start(mirror || scenario);
  scene.cameras.main.setZoom(game.scale.height / sim.height).centerOn(sim.width / 2, sim.height / 2);
  window.play = async (count) => {
    const before = sim.tick;
    for (let frame = 0; frame < count; frame++) {
      frames(1);
      // The answer comes when the worker has caught up, so a slow machine runs the same ticks as a fast one.
      await (mirror ? mirror.input() : new Promise((resolve) => setTimeout(resolve)));
    }
    return sim.tick - before;
  };
}

/** Returns what plays some frames, and gives the thread's milliseconds for each tick. */
async function open(site, settings) {
  const page = await site.open('/tests/browser/stage.html');
  await page.waitForFunction(() => window.boot);
  await page.evaluate(start, { scenario: referenceFlock(100_000), ...settings });
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const threadTime = async () =>
    1000 *
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime').value;
  return async () => {
    const before = await threadTime();
    const ticks = await page.evaluate((count) => window.play(count), FRAMES);
    return ((await threadTime()) - before) / ticks;
  };
}

export default async function run() {
  if (!chromePath) return console.log(`Skipped: ${CHROME_REMEDY}`);
  const site = await openSite({ gpuPainting: true });
  try {
    for (const drawn of [false, true]) {
      const ways = [await open(site, { drawn }), await open(site, { drawn, inWorker: true })];
      const rounds = [];
      for (let round = 0; round < 4; round++) rounds.push([await ways[0](), await ways[1]()]);
      const [onPage, inWorker] = [0, 1].map((way) => median(rounds.slice(1).map((times) => times[way])));
      const what = drawn ? 'with all of them drawn' : 'with none drawn';
      console.log(
        `       ${what}: ${onPage.toFixed(2)} ms a frame on the page, ${inWorker.toFixed(2)} with a worker`,
      );
      report(`main-thread time for 100,000 in a worker, ${what}`, inWorker / onPage, { atMost: 0.25 });
      await site.closePages();
    }
  } finally {
    await site.close();
  }
}
