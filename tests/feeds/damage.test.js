import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { createMirror } from '../../src/core.js';
import { ROOT } from '../support/run.js';
import { SCENARIO, summary, tellStory } from './story.js';

const { messages } = tellStory();
const changed = (message, at, bits) => message.map((byte, place) => (place === at ? byte ^ bits : byte));

/** Expects each to be refused by a mirror that has had two messages, and that then goes on as if it had not seen them. */
function expectRefused(inputs, problem) {
  const [mirror, spared] = [createMirror(SCENARIO, { maxBytes: 5000 }), createMirror(SCENARIO)];
  messages.forEach((message, turn) => {
    if (turn === 2) for (const input of inputs) expect(() => mirror.apply(input)).toThrow(problem);
    expect(summary(mirror)).toEqual(summary(spared));
    mirror.apply(message);
    spared.apply(message);
  });
}

const next = messages[2];

it.each([
  ['any changed byte', Array.from(next, (_, at) => changed(next, at, 1 << (at % 8))), /^apply: /],
  ['any truncation', Array.from(next, (_, at) => next.subarray(0, at)), 'damaged'],
  ['a repeat or a gap', [messages[0], messages[1], messages[3]], 'out of order'],
  ['another version', [changed(next, 3, 3)], 'format version 2, not 1'],
  ['too many bytes', [new Uint8Array(5001)], /too large.*options\.maxBytes/],
  ['what is no message', [null, 'PTF', [...next], new Uint8Array(40)], 'feed.next()'],
])('a mirror refuses %s, and stays as it was', (_, inputs, problem) => expectRefused(inputs, problem));

it('a mirror needs the first message first', () => {
  expect(() => createMirror(SCENARIO).apply(messages[1])).toThrow('out of order');
});

it('a mirror survives altered messages with good checksums, in 128 MB', async () => {
  const args = [
    '--max-old-space-size=128',
    '--import',
    'tsx',
    'tests/feeds/fuzz.js',
    process.env.FEED_FUZZ ?? '100',
  ];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: ROOT });
  const { accepted, refused } = JSON.parse(stdout);
  expect(accepted).toBeGreaterThan(50);
  expect(refused).toBeGreaterThan(1000);
});
