import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { bundleGame, bundleWithWebpack } from '../../support/bundle.js';
import { run } from '../../support/run.js';
import { playFromSource } from '../reference.js';

const OF_THE_DEMO_OR_COMMAND =
  /dist\/(scenes|cli)\/|node_modules\/(tweakpane|uplot|commander|csv-\w+|fast-png|jsonc-parser|tinypool)\//;

export function bundlersSuite(game) {
  it("leaves the demo's and the command's libraries out of a game, which has its own bitECS", async () => {
    const { modules } = await bundleGame(game.folder, 'pond.ts');
    expect(modules.filter((id) => OF_THE_DEMO_OR_COMMAND.test(id))).toEqual([]);
    expect(modules.filter((id) => id.includes('node_modules/bitecs/'))).toHaveLength(1);
  });

  it('keeps the libraries for maps out of what a game downloads at its start', async () => {
    const { modules, modulesAtStart } = await bundleGame(game.folder, 'pond.ts');
    const isForMaps = (id) => /node_modules\/(@rgrove\/parse-xml|fzstd)\//.test(id);
    expect([modules.some(isForMaps), modulesAtStart.some(isForMaps)]).toEqual([true, false]);
  });

  describe('in webpack', () => {
    it.each([
      ['by `exports`', {}, 'dist/core.js'],
      ['by `module` alone', { exportsFields: [] }, 'dist/core.js'],
      ['by `main` alone', { exportsFields: [], mainFields: ['main'] }, 'dist/commonjs/core.js'],
    ])('is found %s, and gives the hash that the source gives', async (_, resolve, core) => {
      const program = `
        import { createTerrarium } from 'phaser-terrarium/core';
        import scenario from './scenario.json';
        const sim = createTerrarium(scenario);
        sim.step(200);
        console.log(sim.hash());
        globalThis.inBrowser = () => [import('phaser-terrarium'), import('phaser-terrarium/scenes')];`;
      writeFileSync(join(game.folder, 'imported.js'), program);
      const modules = await bundleWithWebpack(game.folder, 'imported.js', {
        resolve,
        externals: { phaser: 'Phaser' },
        // As resolvers of that age did, look for what a path without an ending means.
        module: { rules: [{ test: /imported\.js$/, resolve: { fullySpecified: false } }] },
      });
      expect(modules.filter((path) => path.endsWith(`phaser-terrarium/${core}`))).toHaveLength(1);
      const { stdout } = await run(game.folder, process.execPath, 'webpack/imported.js');
      expect(stdout).toBe(`${playFromSource(200).hash()}\n`);
    });

    it('shares one Phaser, by an alias, with a game that requires Phaser but imports the plugin', async () => {
      const program = `import * as terrarium from 'phaser-terrarium'; console.log(terrarium, require('phaser'));`;
      writeFileSync(join(game.folder, 'mixed.jsx'), program);
      const alias = { phaser$: join(game.folder, 'node_modules/phaser/dist/phaser.js') };
      const modules = await bundleWithWebpack(game.folder, 'mixed.jsx', { resolve: { alias } });
      expect(modules.filter((path) => path.includes('node_modules/phaser/'))).toHaveLength(1);
    });
  });
}
