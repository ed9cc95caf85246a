// What it costs a frame, in Chromium, to keep a simulation's obstacles equal to a game's.
import { CHROME_REMEDY, chromePath, openSite } from '../tests/support/browser.js';
import { median } from './measure.js';

/** Runs in the page. Returns the milliseconds of each try, for each kind of work. */
async function timeLinks() {
  const { Phaser, scene, terrarium, addObstacles } = await window.boot('HEADLESS');
  const time = (tries, work) =>
    Array.from({ length: tries }, (_, at) => {
      const start = performance.now();
      work(at);
      return performance.now() - start;
    });
  const random = new Phaser.Math.RandomDataGenerator(['rooms']);
  const tileAt = (x, y) => Number((x % 8 === 0 || y % 8 === 0) && random.frac() < 0.9);
  const data = Array.from({ length: 512 }, (_, y) => Array.from({ length: 512 }, (_, x) => tileAt(x, y)));
  const map = scene.make.tilemap({ data, tileWidth: 16, tileHeight: 16 });
  const layer = map.createLayer(0, map.addTilesetImage('flags')).setCollision(1);
  const crates = scene.physics.add.staticGroup();
  for (let crate = 0; crate < 1000; crate++) crates.create(8192 * random.frac(), 8192 * random.frac(), 'dot');
  const link = (things) => {
    terrarium.start({ width: 8192, height: 8192 });
    addObstacles(terrarium.view, things);
  };
  const follow = () => terrarium.step(0);

  return {
    'linking a layer of 512 x 512 tiles': time(3, () => link(layer)),
    'a frame in which none changes': time(101, follow),
    'the 16 frames in which one changes': time(21, (at) => {
      layer.putTileAt(1, 16 * at + 3, 16 * at + 5);
      time(16, follow);
    }),
    'a frame with 1,000 static bodies': (link(crates), time(101, follow)),
  };
}

export default async function run() {
  if (!chromePath) return console.log(`Skipped: ${CHROME_REMEDY}`);
  const site = await openSite();
  try {
    const page = await site.open('/tests/browser/stage.html');
    await page.waitForFunction(() => window.boot);
    console.log('Milliseconds, to a tenth:');
    for (const [name, times] of Object.entries(await page.evaluate(timeLinks))) {
      console.log(`${median(times).toFixed(1).padStart(8)}  ${name}`);
    }
  } finally {
    await site.close();
  }
}
