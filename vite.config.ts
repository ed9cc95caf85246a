import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  base: './',
  resolve: {
    alias: [
      { find: /^phaser-terrarium$/, replacement: source('index.ts') },
      { find: /^phaser-terrarium\/core$/, replacement: source('core.ts') },
      { find: /^phaser-terrarium\/scenes$/, replacement: source('scenes/index.ts') },
    ],
  },
  build: { outDir: 'site-dist' },
  test: { include: ['tests/**/*.test.js'], testTimeout: 120_000, hookTimeout: 120_000 },
});
