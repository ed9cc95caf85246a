import { spawnSync } from 'node:child_process';
import { pbkdf2 } from 'node:crypto';
import {
  chmodSync,
  chownSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { writeOutputs } from '../../src/cli/files.js';
import { COMMAND, workspace } from './support.js';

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

describe.skipIf(process.platform === 'win32')('an output', () => {
  function setUp(files) {
    const space = workspace(files);
    const at = (name) => join(space.folder, name);
    return { ...space, at, write: (name) => writeOutputs({ [at(name)]: ['new'] }) };
  }

  it('is written through dangling links, which stay links', async () => {
    const { at, write, read } = setUp();
    mkdirSync(at('real/deep'), { recursive: true });
    symlinkSync('real/deep', at('folder'));
    symlinkSync('folder/../second', at('first'));
    symlinkSync('deep/../target', at('real/second'));
    await write('first');
    expect(read('real/target')).toBe('new');
    for (const link of ['first', 'real/second']) expect(lstatSync(at(link)).isSymbolicLink()).toBe(true);
  });

  it.each([
    ['nowhere/file', /cannot write .*link: no such file/],
    ['link', /cannot write .*link: too many symbolic links/],
  ])('is refused if it is a link to %s', async (target, message) => {
    const { at, write, list } = setUp();
    symlinkSync(target, at('link'));
    await expect(write('link')).rejects.toThrow(message);
    expect([list(), lstatSync(at('link')).isSymbolicLink()]).toEqual([['link'], true]);
  });

  it.each([0o600, 0o666, 0o775, 0o2770])('keeps its mode (%#)', async (mode) => {
    const { at, write, read } = setUp({ out: 'old' });
    chmodSync(at('out'), mode);
    await write('out');
    expect([read('out'), statSync(at('out')).mode & 0o7777]).toEqual(['new', mode]);
  });

  it('has the usual mode if it is new', async () => {
    const { at, write } = setUp({ usual: '' });
    await write('out');
    expect(statSync(at('out')).mode).toBe(statSync(at('usual')).mode);
  });

  it.runIf(process.getuid?.() === 0)('keeps its owner', async () => {
    const { at, write } = setUp({ out: 'old' });
    chownSync(at('out'), 1234, 5678);
    await write('out');
    expect(statSync(at('out'))).toMatchObject({ uid: 1234, gid: 5678, size: 3 });
  });

  it('keeps its other names', async () => {
    const { at, write, read, list } = setUp({ out: 'old and longer' });
    linkSync(at('out'), at('other'));
    await write('out');
    expect([list(), read('other')]).toEqual([['other', 'out'], 'new']);
  });
});

describe.runIf(existsSync('/dev/full'))('a full disk', () => {
  function inShell(script) {
    const { folder } = workspace({
      'dot.rle': 'x = 2, y = 2\n2o$2o!',
      'empty.json': '{}',
      'wide.rle': 'x = 900, y = 1\n900o!',
    });
    return spawnSync('sh', ['-c', script, 'sh', ...COMMAND], { cwd: folder, encoding: 'utf8' });
  }

  it.each(['life dot.rle', 'run empty.json', '--version', 'life --help'])(
    'under standard output is reported in one line by %s',
    (line) => {
      const { status, stderr } = inShell(`"$@" ${line} > /dev/full`);
      expect([status, stderr.replace(/^seed.*\n/, '')]).toEqual([
        1,
        'error: cannot write to standard output: no space left on device.\n',
      ]);
    },
  );

  it('is reported when a file takes only the start of the output', () => {
    const { status, stderr } = inShell('ulimit -f 1; "$@" life wide.rle -f cells > out');
    expect([status, stderr]).toEqual([1, 'error: cannot write to standard output: file too large.\n']);
  });

  it('under standard error does not stop a run', () => {
    expect(inShell('"$@" run empty.json -t 1 2> /dev/full')).toMatchObject({
      status: 0,
      stdout: 'tick\n0\n1\n',
    });
  });
});
