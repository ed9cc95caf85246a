// Plays each recipe of the guide, as it is written there.
import ts from 'typescript';
import { expect, it } from 'vitest';
import { describeInBrowser } from '../support/browser.js';
import { codeOf } from './pages.js';

const RECIPES = new Map(
  codeOf('docs/guide.md', 'ts').map((code) => [/export class (\w+)/.exec(code)[1], code]),
);

const GAME = `
  import { TerrariumPlugin } from 'phaser-terrarium';
  window.game = new Phaser.Game({
    type: Phaser.CANVAS, width: 800, height: 600, banner: false, audio: { noAudio: true }, scene: RECIPE,
    plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
  });`;

const serveRecipes = {
  name: 'recipes',
  resolveId: (id) => (id.startsWith('/recipes/') ? id : undefined),
  load(id) {
    const name = /^\/recipes\/(\w+)\.js$/.exec(id)?.[1];
    const compilerOptions = { target: 'es2022', module: 'esnext' };
    return (
      name &&
      ts.transpileModule(RECIPES.get(name) + GAME.replace('RECIPE', name), { compilerOptions }).outputText
    );
  },
};

async function open(site, name, prepare) {
  const page = await site.open('/tests/docs/guide.html');
  if (prepare) await page.evaluate(prepare);
  await page.addScriptTag({ type: 'module', url: `/recipes/${name}.js` });
  await page.waitForFunction(() => window.game?.scene.scenes[0]?.sys.isActive());
  await page.evaluate(() => {
    window.game.loop.sleep();
    window.now = performance.now();
  });
  return {
    page,
    play: (seconds) =>
      page.evaluate((frames) => {
        for (let i = 0; i < frames; i++) window.game.headlessStep((window.now += 1000 / 60), 1000 / 60);
      }, 60 * seconds),
    /** Evaluates a function of the simulation. */
    read: (reader) => page.evaluate(`(${reader})(game.scene.scenes[0].terrarium.sim)`),
  };
}

/** The recipes draw their own seeds, so each of these must hold for any. */
const CHECKS = {
  async Chase(site) {
    const { page, play, read } = await open(site, 'Chase');
    await page.mouse.move(650, 250);
    await play(25);
    expect(
      await read((sim) => sim.inCircle({ x: 650, y: 250, radius: 130 }, 'zombie').length),
    ).toBeGreaterThan(180);
  },

  async Selection(site) {
    const { page, play, read } = await open(site, 'Selection');
    await page.mouse.move(300, 300);
    await page.mouse.down();
    await page.mouse.move(10, 10);
    await page.mouse.up();
    await page.mouse.click(550, 350);
    await play(25);
    expect(await read((sim) => sim.inCircle({ x: 550, y: 350, radius: 220 }).length)).toBe(30);
  },

  async Forest(site) {
    const { page, play, read } = await open(site, 'Forest');
    const awake = () =>
      read((sim) =>
        sim
          .agents()
          .filter((id) => !sim.isAsleep(id))
          .map((id) => sim.agent(id).x),
      );
    await play(1);
    expect(Math.min(...(await awake()))).toBeGreaterThan(8000);
    await page.evaluate(() => void window.game.scene.scenes[0].cameras.main.centerOn(3000, 3000));
    await play(1);
    const after = await awake();
    expect(after.length).toBeGreaterThan(20);
    expect(Math.max(...after)).toBeLessThan(5000);
  },

  async Turret(site) {
    const { play, read } = await open(site, 'Turret');
    await play(10);
    expect(await read((sim) => sim.count())).toBeLessThan(92);
  },

  async Cone(site) {
    const { page, play, read } = await open(site, 'Cone');
    const tints = [];
    for (const y of [350, 240]) {
      await page.mouse.move(450, y);
      await play(1);
      tints.push(await read((sim) => sim.lookOf(sim.agents()[0]).tint ?? null));
    }
    expect(tints).toEqual([0xff3030, null]);
  },

  async Fog(site) {
    const { page, play, read } = await open(site, 'Fog');
    await page.mouse.click(340, 300);
    await play(8);
    expect(await read((sim) => [100, 330, 450].map((x) => sim.layer('fog').getAt(x, 300)))).toEqual([
      1, 2, 0,
    ]);
  },

  async Stairs(site) {
    const { page, play, read } = await open(site, 'Stairs');
    await page.mouse.click(600, 200);
    await play(20);
    expect(await read((sim) => sim.inCircle({ x: 600, y: 200, radius: 90 }).length)).toBe(30);
  },

  async Ducks(site) {
    const { play, read } = await open(site, 'Ducks');
    await play(10);
    const terrains = (sim) =>
      ['duck', 'hen'].map((name) => [...new Set(sim.agents(name).map((id) => sim.terrainAt(sim.agent(id))))]);
    expect(await read(terrains)).toEqual([['water'], ['ground']]);
  },

  async Hits(site) {
    const { play, read } = await open(site, 'Hits');
    await read((sim) => sim.setDestination('slime', { x: 400, y: 300 }));
    await play(15);
    expect(await read((sim) => sim.count())).toBeLessThan(280);
  },

  async Maze(site) {
    const { page, play, read } = await open(site, 'Maze');
    await read((sim) => void sim.on('arrived', () => (window.arrived = true)));
    for (let y = 50; y < 600; y += 100) await page.mouse.click(450, y);
    await play(25);
    expect(await read((sim) => [sim.obstacles.size, window.arrived])).toEqual([5, true]);
  },

  async Saving(site) {
    const { page, play, read } = await open(site, 'Saving');
    await play(5);
    await page.mouse.click(10, 10);
    const hash = await read((sim) => sim.hash());
    await play(1);
    await page.evaluate(() => void window.game.scene.start('default'));
    expect(await read((sim) => sim.hash())).toBe(hash);
  },

  async Lockstep(site) {
    const connect = () => {
      window.server = { order: (to) => (window.ordered = to), onTurn: (play) => (window.playTurn = play) };
    };
    const players = [await open(site, 'Lockstep', connect), await open(site, 'Lockstep', connect)];
    await players[0].page.mouse.click(200, 200);
    const to = await players[0].page.evaluate(() => window.ordered);
    await players[1].play(1);
    for (const { page, play } of players) {
      await page.evaluate((to) => {
        for (let turn = 0; turn < 150; turn++) window.playTurn(turn === 0 ? [{ team: 'red', to }] : []);
      }, to);
      await play(16);
    }
    const outcome = (sim) => [sim.hash(), sim.inCircle({ x: 200, y: 200, radius: 80 }, 'red').length];
    const [first, second] = [await players[0].read(outcome), await players[1].read(outcome)];
    expect([first, first[1]]).toEqual([second, 40]);
  },
};

describeInBrowser(
  "the guide's recipe",
  (site) => it.each([...RECIPES.keys()])('%s does what it says', (name) => CHECKS[name](site)),
  { plugins: [serveRecipes] },
);
