// Builds the package into dist/. To install from a git URL, npm asks for this twice, and the second time costs nothing.
import { execSync } from 'node:child_process';
import './build-kernels.js';
import { unlessBuilt } from './unless-built.js';

const STEPS = [
  'vite build -c vite.library.config.ts',
  'vite build -c vite.library.config.ts --mode script',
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

await unlessBuilt(
  {
    inputs: ['src', 'assets', 'api', 'scripts', ...SETTINGS],
    outputs: ['dist'],
    record: 'node_modules/.cache/terrarium/library',
  },
  () => STEPS.forEach((step) => execSync(step, { stdio: 'inherit' })),
);
