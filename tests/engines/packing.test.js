import fc from 'fast-check';
import { expect, it } from 'vitest';
import { packKernel } from '../../scripts/pack-kernel.js';
import { unpack } from '../../src/kernels/unpack.js';

it('packed bytes come back the same, however predictable they are', () => {
  // Long runs drive a chance to its very limit, and then break it.
  const runs = fc
    .array(fc.tuple(fc.constantFrom(0, 255, 0x55), fc.nat(400)), { maxLength: 4 })
    .map((list) => Uint8Array.from(list.flatMap(([byte, length]) => Array(length).fill(byte))));
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array({ maxLength: 600, size: 'max' }), runs), (bytes) => {
      expect(unpack(packKernel(bytes))).toEqual(bytes);
    }),
    { seed: 1, numRuns: 40 },
  );
});

it('a kernel too long for its header is refused', () => {
  expect(() => packKernel(new Uint8Array(65_536))).toThrow(/65536 bytes/);
});
