import { tsImport } from 'tsx/esm/api';

const { CERTAIN, LEAST_STATE, predict } = await tsImport('../src/kernels/unpack.ts', import.meta.url);

/** The text that `unpack` in src/kernels/unpack.ts turns back into these bytes. */
export function packKernel(bytes) {
  if (bytes.length > 0xffff) throw new Error(`A kernel of ${bytes.length} bytes is past 65,535. Split it.`);
  const steps = [];
  predict(Uint8Array.from(bytes), (chance) => {
    const bit = (bytes[steps.length >> 3] >> (7 - (steps.length & 7))) & 1;
    steps.push(bit ? { start: 0, size: chance } : { start: chance, size: CERTAIN - chance });
    return bit;
  });

  // An asymmetric code is written backwards.
  const digits = [];
  let state = LEAST_STATE;
  const shiftUntilBelow = (limit) => {
    for (; state >= limit; state >>= 8) digits.push(state & 255);
  };
  for (const { start, size } of steps.reverse()) {
    shiftUntilBelow((LEAST_STATE / CERTAIN) * 256 * size);
    state = Math.floor(state / size) * CERTAIN + (state % size) + start;
  }
  shiftUntilBelow(1);
  return Buffer.from([bytes.length >> 8, bytes.length & 255, ...digits.reverse()]).toString('base64');
}
