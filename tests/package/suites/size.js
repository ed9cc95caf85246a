import { beforeAll, describe, expect, it } from 'vitest';
import { bundleGame } from '../../support/bundle.js';

const MOST_GZIPPED_BYTES = 60_000;

export function sizeSuite(game) {
  describe("the first example's bundle, without Phaser", () => {
    let gzippedBytes, modules;
    beforeAll(async () => {
      ({ gzippedBytes, modules } = await bundleGame(game.folder, 'pond.ts'));
    });

    it(`is at most ${MOST_GZIPPED_BYTES} bytes gzipped`, () => {
      expect(gzippedBytes).toBeLessThanOrEqual(MOST_GZIPPED_BYTES);
    });

    it("holds the game's own copy of bitECS, and no library of the demo or the command", () => {
      const packages = new Set(modules.flatMap((id) => id.match(/.*node_modules\/([^/]+)/)?.[1] ?? []));
      expect([...packages].sort()).toEqual(['bitecs', 'flatqueue', 'phaser-terrarium']);
    });

    it('leaves out what the example does not import', () => {
      const unused =
        /dist\/(scenes|cli|plugin\/debug)\/|\/(growth|patterns|links)\/|\/(restore|presets|queries|configure|impulses|registration|extras|seek|generated\/cells)\.js/;
      expect(modules.filter((id) => unused.test(id))).toEqual([]);
    });
  });
}
