import { readdirSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { build } from 'vite';
import { expect, it } from 'vitest';
import { workspace } from '../cli/support.js';
import { ROOT } from '../support/run.js';

/** What the bundler reports, once types are stripped as the real build strips them. */
async function circlesAmong(input) {
  const circles = [];
  await build({
    configFile: false,
    root: ROOT,
    logLevel: 'warn',
    build: {
      ssr: true,
      write: false,
      rolldownOptions: {
        input,
        external: (id) => id.includes('?') || !(id.startsWith('.') || isAbsolute(id)),
        checks: { circularDependency: true },
        onLog: (_, { code, message }) => code === 'CIRCULAR_DEPENDENCY' && circles.push(message),
      },
    },
  });
  return circles;
}

it('src has no import circles at run time', async () => {
  const files = readdirSync(join(ROOT, 'src'), { recursive: true })
    .filter((file) => /(?<!\.d)\.ts$/.test(file) && !/^kernels.assembly/.test(file))
    .map((file) => join(ROOT, 'src', file));
  expect(await circlesAmong(files)).toEqual([]);
});

it.each([
  ['a value', "import { a } from './a.js'; export const b = () => a;", 1],
  ['a type', "import type { a } from './a.js'; export const b = (value: typeof a) => value;", 0],
])('a way back through %s is judged rightly', async (_, b, count) => {
  const { folder } = workspace({ 'a.ts': "import { b } from './b.js'; export const a = b;", 'b.ts': b });
  expect(await circlesAmong(join(folder, 'a.ts'))).toHaveLength(count);
});
