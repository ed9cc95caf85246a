import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { beforeAll, describe, expect, it } from 'vitest';

/**
 * The goal is 60 kB, and it is not met: a scenario can name any built-in behaviour, layer or kernel, so all of them
 * ship. This holds the size at what has been reached. Lower it with each saving.
 */
const MOST_GZIPPED_BYTES = 86_000;

export function sizeSuite(game) {
  describe("the first example's bundle, without Phaser", () => {
    let code, modules;
    beforeAll(async () => {
      const { output } = await build({
        configFile: false,
        root: game.folder,
        logLevel: 'error',
        build: {
          write: false,
          rolldownOptions: { input: join(game.folder, 'pond.ts'), external: ['phaser'] },
        },
      });
      code = output.map((chunk) => chunk.code).join('');
      modules = output.flatMap((chunk) =>
        Object.keys(chunk.modules).filter((id) => chunk.modules[id].renderedLength > 0),
      );
    });

    it(`is at most ${MOST_GZIPPED_BYTES} bytes gzipped`, () => {
      expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(MOST_GZIPPED_BYTES);
    });

    it("holds the game's own copy of bitECS, and no library of the demo or the command", () => {
      const packages = new Set(modules.flatMap((id) => id.match(/.*node_modules\/([^/]+)/)?.[1] ?? []));
      expect([...packages].sort()).toEqual([
        'bitecs',
        'eventemitter3',
        'flatqueue',
        'phaser-terrarium',
        'seedrandom',
        'valibot',
      ]);
    });

    it('leaves out what the example does not import', () => {
      const unused =
        /dist\/(scenes|cli|plugin\/debug)\/|\/(restore|presets|patterns\/write|life\/plane|growth\/growth|links\/(sprites|tracking|overlap|obstacles))\.js/;
      expect(modules.filter((id) => unused.test(id))).toEqual([]);
    });
  });
}
