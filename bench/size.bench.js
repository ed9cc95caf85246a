import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { bundleGame } from '../tests/support/bundle.js';

/** What the library adds to a game's download, beyond Phaser. */
export default async function run() {
  const entry = (name) => JSON.stringify(resolve('dist', name));
  const games = {
    'the first example': readFileSync('examples/pond/main.ts', 'utf8').replace(
      "'phaser-terrarium'",
      entry('index.js'),
    ),
    'the core alone': `import { createTerrarium } from ${entry('core.js')}; console.log(createTerrarium);`,
    'every export': `import * as all from ${entry('index.js')}; console.log(all);`,
  };

  const folder = mkdtempSync(join(tmpdir(), 'terrarium-size-'));
  for (const [name, source] of Object.entries(games)) {
    writeFileSync(join(folder, 'game.mts'), source);
    const { gzippedBytes } = await bundleGame(folder, 'game.mts');
    console.log(`       ${name}: ${(gzippedBytes / 1000).toFixed(1)} kB gzipped`);
  }
  rmSync(folder, { recursive: true });
}
