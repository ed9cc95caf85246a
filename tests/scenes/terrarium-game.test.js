// The scene's rules and files, without a browser.
import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { createTerrarium, presets } from '../../src/core.js';
import { readLink, writeLink } from '../../src/scenes/terrarium/files/link.js';
import { readFile } from '../../src/scenes/terrarium/files/read-file.js';
import { Session } from '../../src/scenes/terrarium/world/session.js';

// The entry point also holds the plugin, which needs a page.
vi.mock('../../src/index.js', () => import('../../src/core.js'));

const fileAt = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
const POND = {
  seed: 3,
  width: 600,
  height: 400,
  tickRate: 30,
  life: { density: 0, rate: 30 },
  species: {
    crab: { count: 20, movement: 'cells' },
    minnow: { count: 150 },
    pike: { count: 0, hunts: ['minnow'] },
  },
};

function meanDistance(sim, x, y) {
  const distances = sim.agents('minnow').map((id) => sim.agent(id).offsetTo(x, y).distance);
  return distances.reduce((sum, distance) => sum + distance) / distances.length;
}

describe('the tools', () => {
  const after = (ticks, ...inputs) => {
    const { recorder, sim } = Session.fromScenario(POND);
    for (const input of inputs) recorder.input(input);
    sim.step(ticks);
    return sim;
  };

  it('lure animals in, and scare them off', () => {
    const place = { x: 300, y: 200 };
    expect(meanDistance(after(110, { type: 'lure', ...place }), 300, 200)).toBeLessThan(
      0.6 * meanDistance(after(110), 300, 200),
    );
    const near = (sim) => sim.inCircle({ ...place, radius: 100 }, 'minnow').length;
    expect(near(after(15, { type: 'scare', ...place }))).toBeLessThan(near(after(15)) / 3);
  });

  it('sow a glider that flies', () => {
    const pattern = fileAt('assets/patterns/glider.rle').toString();
    expect(after(40, { type: 'stamp', pattern, x: 100, y: 100 }).layer('life').count()).toBe(5);
  });

  it.each(['minnow', 'crab'])('steer a %s', (species) => {
    const { recorder, sim } = Session.fromScenario(POND);
    const id = sim.nearest({ x: 200, y: 200 }, { species });
    const { x, y } = sim.agent(id);
    recorder.input({ type: 'control', id });
    recorder.input({ type: 'steer', x: 1, y: 0 });
    sim.step(90);
    expect(sim.agent(id).x - x).toBeGreaterThan(130);
    expect(Math.abs(sim.agent(id).y - y)).toBeLessThan(50);
  });

  it('score a hunter by its meals and seconds', () => {
    const { recorder, sim, play } = Session.fromScenario(POND);
    recorder.input({ type: 'add', species: 'pike', x: 300, y: 200 });
    const [id] = sim.agents('pike');
    recorder.input({ type: 'control', id });
    for (let tick = 0; tick < 300; tick++) {
      const { x, y } = sim.agent(id).offsetToAgent(sim.nearest(id, { species: 'minnow' }));
      recorder.input({ type: 'steer', x, y });
      sim.step();
    }
    recorder.input({ type: 'release' });
    const eaten = 150 - sim.count('minnow');
    expect(eaten).toBeGreaterThan(3);
    expect(play.result).toEqual({ species: 'pike', cause: 'released', score: 10 + 10 * eaten });
  });
});

describe('a game', () => {
  it('is rewound, saved and replayed exactly, with every kind of input', () => {
    const session = Session.fromScenario({ ...presets.terrarium, seed: 'replay' });
    const { recorder, sim } = session;
    const inputs = [
      ...['sow', 'wall', 'lure', 'scare', 'erase'].map((type) => ({ type, x: 900, y: 600 })),
      { type: 'add', species: 'crab', x: 800, y: 500 },
      { type: 'stamp', pattern: '3o!', x: 50, y: 50 },
      { type: 'configure', species: 'minnow', changes: { speed: 80, behaviour: { flock: 1, vary: 1 } } },
      { type: 'control', id: sim.agents('otter')[0] },
      { type: 'steer', x: 0.5, y: -1 },
      { type: 'release' },
    ];
    for (const input of inputs) {
      recorder.input(input);
      sim.step(16);
    }
    const text = recorder.save();
    for (const tick of [0, 155]) {
      recorder.seek(tick).step(sim.tick - tick);
      expect(session.sim.hash()).toBe(sim.hash());
    }
    expect(Session.fromRecording(text).sim.hash()).toBe(sim.hash());
  });

  it('exports the scenario as it was given, with its tuning and none of the art', () => {
    const given = { ...presets.terrarium, seed: 5 };
    const session = Session.fromScenario(given);
    session.recorder.input({ type: 'configure', species: 'pike', changes: { sight: 70 } });
    const species = { ...given.species, pike: { ...given.species.pike, sight: 70 } };
    expect(session.scenario).toEqual(createTerrarium({ ...given, species }).scenario);
  });

  it('opens from format version 1', () => {
    const { text } = readFile(fileAt('tests/fixtures/terrarium-game-v1.json'), 'game.json');
    const { sim, play, recorder } = Session.fromRecording(text);
    expect([sim.tick, sim.count('minnow'), sim.obstacles.size, play.avatar.species]).toEqual([
      30,
      11,
      1,
      'minnow',
    ]);
    expect(recorder.seek(0).count()).toBe(3);
  });
});

describe('a share link', () => {
  it('gives the same world', async () => {
    const scenario = { ...presets.terrarium, seed: 'žába 🐸' };
    const read = await readLink(await writeLink('https://example.org/pond/?a=1#old', scenario));
    expect(createTerrarium(read).hash()).toBe(createTerrarium(scenario).hash());
  });

  it('opens from format version 1, and not when cut short or newer', async () => {
    const link = fileAt('tests/fixtures/terrarium-link-v1.txt').toString().trim();
    expect(await readLink(link)).toEqual({ seed: 'linked', species: { minnow: { count: 3 } } });
    await expect(readLink(link.slice(0, -12))).rejects.toThrow(/cut short/);
    await expect(readLink(link.replace('=1.', '=2.'))).rejects.toThrow(/later/);
  });
});

describe('a dropped file', () => {
  it('is told by its content', () => {
    const kindOf = (bytes) => readFile(bytes, 'file.txt').kind;
    expect(kindOf(fileAt('assets/patterns/acorn.rle'))).toBe('pattern');
    expect(kindOf(fileAt('assets/growth/coral.grow'))).toBe('grammar');
    expect(kindOf(createTerrarium(POND).save())).toBe('simulation');
    expect(readFile(Buffer.from('\uFEFF{"seed":"é"}', 'utf16le'), 'a').scenario).toEqual({ seed: 'é' });
  });

  it('is refused where it would be misread', () => {
    expect(() => readFile(Buffer.from('{"seed":"é"}', 'latin1'), 'a')).toThrow(/UTF-8/);
    expect(() => readFile(Buffer.from('[1]'), 'a.json')).toThrow(/curly/);
  });
});
