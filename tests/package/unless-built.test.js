import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { unlessBuilt } from '../../scripts/unless-built.js';
import { workspace } from '../cli/support.js';

async function builtProject() {
  const { folder } = workspace();
  const at = (path) => join(folder, path);
  mkdirSync(at('in/deep'), { recursive: true });
  writeFileSync(at('in/deep/a'), 'a');
  const build = vi.fn(() => writeFileSync(at('out'), 'built'));
  const run = () =>
    unlessBuilt({ inputs: [at('in')], outputs: [at('out')], record: at('cache/record') }, build);
  await run();
  return { at, build, run };
}

it.each([
  ['an input is edited', (at) => writeFileSync(at('in/deep/a'), 'b')],
  ['an empty input is added', (at) => writeFileSync(at('in/b'), '')],
  ['an input is removed', (at) => rmSync(at('in/deep/a'))],
  ['an output is edited', (at) => writeFileSync(at('out'), 'other')],
  ['an output is removed', (at) => rmSync(at('out'))],
])('a build is repeated once when %s', async (_, change) => {
  const { at, build, run } = await builtProject();
  await run();
  expect(build).toHaveBeenCalledTimes(1);
  change(at);
  await run();
  await run();
  expect(build).toHaveBeenCalledTimes(2);
});

it('a build that failed, or whose input changed under it, is repeated', async () => {
  const { at, build, run } = await builtProject();
  writeFileSync(at('in/deep/a'), 'b');
  build.mockRejectedValueOnce(new Error('broken'));
  await expect(run()).rejects.toThrow('broken');
  build.mockImplementationOnce(() => writeFileSync(at('in/deep/a'), 'c'));
  await run();
  await run();
  expect(build).toHaveBeenCalledTimes(4);
});
