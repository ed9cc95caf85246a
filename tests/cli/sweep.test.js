import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it, onTestFinished } from 'vitest';
import { checkField, setField } from '../../src/cli/sweep/fields.js';
import { axis, seeds, shard } from '../../src/cli/sweep/values.js';
import { createTerrarium } from '../../src/core.js';
import { COMMAND, workspace } from './support.js';

const POND = {
  width: 120,
  height: 120,
  obstacles: [{ x: 60, y: 60, radius: 5 }],
  species: { minnow: { count: 6 }, pike: { count: 5, hunts: ['minnow'], digestion: 0, chaseSpeed: 300 } },
};

function pond(files = {}) {
  const space = workspace({ 'pond.json': JSON.stringify(POND), ...files });
  return {
    ...space,
    sweep: (options) => space.run(`sweep pond.json ${options}`),
    rows: (name = 'sweep.csv') => parse(space.read(name), { columns: true }),
  };
}

/** The cells of a run, from the library and a list of every tick's count. */
function expectedRow(pike, seed, ticks) {
  const sim = createTerrarium({
    ...POND,
    seed,
    species: { ...POND.species, pike: { ...POND.species.pike, count: pike } },
  });
  const counts = [sim.count('minnow')];
  sim.on('ticked', () => counts.push(sim.count('minnow')));
  sim.step(ticks);
  const alive = counts.at(-1) > 0;
  return {
    'species.pike.count': `${pike}`,
    seed: `${seed}`,
    survived: `${alive}`,
    'minnow.final': `${counts.at(-1)}`,
    'minnow.least': `${Math.min(...counts)}`,
    'minnow.mean': `${Number((counts.reduce((sum, count) => sum + count) / counts.length).toPrecision(7))}`,
    'minnow.most': '6',
    'minnow.extinctAt': alive ? '' : `${counts.indexOf(0)}`,
    'minnow.speed': alive ? '1' : '',
    'pike.final': `${pike}`,
    'pike.extinctAt': '',
    hash: sim.hash(),
    error: '',
  };
}

describe('phaser-terrarium sweep', () => {
  it('gives what the library gives, on any number of workers and in any shards', () => {
    const { sweep, rows, read, list } = pond();
    const options = '--vary species.pike.count=0,12 --seeds 1..2,reed --ticks 400';
    const { status, stdout, stderr } = sweep(`${options} --workers 1`);
    const expected = [0, 12].flatMap((pike) => [1, 2, 'reed'].map((seed) => expectedRow(pike, seed, 400)));
    expect(rows()).toMatchObject(expected);
    expect(new Set(expected.map(({ survived }) => survived)).size).toBe(2);
    expect([status, stdout, list()]).toEqual([0, '', ['pond.json', 'sweep.csv']]);
    expect(stderr).toMatch(/run 3 of 6 \(50%\).*Wrote sweep.csv/s);

    sweep(`${options} --workers 3 --output three.csv`);
    expect(read('three.csv')).toBe(read('sweep.csv'));

    const parts = [1, 2].flatMap(
      (part) => (sweep(`${options} --shard ${part}/2`), rows(`sweep-${part}-of-2.csv`)),
    );
    expect(parts.sort((a, b) => a.run - b.run)).toEqual(rows());
  });

  it('has the same columns in a shard with no runs', () => {
    const { sweep, read } = pond();
    for (const part of [1, 9]) sweep(`-v species.eel=[{"count":1}] -t 0 --shard ${part}/9`);
    expect(read('sweep-9-of-9.csv')).toContain('eel.final');
    expect(read('sweep-1-of-9.csv').startsWith(read('sweep-9-of-9.csv'))).toBe(true);
  });

  it('makes a row of a run that fails, however it fails', () => {
    const { sweep, rows } = pond({
      'rules.mjs': `export function setUp(sim) {
        if (sim.seed === 1) sim.addSystem({ name: 'storm', update() { throw new Error('=thunder,\\n"loud"'); } });
        if (sim.seed === 2) process.exit(0);
        if (sim.seed === 3) return new Promise(() => setTimeout(() => { throw new Error('late'); }));
      }`,
    });
    const { status, stderr } = sweep('-v width=120 -v height=120 -s 4 -t 2 -m rules.mjs -w 1');
    expect(rows().map(({ error }) => error)).toEqual([
      'The system "storm" failed: =thunder,\n"loud"',
      expect.stringContaining('process.exit'),
      'late',
      '',
    ]);
    expect([status, stderr]).toEqual([0, expect.stringContaining('3 of 4 runs failed. Run 1: The system')]);
  });

  it('fails if every run does, and keeps values as they were given', () => {
    const { sweep, rows } = pond();
    expect(sweep('-v width=-5,=A1,null,true').status).toBe(1);
    expect(rows().map(({ width }) => width)).toEqual(['-5', "'=A1", 'null', 'true']);
    expect(rows()[0].error).toMatch(/scenario.width: expected a number/);
  });

  it('resumes when it has been killed, and plays only what is left or has changed', async () => {
    const { folder, sweep, read, rows, list } = pond({
      'rules.mjs': `import { appendFileSync, existsSync, writeFileSync } from 'node:fs';
        export function setUp(sim) {
          appendFileSync('played', sim.seed + ' ');
          if (sim.seed !== 3 || existsSync('stuck')) return;
          writeFileSync('stuck', '');
          for (;;);
        }`,
    });
    const at = (name) => join(folder, name);
    const options = '-s 4 -t 20 -m rules.mjs -w 1';
    const child = spawn(COMMAND[0], [COMMAND[1], ...`sweep pond.json ${options}`.split(' ')], {
      cwd: folder,
    });
    onTestFinished(() => child.kill('SIGKILL'));
    await expect.poll(() => existsSync(at('stuck'))).toBe(true);
    child.kill('SIGKILL');
    await once(child, 'exit');
    appendFileSync(at('sweep.csv.partial'), '\n["cut short');
    const partial = read('sweep.csv.partial');

    expect(sweep(options).stderr).toContain('Resuming after 2 of 4 runs');
    expect(read('played')).toBe('1 2 3 3 4 ');
    expect(rows()).toMatchObject([1, 2, 3, 4].map((seed) => ({ hash: expectedRow(5, seed, 20).hash })));
    expect(list()).not.toContain('sweep.csv.partial');

    const changes = [
      () => '-t 21',
      () => '-t 20 -v width=130',
      () => (appendFileSync(at('rules.mjs'), '\n'), '-t 20'),
    ];
    for (const change of changes) {
      writeFileSync(at('sweep.csv.partial'), partial);
      rmSync(at('played'));
      sweep(`-s 1 -m rules.mjs ${change()}`);
      expect(read('played')).toBe('1 ');
    }
  });

  it.each([
    ['-v species.pike.cuont=1', /no field named "cuont". Did you mean "count"/],
    ['-v width=1..1000 -v height=1..1000', /1000000 runs are past the limit of 100000/],
    ['-o nowhere/out.csv', /cannot write nowhere.out.csv/],
    ['-m absent.mjs', /cannot read absent.mjs/],
    ['-m broken.mjs', /Loading broken.mjs failed/],
    ['-m misspelt.mjs', /no field named "behaviors". Did you mean "behaviours"/],
  ])('refuses %s before any run', (options, message) => {
    const { sweep, list } = pond({
      'broken.mjs': 'export {',
      'misspelt.mjs': 'export const behaviors = [];',
    });
    const before = list();
    expect(sweep(options)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect(list()).toEqual(before);
  });
});

describe("a user's module", () => {
  const RULES = `{
    behaviours: [{ name: 'east', update: (agent) => agent.steer(1, 0) }],
    conditions: { always: () => true },
    setUp(sim) {
      console.log('chatter');
      sim.agents('eel').forEach((id, i) => sim.setTraits(id, { speed: 1 + i, size: 0.5 }));
      sim.addSystem({ name: 'count', update: () => ticks++ });
    },
    measure: () => ({ ticks, nothing: 0 / 0 }),
  }`;
  const scenario = { species: { eel: { count: 2, switches: [{ when: 'always', to: 'east' }] } } };
  const files = {
    'eels.json': JSON.stringify(scenario),
    'rules.mjs': `let ticks = 0; export const { behaviours, conditions, setUp, measure } = ${RULES};`,
    'rules.cjs': `let ticks = 0; module.exports = ${RULES};`,
  };

  it.each(['rules.mjs', 'rules.cjs'])(
    '%s serves run and sweep alike, and starts afresh for each run',
    (file) => {
      const { run, rows } = pond(files);
      const { stdout, stderr } = run(`run eels.json -s 2 -t 30 -e 30 -m ${file}`);
      expect(stdout).toBe('tick,eel\n0,2\n30,2\n');
      expect(stderr).toMatch(/chatter.*measure.ticks: 30/s);

      expect(run(`sweep eels.json -s 2 -t 30 -w 1 -m ${file}`).stdout).toBe('');
      const cells = {
        'eel.speed': '1.5',
        'eel.size': '0.5',
        'eel.sight': '1',
        'measure.ticks': '30',
        'measure.nothing': '',
      };
      expect(rows()).toMatchObject([cells, { ...cells, hash: /hash: (\w+)/.exec(stderr)[1] }]);
    },
  );
});

describe("a sweep's values", () => {
  it.each([
    ['10, 20,40', [10, 20, 40]],
    ['1..3,7', [1, 2, 3, 7]],
    ['0..0.3:0.1', [0, 0.1, 0.2, 0.3]],
    ['-0.3..0.1:.1', [-0.3, -0.2, -0.1, 0, 0.1]],
    ['0..10:4', [0, 4, 8]],
    ['1e-9..3e-9:1e-9', [1e-9, 2e-9, 3e-9]],
    ['wrap,true,null,B3/S23,#ff8800', ['wrap', true, null, 'B3/S23', '#ff8800']],
    ['[["a","b"],{"x":1},"1,2"]', [['a', 'b'], { x: 1 }, '1,2']],
  ])('may be %s', (text, values) => {
    expect(axis(`a.b=${text}`)).toEqual([{ field: 'a.b', values }]);
  });

  it.each([
    ['width', /FIELD=VALUES/],
    ['width=', /missing/],
    ['width=1,,2', /missing/],
    ['width=3..1', /low to high/],
    ['width=1..3:0', /above 0/],
    ['width=0.1..0.5', /Give the range a step/],
    ['width=1...3x', /Write a range/],
    ['width=0..1e12', /at most/],
    ['width=[1,', /JSON list/],
    ['width=[]', /empty/],
    ['life={"rate":1}', /in a JSON list/],
    ['seed=1,2', /--seeds/],
    ['grid=null', /already varied/],
    ['grid.shape=hex', /already varied/],
  ])('may not be %s', (text, message) => {
    expect(() => axis(text, axis('grid.shape=square'))).toThrow(message);
  });

  it('read a dash between seeds as a range, and refuse numbers that would pass for a name', () => {
    expect(['1-3', '4 – 5,9', ' 2 ', '2024-12', 'run-1'].map(seeds)).toEqual([
      [1, 2, 3],
      [4, 5, 9],
      [1, 2],
      ['2024-12'],
      ['run-1'],
    ]);
    for (const text of ['1:3', '1;2;3', '1 2 3', '1 to 3', '1e3', '10k', '[1,2]'])
      expect(() => seeds(text), text).toThrow(/a range as 1\.\.20/);
    expect(() => seeds('3-1')).toThrow(/low to high/);
  });

  it('refuse a comma within a number, and warn where it may be one', () => {
    for (const text of ['1,000', '10,000,20,000', '0,05', '1,000..5,000:500']) {
      expect(() => axis(`width=${text}`), text).toThrow(/A comma separates values/);
      expect(() => seeds(text), text).toThrow(/A comma separates values/);
    }
    const valuesOf = (text) => axis(`width=${text}`)[0].values;
    expect(['100,200', '10,0,0.05', '05,10'].map(valuesOf)).toEqual([
      [100, 200],
      [10, 0, 0.05],
      [5, 10],
    ]);
    const { status, stderr } = workspace().run('sweep terrarium -t 0 -w 1 --vary species.pike.count=1,200');
    expect([status, stderr]).toEqual([0, expect.stringContaining('1,200 is read as 1 and 200')]);
  });

  it('count seeds or name them, and number shards from 1', () => {
    expect(['3', '3..3', 'pond', '007,7'].map(seeds)).toEqual([[1, 2, 3], [3], ['pond'], ['007', 7]]);
    expect(shard('3/8')).toEqual({ index: 3, count: 8 });
    for (const text of ['0/8', '9/8', '3', '1/0']) expect(() => shard(text)).toThrow(/from 1\/8/);
  });

  it.each([
    ['obstacles.0.radius', { obstacles: [{ x: 60, y: 60, radius: 9 }] }],
    ['life.rate', { life: { rate: 9 } }],
    ['species.pike.energy.drain', { species: { pike: { count: 5, energy: { drain: 9 } } } }],
    ['species.pike.params.packHunt.range', { species: { pike: { params: { packHunt: { range: 9 } } } } }],
    ['species.pike.params.seek.target.x', { species: { pike: { params: { seek: { target: { x: 9 } } } } } }],
  ])('may go to %s', (field, result) => {
    const scenario = structuredClone(POND);
    checkField(scenario, field);
    setField(scenario, field, 9);
    expect(scenario).toMatchObject(result);
  });

  it.each([
    ['species.pkie.count', /no species named "pkie". Did you mean "pike"/],
    ['obstacles.1.radius', /no item 1/],
    ['species.pike.fears.0', /no item 0/],
    ['width.x', /no field named "x"/],
    ['species.pike.params.__proto__.x', /no field named "__proto__"/],
  ])('may not go to %s', (field, message) => {
    expect(() => checkField(POND, field)).toThrow(message);
  });
});

it("sweeps the settings of a module's feature, and refuses a slip in them", () => {
  const { run, read } = workspace({
    'herd.json': JSON.stringify({ species: { deer: { count: 5, cull: true } } }),
    'rules.mjs': `export const features = [{
      name: 'cull',
      settings: { keep: 5 },
      systems: [{ name: 'cull', update: (sim, { each }) => each(({ id }, { keep }) => sim.count() > keep && sim.remove(id)) }],
    }];
    export const measure = (sim) => ({ left: sim.count() });`,
  });
  expect(run('sweep herd.json -m rules.mjs -t 2 -v species.deer.cull.keep=1,3').status).toBe(0);
  expect(parse(read('sweep.csv'), { columns: true }).map((row) => row['measure.left'])).toEqual(['1', '3']);
  expect(run('sweep herd.json -m rules.mjs -v species.deer.cull.kepe=1').stderr).toMatch(
    /Did you mean "keep"/,
  );
});
