// Runs in the page: drives the skirmish a frame at a time, without drawing.
import { game } from '../../examples/skirmish/main.ts';

const FRAME_MS = 1000 / 60;
const TILE = 32;
let now = 0;

export const scene = () => game.scene.scenes[0];

/** Takes over the game's clock. */
export async function begin() {
  while (!scene()?.commands) {
    await new Promise((resolve) => setTimeout(resolve, 100));
    window.showFrame();
  }
  game.loop.sleep();
  now = game.loop.now;
  draw();
}

export function draw() {
  game.step((now += FRAME_MS), FRAME_MS);
}

/** Plays until the time is up or the game ends. */
export function play(seconds) {
  for (let frame = 0; frame < 60 * seconds; frame++) {
    game.headlessStep((now += FRAME_MS), FRAME_MS);
    if (scene().outcome) break;
  }
  const { outcome, terrarium, commands, valley, battle } = scene();
  return {
    outcome,
    seconds: Math.round(terrarium.sim.tick / 60),
    ours: terrarium.sim.count(['spearman', 'archer', 'giant']),
    theirs: terrarium.sim.count(['raider', 'ogre']),
    selected: commands.selection.size,
    timber: valley.timber,
    hold: battle.hold,
  };
}

/** Where a place on the map, in tiles, is on the page. */
export function onPage([column, row]) {
  const { x, y } = scene().terrarium.view.toScene({ x: column * TILE, y: row * TILE });
  const { scrollX, scrollY } = scene().cameras.main;
  const { left, top, width } = game.canvas.getBoundingClientRect();
  const zoom = width / game.scale.width;
  return [left + (x - scrollX) * zoom, top + (y - scrollY) * zoom];
}

/** Where a species' members are, in tiles. */
export function places(species) {
  const { sim } = scene().terrarium;
  return Array.from(sim.agents(species), (id) => [sim.agent(id).x / TILE, sim.agent(id).y / TILE]);
}

/** A place on the ground near the one of a species that is nearest to the castle, in tiles. */
export function midstOf(species) {
  const { sim } = scene().terrarium;
  const { x, y } = sim.agent(sim.nearest(scene().valley.banner, { species }));
  return [x / TILE + 2, y / TILE + 2];
}

/** For each of a species, the kinds of its orders in turn. */
export function orders(species) {
  const { sim } = scene().terrarium;
  const kindOf = (goal) => ('agent' in goal ? 'agent' : 'point');
  return Array.from(sim.agents(species), (id) => sim.ordersOf(id).map(kindOf).join(' '));
}
