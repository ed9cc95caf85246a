// Solid hordes beside their peers, and a huge, sparse map. Set PREVIOUS to a built clone of 3a64dba to race that too.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as core from '../src/core.ts';
import { chase, KINDS } from '../src/scenes/gallery/worlds/crowd-tasks.js';
import { box2D, onePassGrid } from './horde-peers.js';
import { cpuTime, report, sideBySide } from './measure.js';

const TICK_RATE = 60;
/** Ticks in a timed turn, and the turns at the start that are not timed. */
const TURN = 16;
const WARM_UP = 4;

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));

function chaseAmongWalls() {
  const { width, walls, walkers, quarry } = chase(10_000, 2100);
  return {
    side: width,
    walls,
    player: quarry,
    bodies: walkers.map(({ x, y }) => ({ x, y, ...KINDS.walker })),
  };
}

/** 5,000 on a sunflower's spiral, round a player who walks in a circle. One in fifty is a small, fast bat. */
function hordeWithBats() {
  const around = (radius, angle) => ({
    x: 1500 + radius * Math.cos(angle),
    y: 1500 + radius * Math.sin(angle),
  });
  const bodies = Array.from({ length: 5000 }, (_, i) => ({
    ...around(10.5 * Math.sqrt(i + 0.5), i * Math.PI * (3 - Math.sqrt(5))),
    ...(i % 50 === 49 ? { radius: 4, speed: 200 } : { radius: 8, speed: 60 }),
  }));
  return { side: 3000, walls: [], player: (seconds) => around(300, (80 * seconds) / 300), bodies };
}

function terrarium({ createTerrarium }, { side, walls, player, bodies }) {
  const nameOf = ({ radius }) => `radius${radius}`;
  const species = { player: { count: 0 } };
  for (const { radius, speed } of bodies)
    species[nameOf({ radius })] = { count: 0, radius, speed, solid: true, behaviour: 'idle' };
  const capacity = bodies.length + 1;
  const sim = createTerrarium({ seed: 1, width: side, height: side, capacity, obstacles: walls, species });
  const ids = bodies.map((body) => sim.spawn(nameOf(body), { x: body.x, y: body.y, vx: 0, vy: 0 }));
  const quarry = sim.spawn('player', { ...player(0), puppet: true });
  sim.send(ids, { agent: quarry });
  const read = (axis) => Float32Array.from(ids, (id) => sim.components.Position[axis][id]);
  return {
    step(place) {
      sim.place(quarry, place);
      sim.step();
    },
    get x() {
      return read('x');
    },
    get y() {
      return read('y');
    },
  };
}

/** The share that overlap another by over a tenth of their two radii. */
function overlapOf(bodies, { x, y }) {
  const order = [...bodies.keys()].sort((a, b) => x[a] - x[b]);
  const reach = 2 * Math.max(...bodies.map(({ radius }) => radius));
  const overlapping = new Set();
  order.forEach((a, place) => {
    for (let next = place + 1; x[order[next]] - x[a] < reach; next++) {
      const b = order[next];
      if (Math.hypot(x[b] - x[a], y[b] - y[a]) < 0.9 * (bodies[a].radius + bodies[b].radius))
        overlapping.add(a).add(b);
    }
  });
  return overlapping.size / bodies.length;
}

/** The mean change of velocity over three places in a row, in top speeds. */
function shakeOf(bodies, [a, b, c]) {
  const change = ({ speed }, i) =>
    (Math.hypot(a.x[i] - 2 * b.x[i] + c.x[i], a.y[i] - 2 * b.y[i] + c.y[i]) * TICK_RATE) / speed;
  return bodies.reduce((sum, body, i) => sum + change(body, i), 0) / bodies.length;
}

/** Plays a load on each contender in turns. Gives for each its mean nanoseconds an agent a tick, overlap and shake. */
function race({ bodies, player }, contenders, seconds) {
  const turns = Math.round((seconds * TICK_RATE) / TURN);
  const results = mapValues(contenders, () => ({ time: 0, overlap: 0, shake: 0 }));
  for (let turn = 0; turn < turns; turn++) {
    for (const [name, contender] of Object.entries(contenders)) {
      const places = [];
      let time = 0;
      for (let tick = 0; tick < TURN; tick++) {
        const start = cpuTime();
        contender.step(player((turn * TURN + tick) / TICK_RATE));
        time += cpuTime() - start;
        if (tick >= TURN - 3) places.push({ x: contender.x.slice(), y: contender.y.slice() });
      }
      if (turn < WARM_UP) continue;
      const share = 1 / (turns - WARM_UP);
      results[name].time += (share * 1e6 * time) / TURN / bodies.length;
      results[name].overlap += share * overlapOf(bodies, places[0]);
      results[name].shake += share * shakeOf(bodies, places);
    }
  }
  for (const [name, { time, overlap, shake }] of Object.entries(results))
    console.log(
      `       ${name}: ${time.toFixed(0)} ns, ${(100 * overlap).toFixed(1)}% overlap, shake ${shake.toFixed(3)}`,
    );
  return results;
}

function judge(what, { ours, previous }, timesAsFast) {
  report(`${what}, shake in hundredths`, 100 * ours.shake, { atMost: 3 });
  if (previous)
    report(`${what}, times as fast as 3a64dba`, previous.time / ours.time, { atLeast: timesAsFast });
}

/** 10,000 wanderers among 5,000 trees. */
function forest({ createTerrarium }, solid) {
  const side = 50_000;
  const random = createTerrarium({ seed: 1 }).random('trees');
  const tree = () => ({ x: side * random(), y: side * random(), radius: 10 + 30 * random() });
  const species = { deer: { count: 10_000, behaviour: 'wander', solid } };
  const obstacles = Array.from({ length: 5000 }, tree);
  const sim = createTerrarium({ seed: 1, width: side, height: side, obstacles, species });
  sim.step(60);
  return sim;
}

function raceForests(builds, solid) {
  const what = `the forest, ${solid ? 'solid' : 'not solid'}`;
  const sims = mapValues({ ...builds, asleep: core, mostlyAsleep: core }, (build) => forest(build, solid));
  sims.asleep.setAsleep('deer', true);
  sims.mostlyAsleep.setAsleep(sims.mostlyAsleep.agents().slice(500), true);
  const times = sideBySide(
    mapValues(sims, (sim) => () => sim.step(TURN)),
    { clock: cpuTime },
  );
  for (const [name, time] of Object.entries(times))
    console.log(`       ${name}: ${(time / TURN).toFixed(2)} ms a tick`);
  if (builds.previous)
    report(`${what}, times as fast as 3a64dba`, times.previous / times.ours, { atLeast: 2.5 });
  report(`${what}, asleep over awake`, times.asleep / times.ours, { atMost: 0.1 });
}

function raceRestores(builds) {
  const restoring = (build) => {
    const sim = forest(build, false);
    for (const id of sim.agents().slice(0, 500))
      sim.send(id, { x: sim.agent(id).x / 1.02, y: sim.agent(id).y / 1.02 });
    sim.step(60);
    const save = sim.save();
    return () => build.restoreTerrarium(save).step();
  };
  const times = sideBySide(mapValues(builds, restoring), { rounds: 3, warmUp: 1, clock: cpuTime });
  console.log(`       restoring the forest with 500 under orders, and a tick: ${times.ours.toFixed(0)} ms`);
  if (builds.previous) report('that, times as fast as 3a64dba', times.previous / times.ours, { atLeast: 5 });
}

export default async function run() {
  const builds = { ours: core };
  if (process.env.PREVIOUS)
    builds.previous = await import(pathToFileURL(resolve(process.env.PREVIOUS, 'dist/core.js')));
  const playing = (load) => mapValues(builds, (build) => terrarium(build, load));

  const [walled, open] = [chaseAmongWalls(), hordeWithBats()];
  judge('the chase of 10,000', race(walled, playing(walled), 20), 3);
  const peers = { 'Box2D 3': await box2D(open), 'a one-pass grid': onePassGrid(open) };
  judge('5,000 with bats', race(open, { ...playing(open), ...peers }, 8), 6);
  for (const solid of [false, true]) raceForests(builds, solid);
  raceRestores(builds);
}
