import { createStream } from '../../src/math/random.ts';

/** A reliable, ordered channel on a clock of the caller's. Each message takes `delay`, give or take `jitter`, in milliseconds. */
export function slowChannel({ delay = 100, jitter = 30, seed = 1 } = {}) {
  const random = createStream(seed, 'channel');
  const queue = [];
  return {
    send: (now, message) => queue.push({ due: now + delay + jitter * (2 * random() - 1), message }),
    receive(now, take) {
      while (queue[0]?.due <= now) take(queue.shift().message);
    },
  };
}
