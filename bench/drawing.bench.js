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

  const timeFrame = (shown, prepare) => window.timeFrame(game, frames, shown, prepare);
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

/** Runs in the page. Times 10,000 tinted things sorted among 100 Images, as agents and as Sprites, all in sight. */
async function timeSortedFrames(rounds) {
  const { Phaser, game, scene, terrarium, frames } = await window.boot('WEBGL');
  const [count, side] = [10_000, 1024];
  const look = { texture: 'flags', frame: 'red', face: 'flip', origin: { x: 0.5, y: 1 }, scale: 0.5 };
  const boid = { count, behaviour: 'flock', sight: 20, radius: 2, speed: 60, look };
  const sim = terrarium.start({ seed: 1, width: side, height: side, edges: 'wrap', species: { boid } });
  terrarium.paused = true;
  const spriteScene = game.scene.add('sprites', {}, true);
  const [trees] = [scene, spriteScene].map(({ add, cameras }) => {
    cameras.main.setZoom(game.scale.height / side).centerOn(side / 2, side / 2);
    const random = new Phaser.Math.RandomDataGenerator(['trees']);
    return Array.from({ length: 100 }, () => {
      const tree = add.image(side * random.frac(), side * random.frac(), 'flags', 'blue');
      return tree.setOrigin(0.5, 1).setDepth(tree.y);
    });
  });
  terrarium.view.sortByY(trees);
  const ids = sim.agents();
  const sprites = ids.map((id) => {
    const tint = (id * 0x9e3779) & 0xffffff;
    sim.setLook(id, { tint });
    return spriteScene.add.sprite(0, 0, 'flags', 'red').setOrigin(0.5, 1).setScale(0.5).setTint(tint);
  });
  const { Position, Heading } = sim.components;
  const moveSprites = () =>
    ids.forEach((id, at) => {
      sprites[at]
        .setPosition(Position.x[id], Position.y[id])
        .setDepth(Position.y[id])
        .setFlipX(Heading.x[id] < 0);
    });

  const times = { agents: [], sprites: [] };
  for (let round = 0; round < rounds; round++) {
    sim.step();
    times.agents.push(window.timeFrame(game, frames, scene));
    times.sprites.push(window.timeFrame(game, frames, spriteScene, moveSprites));
    await new Promise(requestAnimationFrame);
  }
  return times;
}

/** Runs in the page. Times one frame in which only the scene `shown` takes part. */
function timeFrame(game, frames, shown, prepare) {
  for (const scene of game.scene.scenes) scene.sys.setVisible(scene === shown).setActive(scene === shown);
  const start = performance.now();
  prepare?.();
  frames();
  const time = performance.now() - start;
  // Waits for the emulated GPU, so that no frame is timed while it works on the one before.
  const { gl } = game.renderer;
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  return time;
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
      await page.evaluate(`void (window.timeFrame = ${timeFrame})`);
      const measure = async (settings, script = timeFrames) => {
        const times = Object.entries(await page.evaluate(script, settings));
        // The first half warms the compiler up.
        return Object.fromEntries(times.map(([name, all]) => [name, median(all.slice(all.length / 2))]));
      };
      const { one, crowd, still, moving } = await measure({ count: 10_000, withImages: true, rounds: 80 });
      const large = await measure({ count: 100_000, withImages: false, rounds: 12 });
      const sorted = await measure(80, timeSortedFrames);
      const rows = {
        'one Image': one,
        '10,000 agents': crowd,
        '10,000 Images, moved as the agents are': moving,
        '10,000 Images, still': still,
        '100,000 agents': large.crowd,
        '10,000 tinted agents, sorted among 100 Images': sorted.agents,
        '10,000 tinted Sprites, sorted among 100 Images': sorted.sprites,
      };
      console.log(`Phaser ${phaser}, milliseconds of a whole frame:`);
      for (const [name, time] of Object.entries(rows)) console.log(`${time.toFixed(2).padStart(8)}  ${name}`);
      report('10,000 agents against moving Images, times faster', moving / crowd, { atLeast: 10 });
      report('the same, less the cost of a frame with one Image', (moving - one) / (crowd - one), {
        atLeast: 10,
      });
      report('sorted agents against sorted Sprites, times faster', sorted.sprites / sorted.agents, {
        atLeast: 5,
      });
    } finally {
      await site.close();
    }
  }
}
