// Projectiles in a horde, rays among many shapes, and fog for an army.
import { createRequire } from 'node:module';
import { createTerrarium } from '../src/core.ts';
import { cpuTime, median, report, sideBySide } from './measure.js';

const require = createRequire(import.meta.url);

/** Milliseconds a tick that one system takes, and that all the others do: the medians of some stretches. */
function split(sim, system, { ticks = 12, rounds = 21 } = {}) {
  let [own, all, start] = [0, 0, 0];
  sim.watchSystems((name, moment) => {
    if (moment === 'before') return void (start = cpuTime());
    const time = cpuTime() - start;
    all += time;
    if (name === system) own += time;
  });
  const stretches = Array.from({ length: rounds }, () => {
    own = all = 0;
    sim.step(ticks);
    return { own: own / ticks, rest: (all - own) / ticks };
  });
  const middle = (key) => median(stretches.map((stretch) => stretch[key]));
  return { own: middle('own'), rest: middle('rest') };
}

const walls = (side, count) =>
  Array.from({ length: count * count }, (_, i) => ({
    x: (side * ((i % count) + 0.6)) / count,
    y: (side * (Math.floor(i / count) + 0.6)) / count,
    width: i % 3 ? 120 : 16,
    height: i % 3 ? 16 : 120,
  }));

/** Arcade's own world with no scene round it. Its bodies are put where ours are, and only `overlap` and its tree are timed. */
function arcadeOverlap(sim) {
  // Phaser's modules look for a browser as they load.
  const device = require.resolve('../node_modules/phaser/src/device/index.js');
  require.cache[device] = { id: device, loaded: true, exports: { os: {}, browser: {}, features: {} } };
  const World = require('../node_modules/phaser/src/physics/arcade/World.js');
  const Body = require('../node_modules/phaser/src/physics/arcade/Body.js');
  const world = new World({ sys: { scale: { width: sim.width, height: sim.height } } }, {});
  const spriteAt = ({ x, y }, radius) => {
    const sprite = { body: new Body(world).setCircle(radius) };
    sprite.body.gameObject = sprite;
    sprite.body.position.set(x - radius, y - radius);
    sprite.body.updateCenter();
    return sprite;
  };
  const foes = sim.agents('foe').map((id) => spriteAt(sim.agent(id), 5));
  const shots = sim.projectiles.map((shot) => spriteAt(shot, 2));
  const members = new Set(foes);
  const groupOf = (list, contains) => ({
    isParent: true,
    physicsType: 0,
    collisionCategory: 1,
    collisionMask: 1,
    length: list.length,
    getLength: () => list.length,
    getChildren: () => list,
    contains,
  });
  const [foeGroup, shotGroup] = [groupOf(foes, (sprite) => members.has(sprite)), groupOf(shots, () => false)];
  let touches = 0;
  const { overlap } = sideBySide(
    {
      overlap() {
        touches = 0;
        world.tree.clear().load([...foes, ...shots].map(({ body }) => body));
        world.overlap(shotGroup, foeGroup, () => touches++);
      },
    },
    { clock: cpuTime },
  );
  console.log(`       Arcade's overlap: ${overlap.toFixed(2)} ms, ${touches} contacts`);
  return overlap;
}

function projectiles() {
  const side = 1500;
  const sim = createTerrarium({
    seed: 1,
    width: side,
    height: side,
    obstacles: walls(side, 4),
    projectiles: { bolt: { speed: 400, pierce: 3, hits: 'foe', range: 600 } },
    species: {
      foe: { count: 5000, radius: 5, speed: 50, solid: true, health: { max: 1e6 } },
      player: { count: 0, solid: true },
    },
  });
  const player = sim.spawn('player', { x: side / 2, y: side / 2, puppet: true });
  const random = sim.random('shots');
  const somewhere = () => ({ x: side * random(), y: side * random() });
  let hits = 0;
  sim.on('hit', () => hits++);
  sim.on('ticked', ({ tick }) => {
    sim.place(player, { x: side / 2 + 90 * Math.cos(tick / 90), y: side / 2 + 90 * Math.sin(tick / 90) });
    while (sim.projectiles.length < 2000) sim.fire('bolt', { ...somewhere(), towards: somewhere() });
  });
  sim.send('foe', { agent: player });
  sim.step(180);
  const { own, rest } = split(sim, 'projectiles');
  console.log(
    `       2,000 projectiles: ${own.toFixed(2)} ms, with ${Math.round(hits / sim.tick)} hits a tick; the horde of 5,000: ${rest.toFixed(2)} ms`,
  );
  report("projectiles over Arcade's overlap", own / arcadeOverlap(sim), { atMost: 0.1 });
  report("projectiles over the horde's tick", own / rest, { atMost: 0.25 });
}

/** `spread`: the world grows with the count, so that a ray meets as much. Otherwise the shapes crowd one world. */
function rays(spread) {
  const work = [50, 5000].map((count) => {
    const side = spread ? 120 * Math.sqrt(count) : 4000;
    const sim = createTerrarium({ seed: 1, width: side, height: side });
    const random = sim.random('shapes');
    for (let i = 0; i < count; i++)
      sim.addObstacle({
        x: side * random(),
        y: side * random(),
        ...(i % 2 ? { radius: 8 } : { width: 16, height: 16 }),
      });
    const all = Array.from({ length: 2000 }, () => {
      const [x1, y1, angle] = [200 + (side - 400) * random(), 200 + (side - 400) * random(), 7 * random()];
      return { x1, y1, x2: x1 + 200 * Math.cos(angle), y2: y1 + 200 * Math.sin(angle) };
    });
    return [count, () => all.forEach((ray) => sim.castRay(ray))];
  });
  const { 50: few, 5000: many } = sideBySide(Object.fromEntries(work), {
    rounds: 41,
    warmUp: 10,
    clock: cpuTime,
  });
  console.log(
    `       a ray of 200 px: ${(few * 500).toFixed(0)} ns among 50 shapes, ${(many * 500).toFixed(0)} among 5,000`,
  );
  report(`castRay, 5,000 shapes over 50, ${spread ? 'equally dense' : 'in one world'}`, many / few, {
    atMost: 1.5,
  });
}

function fog() {
  const side = 256 * 16;
  const sim = createTerrarium({
    seed: 1,
    width: side,
    height: side,
    obstacles: walls(side, 14),
    layers: { fog: { type: 'fog', seenBy: 'unit', cellSize: 16 } },
    species: { unit: { count: 400, radius: 6, sight: 160, solid: true, behaviour: 'idle' } },
  });
  const random = sim.random('goals');
  for (const id of sim.agents()) sim.send(id, { x: side * random(), y: side * random() });
  sim.step(300);
  const { own, rest } = split(sim, 'fog');
  console.log(`       fog: ${own.toFixed(3)} ms a tick; its 400 units: ${rest.toFixed(3)} ms`);
  report("fog over its units' tick", own / rest, { atMost: 1 });
}

export default function run() {
  projectiles();
  rays(false);
  rays(true);
  fog();
}
