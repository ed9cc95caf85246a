import { expect, it } from 'vitest';
import { playOrders } from './random-orders.js';

// The soak plays 2,000.
it.each([1, 11, 21, 31])('every order ends, and truthfully, in ten random worlds from seed %d', (first) => {
  expect(Array.from({ length: 10 }, (_, i) => playOrders(first + i)).flat()).toEqual([]);
});
