import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import * as core from '../../../src/core.js';
import { ROOT, run } from '../../support/run.js';
import { tour } from '../game/tour.js';
import { playFromSource } from '../reference.js';

export function nodeSuite(game) {
  const command = (line) => run(game.folder, 'npx', '--no', 'phaser-terrarium', ...line.split(' '));

  it('runs the core in plain Node, to the hash that the source gives', async () => {
    const { stdout } = await run(game.folder, process.execPath, 'headless.js');
    const sim = playFromSource(200);
    expect(JSON.parse(stdout)).toEqual({
      kernel: 'simd',
      hash: sim.hash(),
      queried: sim.count(),
      inRectangle: sim.count(),
      gliderWidth: 3,
      schemaTitle: 'phaser-terrarium scenario',
    });
  });

  it('stores and tells the very same as the source', async () => {
    const files = {
      program: readFileSync(join(ROOT, 'tests/fixtures/growth-moss.grow'), 'utf8'),
      pattern: '.OO\nOO.\n.O.',
    };
    writeFileSync(join(game.folder, 'files.json'), JSON.stringify(files));
    const { stdout } = await run(game.folder, process.execPath, 'tour-installed.js');
    expect(JSON.parse(stdout)).toEqual(JSON.parse(tour(core, files)));
  });

  it('gives `require` the very modules that `import` gets', async () => {
    const program = `import('phaser-terrarium/core').then(({ TerrariumError }) =>
      console.log(TerrariumError === require('phaser-terrarium/core').TerrariumError))`;
    const { stdout } = await run(game.folder, process.execPath, '--input-type=commonjs', '--eval', program);
    expect(stdout).toBe('true\n');
  });

  it('runs the core where only CommonJS can be required', async () => {
    const flag = '--no-experimental-require-module';
    const { stdout } = await run(game.folder, process.execPath, flag, 'required-core.cjs');
    expect(stdout).toBe(`${playFromSource(200).hash()}\n`);
  });

  it('sweeps, with a module that imports the package', async () => {
    await command('sweep scenario.json --ticks 200 --module rules.js');
    expect(readFileSync(join(game.folder, 'sweep.csv'), 'utf8')).toContain(playFromSource(200).hash());
  });

  it('runs the command', async () => {
    const assets = 'node_modules/phaser-terrarium/assets';
    expect((await command('run scenario.json --ticks 200')).stderr).toContain(
      `hash: ${playFromSource(200).hash()}`,
    );
    expect((await command(`life ${assets}/patterns/glider.rle -g 4`)).stdout).toMatch(/x = 3, y = 3/);
    await command(`grow ${assets}/growth/coral.grow -g 10`);
    expect(readFileSync(join(game.folder, 'coral.png'), 'latin1')).toMatch(/^.PNG/);
  });
}
