// Main-thread time to draw a frame in Chromium. The GPU's own time is left out, since here it is emulated.
import { CHROME_REMEDY, chromePath, openSite } from '../tests/support/browser.js';
import { median, report } from './measure.js';

/** Runs in the page. Returns the milliseconds of each frame, for each way of drawing. */
async function timeFrames({ count, withImages, rounds }) {
  const { game, scene, terrarium, frames } = await window.boot('WEBGL');
  const side = Math.sqrt((count * Math.PI * 400) / 12);
  const boid = { count, behaviour: 'flock', sight: 20, radius: 2, speed: 60 };
  const sim = terrarium.start({ seed: 1, width: side, height: side, edges: 'wrap', species: { boid } });
  terrarium.paused = true;
  scene.cameras.main.setZoom(game.scale.height / side).centerOn(side / 2, side / 2);

  // The Images have a scene of their own, so that neither way pays for passing over the other's objects.
  const imageScene = game.scene.add('images', {}, true);
  imageScene.cameras.main.setZoom(game.scale.height / side).centerOn(side / 2, side / 2);
  const loneScene = game.scene.add('lone', {}, true);
  loneScene.add.image(0, 0, 'dot');
  const ids = withImages ? sim.agents() : [];
  const images = ids.map(() => imageScene.add.image(0, 0, 'dot'));
  const { Position, Heading } = sim.components;

  const moveImages = () =>
    ids.forEach((id, at) => {
      images[at]
        .setPosition(Position.x[id], Position.y[id])
        .setRotation(Math.atan2(Heading.y[id], Heading.x[id]));
    });

  const timeFrame = (shown, prepare) => {
    for (const each of [scene, imageScene, loneScene]) each.sys.setVisible(each === shown);
    const start = performance.now();
    prepare?.();
    frames();
    const time = performance.now() - start;
    // Waits for the emulated GPU, so that no frame is timed while it works on the one before.
    const { gl } = game.renderer;
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    return time;
  };

  const times = { one: [], crowd: [], still: [], moving: [] };
  for (let round = 0; round < rounds; round++) {
    sim.step();
    times.one.push(timeFrame(loneScene));
    times.crowd.push(timeFrame(scene));
    if (withImages) {
      times.moving.push(timeFrame(imageScene, moveImages));
      times.still.push(timeFrame(imageScene));
    }
    await new Promise(requestAnimationFrame);
  }
  return times;
}

/** A page that is isolated from other origins gets a clock that ticks in microseconds. */
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export default async function run() {
  if (!chromePath) return console.log(`Skipped: ${CHROME_REMEDY}`);
  for (const phaser of [4, 3]) {
    const site = await openSite({ phaser, headers: ISOLATION, gpuPainting: true });
    try {
      const page = await site.open('/tests/browser/stage.html');
      await page.waitForFunction(() => window.boot);
      const measure = async (settings) => {
        const times = Object.entries(await page.evaluate(timeFrames, settings));
        // The first half warms the compiler up.
        return Object.fromEntries(times.map(([name, all]) => [name, median(all.slice(all.length / 2))]));
      };
      const { one, crowd, still, moving } = await measure({ count: 10_000, withImages: true, rounds: 80 });
      const large = await measure({ count: 100_000, withImages: false, rounds: 12 });
      const rows = {
        'one Image': one,
        '10,000 agents': crowd,
        '10,000 Images, moved as the agents are': moving,
        '10,000 Images, still': still,
        '100,000 agents': large.crowd,
      };
      console.log(`Phaser ${phaser}, milliseconds of a whole frame:`);
      for (const [name, time] of Object.entries(rows)) console.log(`${time.toFixed(2).padStart(8)}  ${name}`);
      report('10,000 agents against moving Images, times faster', moving / crowd, { atLeast: 10 });
      report('the same, less the cost of a frame with one Image', (moving - one) / (crowd - one), {
        atLeast: 10,
      });
    } finally {
      await site.close();
    }
  }
}
