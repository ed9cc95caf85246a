// Worlds as games run them, beside an earlier release. Set BASELINE to a built clone of 62f5a1c.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as core from '../src/core.ts';
import { report, sideBySide } from './measure.js';
import { tickTimes } from './ticks.js';
import { referenceFlock } from './worlds.js';

const WAVE = 1000;

/** Runs the same scenario on both, in turns, and returns how many times as fast this one is. */
function speedUp(baseline, scenario, { settle, ...timing }) {
  const sims = { now: core.createTerrarium(scenario), baseline: baseline.createTerrarium(scenario) };
  for (const sim of Object.values(sims)) sim.step(settle);
  const times = tickTimes(sims, timing);
  return times.baseline / times.now;
}

function wave({ createTerrarium }) {
  const sim = createTerrarium({
    seed: 'bench',
    width: 2000,
    height: 2000,
    species: { slime: { count: 2000 } },
  });
  const ids = new Int32Array(WAVE);
  return () => {
    for (let i = 0; i < WAVE; i++) ids[i] = sim.spawn('slime', { x: i, y: i });
    sim.ids();
    for (const id of ids) sim.remove(id);
    sim.ids();
  };
}

function compareWaves(what, baseline) {
  const waves = sideBySide({ now: wave(core), baseline: wave(baseline) }, { rounds: 101, warmUp: 30 });
  console.log(`       a spawn and a removal: ${((1000 * waves.now) / WAVE).toFixed(1)} µs`);
  report(`${what}, times as fast`, waves.baseline / waves.now, { atLeast: 2 });
}

export default async function run() {
  if (!process.env.BASELINE) return console.log('       skipped: BASELINE is not set');
  const baseline = await import(pathToFileURL(resolve(process.env.BASELINE, 'dist/core.js')));

  compareWaves('a wave spawned and removed', baseline);
  const flock = speedUp(baseline, referenceFlock(1e4), { settle: 200, ticks: 10, rounds: 41 });
  report('the reference flock, times as fast', flock, { atLeast: 0.95 });
  const pond = { ...baseline.presets.terrarium, seed: 'bench' };
  report(
    "the baseline's pond, times as fast",
    speedUp(baseline, pond, { settle: 900, ticks: 15, rounds: 101 }),
    {
      atLeast: 1.7,
    },
  );
  compareWaves('a wave after those worlds', baseline);
}
