import { mergeConfig, type ViteUserConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import site from './vite.config.js';

/** These are short to read and long to run. Started last, they would leave the other workers idle. */
const SLOW_FILES = /\/tests\/(package|browser|examples|engines)\/|\/properties\./;

class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (SLOW_FILES.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default mergeConfig(site, {
  test: {
    include: ['tests/**/*.test.js'],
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
} satisfies ViteUserConfig);
