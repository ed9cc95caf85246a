// Builds the package into dist/. To install from a git URL, npm asks for this twice, and the second time costs nothing.
import { execSync } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import './build-kernels.js';
import { unlessBuilt } from './unless-built.js';

const STEPS = [
  // The first empties dist/.
  ...['modules', 'commonjs', 'script'].map((mode) => `vite build -c vite.library.config.ts --mode ${mode}`),
  'tsc -p tsconfig.build.json',
  'tsx scripts/build-schema.js',
];

const SETTINGS = [
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'tsconfig.build.json',
  'vite.library.config.ts',
];

/** Node and TypeScript tell a file's format by the nearest package.json, so the same declarations serve both. */
function declareCommonJs() {
  for (const file of readdirSync('dist', { recursive: true }))
    if (file.endsWith('.d.ts')) cpSync(`dist/${file}`, `dist/commonjs/${file}`);
  writeFileSync('dist/commonjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
}

await unlessBuilt(
  {
    inputs: ['src', 'assets', 'scripts', ...SETTINGS],
    outputs: ['dist'],
    record: 'node_modules/.cache/terrarium/library',
  },
  () => {
    for (const step of STEPS) execSync(step, { stdio: 'inherit' });
    declareCommonJs();
  },
);
