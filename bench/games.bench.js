// Whole games in Chromium: how steady their frames are, and how many agents fit in half a frame.
import { CHROME_REMEDY, chromePath, openSite } from '../tests/support/browser.js';
import { timeFrames } from './frames.js';
import { median, report } from './measure.js';

const HALF_FRAME_MS = 1000 / 120;
const FRAMES = 600;

/** What brings each example to the middle of a game, through the player that its test has. */
const GAMES = {
  async survivors(call, page) {
    await call('boot');
    await page.keyboard.press('Enter');
    await call('advance', 1);
    await call('play', 70, { healed: true });
  },
  async skirmish(call) {
    await call('begin');
    await call('play', 35);
  },
  async farm(call) {
    await call('begin');
    await call('play', 15, true);
  },
};

async function reportFrames(name, page, source, player) {
  const game = await page.evaluateHandle(`import('${source}').then(({ game }) => game)`);
  const tickOf = ({ scene: { scenes } }) => (scenes[0].sim ?? scenes[0].terrarium.sim).tick;
  const before = await game.evaluate(tickOf);
  const { frames: times } = await timeFrames(page, { game, player, count: FRAMES });
  const agents = await game.evaluate(({ scene: { scenes } }) =>
    (scenes[0].sim ?? scenes[0].terrarium.sim).count(),
  );
  const ticks = (await game.evaluate(tickOf)) - before;
  const [usual, slow] = [median(times), times[Math.ceil(0.99 * FRAMES) - 1]];
  const shown = [usual, slow, times.at(-1)].map((time) => time.toFixed(1));
  console.log(
    `       ${name}, ${agents} agents, ${ticks} ticks: median, 99% and longest ${shown.join(', ')} ms`,
  );
  report(`${name}, the 99th percentile over the median`, slow / usual, { atMost: 2 });
  await page.close();
}

/** Runs in the page. Solid chasers among walls, all in sight, tinted and sorted, after a player who circles. */
async function startHorde(count) {
  const { game, scene, terrarium } = (window.stage ??= await window.boot('WEBGL'));
  const side = 21 * Math.sqrt(count);
  const obstacles = Array.from({ length: 16 }, (_, i) => ({
    x: side * (0.17 + 0.2 * (i % 4)),
    y: side * (0.17 + 0.2 * (i >> 2)),
    width: i % 3 ? side / 12 : 16,
    height: i % 3 ? 16 : side / 12,
  }));
  const foe = {
    count,
    radius: 5,
    speed: 50,
    solid: true,
    look: { texture: 'flags', frame: 'red', scale: 0.5 },
  };
  const species = { foe, player: { count: 0, solid: true } };
  const sim = terrarium.start({ seed: 1, width: side, height: side, obstacles, species });
  scene.cameras.main.setZoom(game.scale.height / side).centerOn(side / 2, side / 2);
  terrarium.view.sortByY([]);
  for (const id of sim.agents()) sim.setLook(id, { tint: (id * 0x9e3779) & 0xffffff });
  const player = sim.spawn('player', { x: side / 2, y: side / 2, puppet: true });
  sim.on('ticked', ({ tick }) =>
    sim.place(player, { x: side / 2 + 90 * Math.cos(tick / 90), y: side / 2 + 90 * Math.sin(tick / 90) }),
  );
  sim.send('foe', { agent: player });
  sim.step(120);
  return game;
}

/** Scales the count by how far its frames are from the budget, four times. */
async function reportCapacity(site, rate) {
  const page = await site.open('/tests/browser/stage.html');
  await page.waitForFunction(() => window.boot);
  const session = await page.context().newCDPSession(page);
  let count = 8000 / rate;
  for (let round = 0; round < 4; round++) {
    await session.send('Emulation.setCPUThrottlingRate', { rate: 1 });
    const game = await page.evaluateHandle(startHorde, count);
    await session.send('Emulation.setCPUThrottlingRate', { rate });
    const time = median((await timeFrames(page, { game, count: 90, warmUp: 60 })).steps);
    console.log(
      `       slowed ${rate} times, ${count} chasers: median ${time.toFixed(1)} ms of ${HALF_FRAME_MS.toFixed(1)}`,
    );
    count = 100 * Math.max(Math.round((count * HALF_FRAME_MS) / time / 100), 1);
  }
  await page.close();
}

export default async function run() {
  if (!chromePath) return console.log(`Skipped: ${CHROME_REMEDY}`);
  const site = await openSite({ gpuPainting: true });
  try {
    for (const [name, play] of Object.entries(GAMES)) {
      const page = await site.open(`/examples/${name}/`);
      // The players ask for each frame, which here comes by itself.
      await page.evaluate(() => void (window.showFrame = () => {}));
      const player = await page.evaluateHandle(`import('/tests/examples/${name}-player.js')`);
      await play(
        (...call) => player.evaluate((player, [name, ...args]) => player[name](...args), call),
        page,
      );
      await reportFrames(name, page, `/examples/${name}/main.ts`, player);
    }
    const page = await site.open('/');
    await page.getByRole('button', { name: 'Dive in' }).click();
    await page.evaluate(
      "import('/site/terrarium.ts').then(({ game }) => (game.loop.sleep(), game.scene.scenes[0].sim.step(600)))",
    );
    await reportFrames('the terrarium', page, '/site/terrarium.ts');
    for (const rate of [1, 4]) await reportCapacity(site, rate);
  } finally {
    await site.close();
  }
}
