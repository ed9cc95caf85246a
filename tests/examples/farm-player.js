// Runs in the page: plays the farm through its keys and pointer, a frame at a time and without drawing.
import { game } from '../../examples/farm/main.ts';

const FRAME_MS = 1000 / 60;

const scene = () => game.scene.scenes[0];
let now = 0;

export async function begin() {
  while (!game.isRunning || !scene().sys.isActive()) {
    window.showFrame();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  game.loop.stop();
  // The frames that have passed while it loaded vary in number and length.
  document.getElementById('again').click();
  advance(1);
}

export function advance(frames) {
  for (let frame = 0; frame < frames; frame++) {
    game.loop.delta = FRAME_MS;
    game.headlessStep((now += FRAME_MS), FRAME_MS);
  }
}

export function draw() {
  game.step(now, 0);
}

export function status() {
  const { farmer, terrarium } = scene();
  const { sim } = terrarium;
  const [eggs, , hens, corn] = document.getElementById('tally').value.match(/\d+/g).map(Number);
  const news = document.getElementById('news').value;
  return { news, eggs, hens, corn, tick: sim.tick, x: farmer.x, y: farmer.y, obstacles: sim.obstacles.size };
}

function click({ x, y }) {
  const { left, top, width } = game.canvas.getBoundingClientRect();
  const zoom = width / game.scale.width;
  const place = { clientX: left + x * zoom, clientY: top + y * zoom };
  game.canvas.dispatchEvent(new MouseEvent('mousedown', { ...place, buttons: 1 }));
  game.canvas.dispatchEvent(new MouseEvent('mouseup', place));
}

/** Heads off a fox that is among the hens, and otherwise goes for the nearest egg. */
export function think() {
  const { farmer, terrarium, day } = scene();
  const { sim } = terrarium;
  const id = sim.nearest({ x: farmer.x, y: farmer.y }, { species: day.fox === 'raiding' ? 'fox' : 'egg' });
  if (id) click(sim.agent(id));
}

/** Plays to an outcome, or for some seconds. Also counts the times that an animal was seen off its own ground. */
export function play(seconds, works) {
  const { sim } = scene().terrarium;
  const terrains = (species) => sim.agents(species).map((id) => sim.terrainAt(sim.agent(id)));
  let strays = 0;
  for (let turn = 0; turn < 4 * seconds && !status().news; turn++) {
    if (works) think();
    advance(15);
    strays += terrains('duck').filter((terrain) => terrain !== 'water').length;
    strays += terrains(['hen', 'fox', 'farmer']).filter((terrain) =>
      ['water', 'wall'].includes(terrain),
    ).length;
  }
  return { ...status(), strays };
}
