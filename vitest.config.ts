import { readdirSync } from 'node:fs';
import { defineConfig, mergeConfig, type ViteUserConfig } from 'vitest/config';
import { quickAmong, recordDurations, SlowFirst } from './tests/support/durations.js';
import site from './vite.config.js';

const testFiles = (): string[] =>
  readdirSync('tests', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.test.js'))
    .map((file) => `tests/${file.replaceAll('\\', '/')}`);

export default defineConfig(({ mode }) =>
  mergeConfig(site, {
    test: {
      include: mode === 'quick' ? quickAmong(testFiles()) : ['tests/**/*.test.js'],
      ...(mode === 'timed' && { reporters: ['default', recordDurations] }),
      globalSetup: 'tests/cli/bundle-command.js',
      maxWorkers: '100%',
      sequence: { sequencer: SlowFirst },
      // Files share a worker, so that the library is loaded and compiled once. It has no global state to leak.
      isolate: false,
      restoreMocks: true,
      // Node loads the library itself. Vitest would put a getter before every import, which slows hot loops.
      execArgv: ['--import', 'tsx'],
      server: { deps: { external: [/\/src\/(?!scenes\/|index\.ts)/] } },
      // The limits only catch hangs, and leave room for a slow machine.
      testTimeout: 600_000,
      hookTimeout: 600_000,
      expect: { poll: { timeout: 60_000 } },
    },
  } satisfies ViteUserConfig),
);
