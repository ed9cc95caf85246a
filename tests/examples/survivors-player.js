// Runs in the page: plays Survivors through its keys, a frame at a time and without drawing.
import { game } from '../../examples/survivors/main.ts';
import { FOES } from '../../examples/survivors/scenario.ts';

/** Two ticks, which halves the cost of all but the simulation. */
const FRAME_MS = 1000 / 30;
const KEYS = { W: 87, A: 65, S: 83, D: 68, SPACE: 32 };
const WAYS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => ({ x, y })));

const night = () => game.scene.scenes[0];
const held = new Set();
let now = 0;

function setKey(name, down) {
  if (held.has(name) === down) return;
  held[down ? 'add' : 'delete'](name);
  window.dispatchEvent(new KeyboardEvent(down ? 'keydown' : 'keyup', { keyCode: KEYS[name] }));
}

/** Runs by whichever open way has few foes and many gems, and casts frost when it is pressed. */
export function think() {
  const { hero, terrarium } = night();
  const { sim, view } = terrarium;
  const count = (place, radius, species) => sim.inCircle({ ...place, radius }, species).length;
  const danger = ({ x, y }) => {
    const reach = 1 / (Math.hypot(x, y) || 1);
    const ahead = (pixels) =>
      view.fromScene({ x: hero.x + x * reach * pixels, y: hero.y + y * reach * pixels });
    if (sim.isBlocked(ahead(4))) return Infinity;
    return 20 * count(ahead(16), 16, FOES) + count(ahead(50), 45, FOES) - count(ahead(60), 50, 'gem');
  };
  const [way] = WAYS.map((way) => ({ ...way, danger: danger(way) })).sort((a, b) => a.danger - b.danger);
  Object.entries({ A: way.x < 0, D: way.x > 0, W: way.y < 0, S: way.y > 0 }).forEach((key) => setKey(...key));
  setKey('SPACE', !held.has('SPACE') && count(hero.place, 50, FOES) > 12);
}

export function advance(frames) {
  for (let frame = 0; frame < frames; frame++) {
    game.headlessStep((now += FRAME_MS), FRAME_MS);
    // Cameras follow only when they draw.
    night().cameras.main.preRender();
  }
}

export function draw() {
  game.step(now, 0);
}

export function status() {
  const { hero, status } = night();
  return { ...status, x: hero.x, y: hero.y };
}

/** Takes over the game's clock. */
export async function boot() {
  while (!game.scene.scenes[1]?.texts) {
    await new Promise((resolve) => setTimeout(resolve, 100));
    window.showFrame();
  }
  game.loop.sleep();
  now = Math.max(now, game.loop.now);
}

/** Plays until the game ends or the time is up, deciding five times a second as a person might. */
export function play(seconds, { idle = false, healed = false } = {}) {
  let mostFoes = 0;
  for (let turn = 0; turn < 5 * seconds && status().stage === 'playing'; turn++) {
    if (!idle) think();
    if (healed) night().health = 100;
    advance(6);
    mostFoes = Math.max(mostFoes, status().foes);
  }
  return { ...status(), mostFoes };
}
