// Builds the package into dist/, once for each mode: `modules`, `commonjs`, and `script` for a page with no bundler.
import { appendFileSync, readFileSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { defineConfig, type Plugin, type Rolldown, type UserConfig } from 'vite';

const ENTRIES = { index: 'src/index.ts', core: 'src/core.ts', 'scenes/index': 'src/scenes/index.ts' };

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

/** seedrandom has no licence file for Vite to copy: the notice is the comment that opens its source. */
const creditAlea = (licences: string): Plugin => ({
  name: 'credit-alea',
  writeBundle({ dir = '' }) {
    const [comment] = readFileSync('node_modules/seedrandom/lib/alea.js', 'utf8').split('(function');
    appendFileSync(join(dir, licences), `\n## seedrandom's alea\n\n${comment.replaceAll(/^\/\/ ?/gm, '')}`);
  },
});

const PLAIN = {
  // These comments would hold paths of the machine that builds it.
  experimental: { attachDebugInfo: 'none' },
  // On a busy machine this would print a table in the middle of a user's install.
  checks: { bundlerTimings: false },
} as const;

const modules: UserConfig = {
  plugins: [creditUplot],
  build: {
    lib: {
      entry: [...Object.values(ENTRIES), 'src/cli/main.ts', 'src/cli/sweep-worker.ts'],
      formats: ['es'],
    },
    minify: false,
    sourcemap: true,
    rolldownOptions: {
      // A package's style sheet is inlined as text, which a game's bundler could not be relied on to do.
      external: (id) => isPackage(id) && !isInlined(id),
      ...PLAIN,
      // One file for each module, so that a game's bundler can leave out whole those that it does not use.
      output: { preserveModules: true, preserveModulesRoot: 'src', entryFileNames: fileFor },
    },
  },
};

/** Phaser gives `require` and `import` a copy each, so a game that requires it needs a library that does too. */
const commonjs: UserConfig = {
  plugins: [creditAlea('licences.md')],
  build: {
    lib: { entry: ENTRIES, formats: ['cjs'] },
    outDir: 'dist/commonjs',
    minify: false,
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      // What a game may share. The other libraries are built in, since some come only as ES modules.
      external: ['phaser', 'bitecs'],
      ...PLAIN,
      output: { strict: true, entryFileNames: '[name].js', chunkFileNames: 'shared/[name].js' },
    },
  },
};

const SCRIPT_LICENCES = 'phaser-terrarium.min.licences.md';

const script: UserConfig = {
  plugins: [creditAlea(SCRIPT_LICENCES)],
  build: {
    lib: {
      entry: ENTRIES.index,
      formats: ['iife'],
      name: 'PhaserTerrarium',
      fileName: () => 'phaser-terrarium.min.js',
    },
    emptyOutDir: false,
    license: { fileName: SCRIPT_LICENCES },
    rolldownOptions: {
      ...PLAIN,
      external: ['phaser'],
      output: { strict: true, globals: { phaser: 'Phaser' } },
    },
  },
};

const MODES: Record<string, UserConfig> = { modules, commonjs, script };

export default defineConfig(({ mode }) => ({
  publicDir: false,
  logLevel: 'warn',
  plugins: MODES[mode].plugins,
  build: { target: 'es2022', reportCompressedSize: false, ...MODES[mode].build },
}));
