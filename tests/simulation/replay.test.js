import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createRecorder, createTerrarium, openRecording } from '../../src/core.js';

const scenario = {
  seed: 'replay',
  width: 300,
  height: 200,
  tickRate: 20,
  life: { regrowth: 0.02 },
  species: {
    fish: { count: 80, energy: {}, grazes: {}, breeds: { maturity: 2, interval: 4 } },
    snail: { count: 20, movement: 'cells' },
    pike: { count: 2, hunts: ['fish'], digestion: 0.5 },
  },
};

function setUp(sim) {
  const score = sim.registerState('score', { meals: 0 });
  sim.on('consumed', () => score.meals++);
}

function apply(sim, { spawn, wall, speed }) {
  if (spawn) sim.spawn(spawn);
  if (wall) sim.addObstacle(wall);
  if (speed) sim.configure('fish', { speed });
}

const options = { setUp, apply, keyframeInterval: 1 };
/** Inputs by tick. 20 is also a keyframe's. */
const SCRIPT = {
  0: [{ spawn: 'pike' }],
  20: [{ wall: { x: 150, y: 100, radius: 30 } }, { spawn: 'snail' }],
  47: [{ speed: 90 }],
  120: [{ spawn: 'fish' }],
};

/** The hash at every tick of a run that no recorder touches. */
function plainHashes(script, ticks) {
  const sim = createTerrarium(scenario);
  setUp(sim);
  return Array.from({ length: ticks + 1 }, (_, tick) => {
    if (tick > 0) sim.step();
    script[tick]?.forEach((input) => apply(sim, input));
    return sim.hash();
  });
}

function record(more) {
  const recorder = createRecorder(createTerrarium(scenario), { ...options, ...more });
  for (let tick = 0; tick <= 120; tick++) {
    if (tick > 0) recorder.sim.step();
    SCRIPT[tick]?.forEach((input) => recorder.input(input));
  }
  return recorder;
}

describe('a recorder', () => {
  const hashes = plainHashes(SCRIPT, 140);

  it.each([48, 2])('seeks to the state of a plain run at any tick, with %i keyframes', (keyframeLimit) => {
    const recorder = record({ keyframeLimit });
    expect(recorder.sim.hash()).toBe(hashes[120]);
    for (const tick of [60, 0, 120, 19, 20, 21, 47, 46, 119])
      expect(recorder.seek(tick).hash()).toBe(hashes[tick]);
  });

  it('plays the inputs again as the simulation is stepped, and records on past the end', () => {
    const recorder = record();
    const sim = recorder.seek(5);
    while (sim.tick < 140) {
      sim.step();
      expect(sim.hash()).toBe(hashes[sim.tick]);
    }
    expect([recorder.end, recorder.inputs.length]).toEqual([140, 5]);
  });

  it('replaces the future when an input is given in the past', () => {
    const recorder = record();
    const old = recorder.sim;
    recorder.seek(30);
    recorder.input({ spawn: 'pike' });
    old.step(5);
    expect(recorder.end).toBe(30);
    recorder.sim.step(100);
    const other = plainHashes({ 0: SCRIPT[0], 20: SCRIPT[20], 30: [{ spawn: 'pike' }] }, 130);
    expect(recorder.sim.hash()).toBe(other[130]);
    expect(recorder.seek(70).hash()).toBe(other[70]);
  });

  it('loses nothing to a bad input or tick', () => {
    const recorder = record();
    recorder.seek(30);
    expect(() => recorder.input({ spawn: 'yeti' })).toThrow(/yeti/);
    expect(() => recorder.input({ speed: NaN })).toThrow(/input\.speed/);
    for (const tick of [-1, 121, 0.5, NaN, '3']) expect(() => recorder.seek(tick)).toThrow(/seek: tick/);
    expect(recorder.sim.hash()).toBe(hashes[30]);
    expect(recorder.seek(120).hash()).toBe(hashes[120]);
  });

  it('names a wrong option', () => {
    const sim = createTerrarium(scenario);
    expect(() => sim.createRecorder({})).toThrow(/apply is missing/);
    expect(() => sim.createRecorder({ apply, keyframeLimit: 1 })).toThrow(/keyframeLimit/);
    expect(() => createRecorder(scenario, { apply })).toThrow(/expected a simulation/);
  });

  it('continues from its file, on the other kernel', () => {
    const recorder = record();
    recorder.seek(75);
    const opened = openRecording(recorder.save(), { ...options, kernel: 'js' });
    expect([opened.sim.kernel, opened.sim.hash()]).toEqual(['js', hashes[75]]);
    opened.sim.step(60);
    expect(opened.sim.hash()).toBe(hashes[135]);
    expect(opened.seek(3).hash()).toBe(hashes[3]);
  });

  it('refuses a file that is cut short, edited, newer or something else', () => {
    const text = record().save();
    const open = (contents) => () => openRecording(contents, options);
    expect(open(text.slice(0, -50))).toThrow(/cut short/);
    expect(open(text.replace('"speed":90', '"speed":91'))).toThrow(/damaged/);
    expect(open(text.replace('"version":1', '"version":2'))).toThrow(/later phaser-terrarium/);
    for (const other of ['null', '[]', JSON.stringify(scenario)])
      expect(open(other)).toThrow(/not a recording/);
  });

  it('opens a recording in format version 1', () => {
    const bytes = readFileSync(new URL('../fixtures/recording-v1.json', import.meta.url));
    const recorder = openRecording(bytes, { apply });
    expect([recorder.start, recorder.sim.tick, recorder.end, recorder.sim.count('fish')]).toEqual([
      0, 30, 30, 4,
    ]);
    expect([...recorder.sim.obstacles.values()]).toEqual([{ x: 50, y: 50, radius: 10 }]);
    expect(recorder.seek(9).count('fish')).toBe(3);
  });
});
