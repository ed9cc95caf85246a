// Builds the package's modules into dist/, or with `--mode script` the one file for a page with no bundler.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { defineConfig, type BuildEnvironmentOptions, type Plugin } from 'vite';

const isPackage = (id: string): boolean => !id.startsWith('.') && !isAbsolute(id);

const modules: BuildEnvironmentOptions = {
  lib: {
    entry: ['src/index.ts', 'src/core.ts', 'src/scenes/index.ts', 'src/cli/main.ts'].filter(existsSync),
    formats: ['es'],
  },
  minify: false,
  rolldownOptions: {
    // A package's style sheet is inlined as text, which a game's bundler could not be relied on to do.
    external: (id) => isPackage(id) && !id.includes('?'),
    // One file for each module, so that a game's bundler can leave out whole those that it does not use.
    output: { preserveModules: true, preserveModulesRoot: 'src', entryFileNames: '[name].js' },
  },
};

const LICENCES = 'phaser-terrarium.min.licences.md';

/** seedrandom has no licence file for Vite to copy: the notice is the comment that opens its source. */
const creditAlea: Plugin = {
  name: 'credit-alea',
  writeBundle() {
    const [opening] = readFileSync('node_modules/seedrandom/lib/alea.js', 'utf8').split('(function');
    appendFileSync(
      `dist/${LICENCES}`,
      `\n## seedrandom's alea\n\n${opening.replaceAll(/^\/\/ ?/gm, '').trim()}\n`,
    );
  },
};

const script: BuildEnvironmentOptions = {
  lib: {
    entry: 'src/index.ts',
    formats: ['iife'],
    name: 'PhaserTerrarium',
    fileName: () => 'phaser-terrarium.min.js',
  },
  emptyOutDir: false,
  license: { fileName: LICENCES },
  rolldownOptions: { plugins: [creditAlea], external: ['phaser'], output: { globals: { phaser: 'Phaser' } } },
};

export default defineConfig(({ mode }) => ({
  publicDir: false,
  logLevel: 'warn',
  build: { target: 'es2022', reportCompressedSize: false, ...(mode === 'script' ? script : modules) },
}));
