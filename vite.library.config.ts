// Builds the package's modules into dist/, or with `--mode script` the one file for a page with no bundler.
import { appendFileSync, readFileSync } from 'node:fs';
import { basename, isAbsolute } from 'node:path';
import { defineConfig, type BuildEnvironmentOptions, type Plugin, type Rolldown } from 'vite';

const isPackage = (id: string): boolean => !id.startsWith('.') && !isAbsolute(id);
const isInlined = (id: string): boolean => id.includes('?');

/** Art and styles come from outside src/, and a folder named node_modules would be left out of the package. */
const fileFor = ({ name, facadeModuleId }: Rolldown.PreRenderedChunk): string =>
  isInlined(facadeModuleId ?? '') ? `scenes/inlined/${basename(name)}.js` : '[name].js';

const creditUplot: Plugin = {
  name: 'credit-uplot',
  generateBundle() {
    const licence = readFileSync('node_modules/uplot/LICENSE', 'utf8');
    const source = `The scenes hold a copy of uPlot's style sheet.\n\n${licence}`;
    this.emitFile({ type: 'asset', fileName: 'scenes/licences.md', source });
  },
};

const modules: BuildEnvironmentOptions = {
  lib: {
    entry: ['src/index.ts', 'src/core.ts', 'src/scenes/index.ts', 'src/cli/main.ts'],
    formats: ['es'],
  },
  minify: false,
  sourcemap: true,
  rolldownOptions: {
    // A package's style sheet is inlined as text, which a game's bundler could not be relied on to do.
    external: (id) => isPackage(id) && !isInlined(id),
    // These comments would hold paths of the machine that builds it.
    experimental: { attachDebugInfo: 'none' },
    // One file for each module, so that a game's bundler can leave out whole those that it does not use.
    output: { preserveModules: true, preserveModulesRoot: 'src', entryFileNames: fileFor },
  },
};

const LICENCES = 'phaser-terrarium.min.licences.md';

/** seedrandom has no licence file for Vite to copy: the notice is the comment that opens its source. */
const creditAlea: Plugin = {
  name: 'credit-alea',
  writeBundle() {
    const [comment] = readFileSync('node_modules/seedrandom/lib/alea.js', 'utf8').split('(function');
    appendFileSync(`dist/${LICENCES}`, `\n## seedrandom's alea\n\n${comment.replaceAll(/^\/\/ ?/gm, '')}`);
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
  rolldownOptions: { external: ['phaser'], output: { globals: { phaser: 'Phaser' } } },
};

export default defineConfig(({ mode }) => ({
  publicDir: false,
  logLevel: 'warn',
  plugins: mode === 'script' ? [creditAlea] : [creditUplot],
  build: { target: 'es2022', reportCompressedSize: false, ...(mode === 'script' ? script : modules) },
}));
