// Runs in the page: plays the swarm game through its keys and pointer, a frame at a time and without drawing.
import { game } from '../../examples/swarm/main.ts';

const FRAME_MS = 1000 / 60;
const KEYS = { W: 87, A: 65, S: 83, D: 68, SPACE: 32, R: 82 };
const WAYS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => ({ x, y })));

const scene = () => game.scene.scenes[0];
const held = new Set();
let now = 0;

export function setKey(name, down) {
  if (held.has(name) === down) return;
  held[down ? 'add' : 'delete'](name);
  window.dispatchEvent(new KeyboardEvent(down ? 'keydown' : 'keyup', { keyCode: KEYS[name] }));
}

function sendMouse(type, { x, y }) {
  const { left, top, width } = game.canvas.getBoundingClientRect();
  const { scrollX, scrollY } = scene().cameras.main;
  const zoom = width / game.scale.width;
  const place = { clientX: left + (x - scrollX) * zoom, clientY: top + (y - scrollY) * zoom };
  game.canvas.dispatchEvent(new MouseEvent(type, { ...place, buttons: type === 'mouseup' ? 0 : 1 }));
}

/** Aims at the nearest beetle, and runs laps of the ruin by whichever open way has few of them. */
function think({ runs, fires }) {
  const { player, terrarium } = scene();
  const { sim } = terrarium;
  const id = sim.nearest(player, { species: 'beetle' });
  if (id === 0) return;
  const beetle = sim.agent(id);
  const { distance } = beetle.offsetTo(player.x, player.y);
  if (fires) sendMouse('mousedown', beetle);
  setKey('SPACE', fires && distance < 30);
  if (!runs) return;

  const ahead = Math.atan2(player.y - sim.height / 2, player.x - sim.width / 2) + 0.5;
  const goal = { x: sim.width / 2 + 560 * Math.cos(ahead), y: sim.height / 2 + 420 * Math.sin(ahead) };
  const danger = ({ x, y }) => {
    const reach = 70 / (Math.hypot(x, y) || 1);
    const to = { x: player.x + x * reach, y: player.y + y * reach };
    if (sim.isBlocked({ x1: player.x, y1: player.y, x2: to.x, y2: to.y })) return Infinity;
    const crowd = (radius) => sim.inCircle({ ...to, radius }, 'beetle').length;
    return 3 * crowd(40) + Math.hypot(to.x - goal.x, to.y - goal.y);
  };
  const [way] = WAYS.map((way) => ({ ...way, danger: danger(way) })).sort((a, b) => a.danger - b.danger);
  Object.entries({ A: way.x < 0, D: way.x > 0, W: way.y < 0, S: way.y > 0 }).forEach((key) => setKey(...key));
}

export function advance(frames) {
  for (let frame = 0; frame < frames; frame++) {
    game.headlessStep((now += FRAME_MS), FRAME_MS);
    // Cameras follow only when they draw.
    scene().cameras.main.preRender();
  }
}

export function status() {
  const { stage, bites, player, terrarium } = scene();
  const { sim } = terrarium;
  return {
    stage,
    bites,
    beetles: sim.count('beetle'),
    seconds: Math.round(sim.tick / sim.tickRate),
    fromCentre: Math.hypot(player.x - sim.width / 2, player.y - sim.height / 2),
  };
}

/** Takes over the game's clock, and clicks to begin. */
export async function begin() {
  while (!scene()?.hud) {
    await new Promise((resolve) => setTimeout(resolve, 100));
    window.showFrame();
  }
  game.loop.sleep();
  now = Math.max(now, game.loop.now);
  sendMouse('mousedown', scene().player);
  advance(1);
  sendMouse('mouseup', scene().player);
}

/** Plays until the game ends or the time is up, deciding five times a second as a person might. */
export function play(seconds, style) {
  for (let turn = 0; turn < 5 * seconds && scene().stage === 'playing'; turn++) {
    think(style);
    advance(12);
  }
  return status();
}
