// The pond's terrain, traits and challenges, without a browser.
import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { presets } from '../../src/core.js';
import { CHALLENGES } from '../../src/scenes/terrarium/world/challenges.js';
import { Session } from '../../src/scenes/terrarium/world/session.js';
import { meanTrait } from '../../src/scenes/terrarium/world/traits.js';

// The entry point also holds the plugin, which needs a page.
vi.mock('../../src/index.js', () => import('../../src/core.js'));

/** Where a player might tap: on one of the minnows. */
function atMinnow(sim, turn) {
  const ids = sim.ids('minnow');
  const { x, y } = sim.agent(ids[(turn * 7919) % ids.length]);
  return { x, y };
}

/** What a player does, four times a second. */
const STRATEGIES = {
  pike: (sim, turn) => ({ type: 'paint', terrain: 'reeds', ...atMinnow(sim, turn) }),
  swift: (sim, turn) =>
    sim.count('pike') < sim.count('minnow') / 10 && { type: 'add', species: 'pike', ...atMinnow(sim, turn) },
  bloom: (sim, turn) => ({ type: 'sow', ...atMinnow(sim, turn) }),
};

function play(name, strategy) {
  const { sim, recorder, play } = Session.fromChallenge(name, 'challenge');
  for (let turn = 0; !play.challenge.outcome; turn++) {
    const input = sim.count('minnow') > 0 && strategy?.(sim, turn);
    if (input) recorder.input(input);
    sim.step(sim.tickRate / 4);
  }
  return play.challenge.outcome;
}

describe('a challenge', () => {
  it.each(Object.keys(CHALLENGES))('"%s" is lost by doing nothing, and can be won', (name) => {
    expect([play(name), play(name, STRATEGIES[name])]).toEqual(['lost', 'won']);
  });

  it('refuses what would spoil it, and is saved with the game', () => {
    const { sim, recorder } = Session.fromChallenge('swift', 1);
    expect(() => recorder.input({ type: 'configure', species: 'minnow', changes: {} })).toThrow(
      /not allowed/,
    );
    expect(() => recorder.input({ type: 'add', species: 'minnow', x: 9, y: 9 })).toThrow(/Only pike/);
    sim.step(30);
    const opened = Session.fromRecording(recorder.save());
    expect([opened.play.challenge.name, opened.sim.hash()]).toEqual(['swift', sim.hash()]);
  });
});

it('a saved game of version 2 opens whole', () => {
  const { sim, play, recorder } = Session.fromRecording(
    readFileSync(new URL('../fixtures/terrarium-game-v2.json', import.meta.url), 'utf8'),
  );
  expect([sim.tick, sim.terrainAt({ x: 60, y: 60 }), play.challenge.name, play.drift.length]).toEqual([
    25,
    'reeds',
    'pike',
    1,
  ]);
  expect(recorder.seek(0).terrainAt({ x: 60, y: 60 })).toBe('ground');
});

describe('the pond', () => {
  const pond = () => Session.fromScenario({ ...presets.terrarium, seed: 'place' });

  it('takes paint over its terrain and under its stones, and the eraser lifts only stones', () => {
    const { sim, recorder } = pond();
    const terrains = () => [520, 585, 610].map((x) => sim.terrainAt({ x, y: 380 }));
    recorder.input({ type: 'paint', terrain: 'shore', x: 560, y: 380 });
    recorder.input({ type: 'paint', terrain: 'reeds', x: 640, y: 380 });
    expect(terrains()).toEqual(['wall', 'shore', 'reeds']);
    recorder.input({ type: 'erase', x: 540, y: 380 });
    expect(terrains()).toEqual(['shore', 'shore', 'reeds']);
  });

  it('keeps hunters out of the reeds and out of each other, and charts the traits', () => {
    const { sim, play } = pond();
    const terrainsOf = (species) => new Set(sim.agents(species).map((id) => sim.terrainAt(sim.agent(id))));
    sim.step(30 * sim.tickRate);
    const speed = meanTrait(sim, 'minnow', 'speed');
    sim.step();
    expect([terrainsOf(['pike', 'otter']).has('reeds'), terrainsOf('minnow').has('shore')]).toEqual([
      false,
      false,
    ]);
    expect(terrainsOf('minnow')).toContain('reeds');
    for (const id of sim.agents('otter')) expect(sim.nearest(id, { species: 'otter', within: 14 })).toBe(0);
    expect(play.drift.map(({ second }) => second)).toEqual([0, 10, 20, 30]);
    expect(play.drift[3].speed[1]).toBeCloseTo(speed, 3);
  });

  it('may still be given other obstacles and another size', () => {
    for (const changes of [{ obstacles: [] }, { width: 800, height: 600 }])
      Session.fromScenario({ ...presets.terrarium, ...changes }).sim.step(5);
  });
});
