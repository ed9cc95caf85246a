import { pbkdf2 } from 'node:crypto';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { writeOutputs } from '../../src/cli/files.js';
import { workspace } from './support.js';

const POOL_THREADS = Number(process.env.UV_THREADPOOL_SIZE ?? 4);

/** Keeps the threads that do Node's file work busy for a moment, as a loaded machine does. */
const occupyThreads = () =>
  Promise.all(Array.from({ length: POOL_THREADS }, () => promisify(pbkdf2)('', '', 100_000, 32, 'sha256')));

function* failingAfter(chunks) {
  yield* chunks;
  throw new Error('no more');
}

describe('writing files on a busy machine', () => {
  it.each([
    ['at once', []],
    ['halfway', ['half']],
  ])('leaves no draft when the contents fail %s', async (_, chunks) => {
    const { folder, list, read } = workspace({ 'out.txt': 'precious' });
    void occupyThreads();
    await expect(writeOutputs({ [join(folder, 'out.txt')]: failingAfter(chunks) })).rejects.toThrow(
      'no more',
    );
    // File work that was still waiting ends before this does.
    await occupyThreads();
    expect([list(), read('out.txt')]).toEqual([['out.txt'], 'precious']);
  });

  it('replaces none of several files when the last one fails', async () => {
    const { folder, list, read } = workspace({ 'first.txt': 'precious' });
    const files = { [join(folder, 'first.txt')]: ['new'], [join(folder, 'second.txt')]: failingAfter([]) };
    await expect(writeOutputs(files)).rejects.toThrow('no more');
    await occupyThreads();
    expect([list(), read('first.txt')]).toEqual([['first.txt'], 'precious']);
  });

  it('leaves no draft when a signal comes at once', async () => {
    const { folder, list } = workspace();
    const kill = vi.spyOn(process, 'kill').mockReturnValue(true);
    onTestFinished(() => kill.mockRestore());
    void occupyThreads();
    const writing = writeOutputs({ [join(folder, 'out.txt')]: ['new'] });
    process.listeners('SIGTERM').at(-1)('SIGTERM');
    // A real signal would have ended the process here. Going on shows what late file work would have left.
    await writing.catch(() => {});
    expect([kill.mock.calls, list()]).toEqual([[[process.pid, 'SIGTERM']], []]);
  });
});
