import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { createTerrarium } from '../../src/core.js';
import { plot, terrain, village, VILLAGE } from '../maps/samples.js';
import { folderOf, readFrom } from '../maps/support.js';
import { workspace } from './support.js';

const HENS = {
  seed: 1,
  obstacles: [{ x: 70, y: 8, radius: 2 }],
  species: { hen: { count: 6, radius: 1, area: 'yard', terrain: { water: 0 } } },
};

const mapIn = (files) => join(folderOf(files), 'maps/village.tmx');

async function hashOf(scenario) {
  const sim = createTerrarium(await readFrom(village(), { scenario }));
  sim.step(30);
  return sim.hash();
}

it('prints a map as a scenario that runs', () => {
  const { run, read } = workspace();
  const map = mapIn(village('zstd'));
  const { status, stdout, stderr } = run(`map ${map}`);
  expect([status, JSON.parse(stdout), stderr]).toEqual([0, VILLAGE, '']);
  run(`map ${map} --wall-layer things -o walls.json`);
  expect(JSON.parse(read('walls.json')).obstacles).toContainEqual({ x: 32, y: 34, width: 20, height: 10 });
  expect(run('run walls.json -t 1').status).toBe(0);
});

it('runs and sweeps a scenario on a map, varying its own obstacles and the names of objects', async () => {
  const { run, read } = workspace({ 'hens.json': JSON.stringify(HENS) });
  const map = mapIn(village());
  expect(run(`run hens.json --map ${map} -t 30`).stderr).toContain(`hash: ${await hashOf(HENS)}`);
  run(`sweep hens.json --map ${map} -t 30 -w 1 -v obstacles.0.radius=9 -v species.hen.area=yard,bog`);
  const varied = (area) => ({
    ...HENS,
    obstacles: [{ x: 70, y: 8, radius: 9 }],
    species: { hen: { ...HENS.species.hen, area } },
  });
  expect(parse(read('sweep.csv'), { columns: true }).map(({ hash }) => hash)).toEqual([
    await hashOf(varied('yard')),
    await hashOf(varied('bog')),
  ]);
});

it('names a missing file, warns of a slip, and refuses options that need a map', () => {
  const { run, list } = workspace({ 'plot.json': JSON.stringify(plot('a tile', { tile: terrain('Wall') })) });
  const files = village();
  delete files['sets/land.tsx'];
  const missing = run(`map ${mapIn(files)} -o out.json`);
  expect(missing.stderr).toMatch(
    /^error: cannot read \S+sets\/land\.tsx, which \S+village\.tmx refers to: no such file or directory\.\n$/,
  );
  expect([missing.status, list()]).toEqual([1, ['plot.json']]);
  expect(run('map plot.json').stderr).toContain('"Wall" is no wall');
  expect(run('run terrarium --wall-shapes').stderr).toContain('Add --map FILE');
});
