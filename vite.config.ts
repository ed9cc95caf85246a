import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const inRepository = (...path: string[]): string =>
  join(fileURLToPath(new URL('.', import.meta.url)), ...path);

const examplePages = readdirSync(inRepository('examples'), { recursive: true, encoding: 'utf8' })
  // That one needs its server.
  .filter((file) => file.endsWith('.html') && !file.startsWith('multiplayer'))
  .map((file) => join('examples', file));

export default defineConfig({
  // Relative addresses, so that the built site works from any folder of any host.
  base: './',
  // A wrong address gives a 404, and not the terrarium.
  appType: 'mpa',
  resolve: {
    alias: [
      { find: /^phaser-terrarium$/, replacement: inRepository('src/index.ts') },
      { find: /^phaser-terrarium\/core$/, replacement: inRepository('src/core.ts') },
      { find: /^phaser-terrarium\/scenes$/, replacement: inRepository('src/scenes/index.ts') },
    ],
  },
  build: {
    outDir: 'site-dist',
    // Phaser alone is about 1,400 kB.
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      input: ['index.html', 'gallery/index.html', ...examplePages].map((page) => inRepository(page)),
    },
  },
});
