// Bundles the command once for all tests, since loading its source module by module takes longer than most runs.
import { copyFileSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { ROOT } from '../support/run.js';

export default async function setup(project) {
  // Laid out as the package is, because the command reads its version and imports its dependencies.
  const folder = mkdtempSync(join(tmpdir(), 'terrarium-command-'));
  copyFileSync(join(ROOT, 'package.json'), join(folder, 'package.json'));
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const outDir = join(folder, 'dist/cli');
  const rolldownOptions = { input: ['src/cli/main.ts', 'src/cli/sweep-worker.ts'] };
  const bundle = () =>
    build({
      configFile: false,
      root: ROOT,
      logLevel: 'error',
      build: { ssr: true, outDir, rolldownOptions },
    });
  await bundle();
  project.onTestsRerun(bundle);
  project.provide('commandFile', join(outDir, 'main.js'));
  return () => rmSync(folder, { recursive: true });
}
