import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { lstatSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Progress } from '../../src/cli/progress.js';
import { COMMAND, workspace } from './support.js';

const BLINKER = '00000\n00000\n11001\n00000\n';
const TURNED = '00000\n10000\n10000\n10000\n';

describe('phaser-terrarium life', () => {
  it('prints RLE, cropped to the live cells', () => {
    const { run } = workspace({ 'glider.cells': '.O\n..O\nOOO\n' });
    expect(run('life glider.cells --generations 400')).toEqual({
      status: 0,
      stdout: 'x = 3, y = 3, rule = B3/S23\nbo$2bo$3o!\n',
      stderr: '',
    });
  });

  it('lists every generation of an inLife.txt, with wrapping edges', () => {
    const { run, read } = workspace({ 'inLife.txt': `2\n${BLINKER}` });
    expect(run('life inLife.txt --output outLife.txt').stdout).toBe('');
    expect(read('outLife.txt')).toBe(
      `Generation 0\n${BLINKER}Generation 1\n${TURNED}Generation 2\n${BLINKER}`,
    );
    expect(run('life inLife.txt -g 1 --format grid').stdout).toBe(`0\n${TURNED}`);
  });

  it("takes another rule, and the format from the output's name, through a link", () => {
    const { run, read, folder } = workspace({ 'pair.rle': '2o!', 'real.txt': 'old' });
    symlinkSync('real.txt', join(folder, 'out.cells'));
    run('life pair.rle -g 1 --rule B2/S -o out.cells');
    expect([read('real.txt'), lstatSync(join(folder, 'out.cells')).isSymbolicLink()]).toEqual([
      'OO\n..\nOO\n',
      true,
    ]);
  });

  it.each([
    ['life missing.rle -o out.txt', /^error: cannot read missing\.rle: no such file/],
    ['life bad.rle -o out.txt', /^error: bad\.rle, line 2: "%" is not a cell/],
    ['life long.txt -o out.txt', /^error: a listing of 999999999 generations is past the size limit/],
    ['life long.txt -g 1e3 -o out.txt', /--generations.*Expected a whole number/],
    ['life long.txt -g 1 -o nowhere/out.txt', /^error: cannot write nowhere\/out\.txt: no such file/],
  ])('fails on "%s", and leaves the folder as it was', (line, message) => {
    const files = {
      'bad.rle': 'x = 1, y = 1\n%!',
      'long.txt': `999999999\n${BLINKER}`,
      'out.txt': 'precious',
    };
    const { run, read, list } = workspace(files);
    expect(run(line)).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
    expect([list(), read('out.txt')]).toEqual([Object.keys(files), 'precious']);
  });

  it.skipIf(process.platform === 'win32')('adds to a redirected /dev/stdout, and does not replace it', () => {
    const { folder, read } = workspace({ 'cell.rle': 'o!', 'log.txt': 'earlier\n' });
    execFileSync('sh', ['-c', '"$@" life cell.rle -f cells -o /dev/stdout >> log.txt', 'sh', ...COMMAND], {
      cwd: folder,
    });
    expect(read('log.txt')).toBe('earlier\nO\n');
  });

  it('keeps the old file when it is interrupted while writing', async () => {
    const { folder, list, read } = workspace({ 'in.txt': `20000000\n${BLINKER}`, 'out.txt': 'precious' });
    const child = spawn(COMMAND[0], [...COMMAND.slice(1), 'life', 'in.txt', '-o', 'out.txt'], {
      cwd: folder,
    });
    onTestFinished(() => child.kill());
    await vi.waitUntil(() => list().length === 3, { timeout: 60_000 });
    child.kill('SIGINT');
    await once(child, 'exit');
    expect([list(), read('out.txt')]).toEqual([['in.txt', 'out.txt'], 'precious']);
  });

  it('stops quietly when its reader does', async () => {
    const { folder } = workspace({ 'in.txt': `20000000\n${BLINKER}` });
    const child = spawn(COMMAND[0], [...COMMAND.slice(1), 'life', 'in.txt'], { cwd: folder });
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});

describe('progress', () => {
  it.each([
    [true, expect.stringMatching(/tick 3 of 4 \(75%\).*\[K$/s)],
    [false, ''],
  ])('with a terminal: %s', (isTTY, expected) => {
    let [now, written] = [0, ''];
    vi.spyOn(performance, 'now').mockImplementation(() => now);
    vi.spyOn(process, 'stderr', 'get').mockReturnValue({ isTTY, write: (text) => (written += text) });
    new Progress('tick', 4).advance(4, (count) => (now += 1000 * count));
    vi.restoreAllMocks();
    expect([now, written]).toEqual([4000, expected]);
  });
});
