import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { repositoryPath } from '../automata/support.js';
import { workspace } from './support.js';

const fixture = (name) => readFileSync(repositoryPath(`tests/fixtures/${name}`), 'utf8');
const MOSS = { 'moss.grow': fixture('growth-moss.grow') };

describe('phaser-terrarium grow', () => {
  it('saves a picture and a state', () => {
    const { run, read } = workspace(MOSS);
    const result = run('grow moss.grow --generations 6 --seed 1 --scale 4 --background #102030');
    expect(result).toEqual({ status: 0, stdout: 'moss.png\nmoss.state.json\n', stderr: '' });
    expect(read('moss.state.json')).toBe(fixture('growth-state-v1.json'));

    const { width, height, data } = decode(read('moss.png', null));
    const pixel = (x, y) => [...data.subarray((y * width + x) * 4).subarray(0, 4)];
    expect([width, height, pixel(0, 0)]).toEqual([48, 32, [0x10, 0x20, 0x30, 255]]);
    // The root, at (5, 0), is in state 7 of 15: six fourteenths of the way from green 255 to 85.
    expect(pixel(5 * 4, 31)).toEqual([0, 182, 0, 255]);
  });

  it('saves each generation, and continues from any of them', () => {
    const { run, read, list } = workspace(MOSS);
    run('grow moss.grow -g 2 -s 1 --each -o step');
    expect(list().filter((name) => name.endsWith('.png'))).toEqual([
      'step-0000.png',
      'step-0001.png',
      'step-0002.png',
    ]);
    run('grow moss.grow -g 4 -s 1 --from step-0002.state.json -o last.png');
    expect(read('last.state.json')).toBe(fixture('growth-state-v1.json'));
  });

  it('keeps the old picture when the state cannot be written', () => {
    const { run, read, folder } = workspace({ ...MOSS, 'moss.png': 'precious' });
    mkdirSync(join(folder, 'moss.state.json'));
    expect(run('grow moss.grow')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('it is a folder'),
    });
    expect(read('moss.png')).toBe('precious');
  });

  it('names the file, line and column of a mistake', () => {
    const { run } = workspace({ 'bad.grow': 'DIM\n  N 64.' });
    expect(run('grow bad.grow').stderr).toBe('error: bad.grow, line 2, column 5: expected "=", got "64".\n');
  });
});
