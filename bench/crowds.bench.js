// Solid bodies: the gallery's tasks, the chase beside Detour, a larger chase, and a crowd at rest.
import { CrowdMeasures } from '../src/scenes/gallery/worlds/crowd-measures.js';
import { chase, CROWD_TASKS } from '../src/scenes/gallery/worlds/crowd-tasks.js';
import { createCrowd, watchCrowd } from '../src/scenes/gallery/worlds/crowds.js';
import { detourChase } from './detour.js';
import { report, sideBySide } from './measure.js';

/** Ticks in a timed turn: a whole number of the ticks between sleepers' reviews. */
const TURN = 16;
const horde = (count) => chase(count, 21 * Math.sqrt(count));
const play = (task) => createCrowd(task, { seed: 1 });
const percent = (share) => `${(100 * share).toFixed(1)}%`;

function overlapping(task, places) {
  const measures = new CrowdMeasures(task);
  measures.sample(new Map(places.entries()), 0);
  return percent(measures.overlapping);
}

function playTasks() {
  for (const [name, makeTask] of Object.entries(CROWD_TASKS)) {
    const task = makeTask();
    const world = play(task);
    const measures = watchCrowd(task, world);
    world.sim.step(60 * world.sim.tickRate);
    const { seconds, meanOverlapping, worstOverlap } = measures;
    console.log(
      `       ${name}: 95% in ${seconds} s, ${percent(meanOverlapping)} overlap, the worst by ${percent(worstOverlap)}`,
    );
  }
}

async function raceDetour() {
  const task = horde(10_000);
  const { sim, ids } = play(task);
  const detour = await detourChase(task);
  const times = sideBySide({ ours: () => sim.step(TURN), detour: () => detour.step(TURN) }, { rounds: 35 });
  const { x, y } = sim.components.Position;
  const places = { ours: ids.map((id) => ({ x: x[id], y: y[id] })), detour: detour.places() };
  for (const [name, time] of Object.entries(times))
    console.log(
      `       ${name}: ${(time / TURN).toFixed(2)} ms a tick, and ${overlapping(task, places[name])} overlap`,
    );
  report('the chase of 10,000, times as fast as Detour', times.detour / times.ours, { atLeast: 10 });
  return sim;
}

export default async function run() {
  playTasks();
  const settled = await raceDetour();
  settled.step(90 * settled.tickRate - settled.tick);
  const [small, large] = [10_000, 100_000].map((count) => play(horde(count)).sim);
  const times = sideBySide({
    small: () => small.step(TURN),
    large: () => large.step(TURN),
    settled: () => settled.step(TURN),
  });
  report('time an agent at 100,000, over that at 10,000', times.large / 10 / times.small, { atMost: 1.5 });
  report('time of a horde at rest, over one that moves', times.settled / times.small, { atMost: 0.33 });
}
