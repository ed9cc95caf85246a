import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadScenario } from '../../src/cli/scenario.js';
import { createTerrarium, presets } from '../../src/core.js';
import { SAVED_FORMS } from '../automata/support.js';
import { workspace } from './support.js';

const POND = {
  seed: 'pond',
  width: 200,
  height: 200,
  species: { minnow: { count: 60 }, pike: { count: 5, hunts: ['minnow'] } },
};

describe('phaser-terrarium run', () => {
  it('prints the populations and the hash that the library gives', () => {
    const sim = createTerrarium({ ...POND, seed: 7 });
    const rows = [0, 100, 100, 50].map((ticks) => {
      sim.step(ticks);
      return `${sim.tick},${sim.count('minnow')},${sim.count('pike')}\n`;
    });
    expect(sim.count('minnow')).toBeLessThan(60);
    expect(
      workspace({ 'pond.json': JSON.stringify(POND) }).run('run pond.json --ticks 250 --seed 7 --every 100'),
    ).toEqual({
      status: 0,
      stdout: `tick,minnow,pike\n${rows.join('')}`,
      stderr: `seed: 7\nhash: ${sim.hash()}\n`,
    });
  });

  it('runs a preset', () => {
    const sim = createTerrarium({ ...presets.terrarium, seed: 'x' });
    sim.step(3);
    expect(workspace().run('run terrarium -t 3 -s x').stderr).toContain(sim.hash());
  });

  it('keeps names as text for a spreadsheet', () => {
    const species = { '=1+1': { count: 1 }, 'eel, "big"': { count: 2 }, žaba: { count: 3 } };
    const { stdout } = workspace({ 'odd.json': JSON.stringify({ species }) }).run('run odd.json -t 0');
    expect(stdout).toBe(`tick,'=1+1,"eel, ""big""",žaba\n0,1,2,3\n`);
  });

  it('fails on a wrong field, and prints no table', () => {
    const { run } = workspace({ 'bad.json': '{ "species": { "eel": { "count": -1 } } }' });
    expect(run('run bad.json')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^error: .*eel\.count/),
    });
  });

  it('lists its commands in its help', () => {
    expect(workspace().run('--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/run.*life.*grow/s),
    });
  });
});

describe('scenario files', () => {
  const load = (contents) => loadScenario(join(workspace({ 's.json': contents }).folder, 's.json'));

  it.each(['CRLF', 'a byte-order mark', 'UTF-16', 'big-endian UTF-16', 'blank lines around'])(
    'may have %s',
    (form) => {
      expect(load(SAVED_FORMS[form](JSON.stringify(POND, null, 2)))).toEqual(POND);
    },
  );

  it.each([
    ['{\n  "width": 100\n  "height": 100\n}', /line 3, column 3: this is not valid JSON \(comma expected\)/],
    ['{\n  "width": 100,\n}', /line 3, column 1: this is not valid JSON/],
    ['{ "seed": 1,\n"seed": 2 }', /line 2, column 1: the field "seed" is given twice/],
    [Buffer.from('{ "seed": "café" }', 'latin1'), /line 1, column 11: .* is not in UTF-8/],
    ['['.repeat(100_000), /nest more than 100 deep/],
    ['[]', /expected a scenario in curly brackets, got a list/],
    ['', /line 1, column 1: this is not valid JSON/],
  ])('are refused with the place and the cause (%#)', (contents, message) => {
    expect(() => load(contents)).toThrow(message);
  });

  it('are told from presets', () => {
    expect(() => loadScenario('constructor')).toThrow(
      /neither a file nor a preset. The presets are: .*terrarium/,
    );
  });
});
