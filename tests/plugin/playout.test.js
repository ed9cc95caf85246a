import { describe, expect, it } from 'vitest';
import { Clock } from '../../src/plugin/clock.js';
import { slowChannel } from '../support/network.js';

/** A server sends a turn every `turn` ticks. Gives each frame's move and its distance behind the server, in ticks. */
function play({ seconds = 30, turn = 6, fps = 60, seed, cut = () => false, hidden = () => false }) {
  const [clock, channel, frames] = [new Clock(60), slowChannel({ seed }), []];
  let [tick, limit, sent, shown] = [0, 0, 0, 0];
  for (let now = 0; now < 1000 * seconds; now += 1000 / fps) {
    while (sent <= now * 0.06) channel.send(sent / 0.06, (sent += turn));
    if (!cut(now / 1000)) channel.receive(now, (last) => (limit = last));
    if (hidden(now / 1000)) continue;
    tick += clock.advance(1000 / fps, 1, tick, limit);
    expect(tick).toBeLessThanOrEqual(limit);
    const moment = tick - 1 + clock.blend;
    frames.push({ at: now / 1000, move: moment - shown, behind: now * 0.06 - moment });
    shown = moment;
  }
  return (from, to = Infinity) => frames.filter(({ at }) => at >= from && at < to);
}

const stillShare = (frames) => frames.filter(({ move }) => move < 1e-6).length / frames.length;
const most = (frames, field) => Math.max(...frames.map((frame) => frame[field]));

describe('a clock whose limit comes through 100 ms of delay and 30 of jitter', () => {
  it.each([
    [6, 60],
    [3, 60],
    [1, 30],
    [6, 144],
    [60, 60],
  ])('moves evenly and keeps close, with turns of %i ticks at %i frames a second', (turn, fps) => {
    for (const seed of [1, 2, 3]) {
      const between = play({ turn, fps, seed });
      expect(stillShare(between(0.2))).toBeLessThan(0.005);
      expect(most(between(3), 'move')).toBeLessThan((1.25 * 60) / fps);
      expect(most(between(3), 'behind')).toBeLessThan(13);
    }
  });

  it.each(['cut', 'hidden'])('catches up after it has been %s for five seconds', (stall) => {
    const between = play({ [stall]: (at) => at > 10 && at < 15 });
    expect(most(between(15, 16), 'behind')).toBeGreaterThan(200);
    expect(most(between(18), 'behind')).toBeLessThan(13);
    expect(stillShare(between(15.1))).toBeLessThan(0.005);
  });
});

it('keeps its usual pace up to a limit that stands still, and rests on that tick', () => {
  const clock = new Clock(60);
  let tick = 0;
  const ticks = Array.from({ length: 100 }, () => (tick += clock.advance(1000 / 60, 1, tick, 90)));
  expect([ticks[59], ticks[99], clock.blend]).toEqual([60, 90, 1]);
});
