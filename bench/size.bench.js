import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { binary } from '../src/kernels/generated/agents.ts';
import { unpack } from '../src/kernels/unpack.ts';
import { bundleGame } from '../tests/support/bundle.js';
import { report } from './measure.js';

const ADDITIONS = {
  'the queries and configure': 'alongRay, configure, inCircle, inRectangle, kNearest, nearest',
  'addObstacles, track and overlap': 'addObstacles, overlap, track',
  'the extras': 'extras',
  everything: '*',
};

/** What the first example adds to a game beyond Phaser, and what further imports add to that. */
export default async function run() {
  const start = performance.now();
  unpack(binary);
  console.log(`       unpacking the agent kernels: ${(performance.now() - start).toFixed(0)} ms`);

  execSync('npm run build:library', { stdio: 'ignore' });
  const library = JSON.stringify(resolve('dist/index.js'));
  const pond = readFileSync('examples/pond/main.ts', 'utf8').replace("'phaser-terrarium'", library);
  const folder = mkdtempSync(join(tmpdir(), 'terrarium-size-'));
  async function kilobytes(source) {
    writeFileSync(join(folder, 'game.mts'), source);
    return (await bundleGame(folder, 'game.mts')).gzippedBytes / 1000;
  }

  const first = await kilobytes(pond);
  report('the first example, kB gzipped', first, { atMost: 60 });
  for (const [name, imports] of Object.entries(ADDITIONS)) {
    const [clause, value] = imports === '*' ? ['* as all', 'all'] : [`{ ${imports} }`, `[${imports}]`];
    const size = await kilobytes(`${pond}\nimport ${clause} from ${library};\nconsole.log(${value});`);
    console.log(`       with ${name}: ${(size - first).toFixed(1)} kB more`);
  }
  rmSync(folder, { recursive: true });
}
