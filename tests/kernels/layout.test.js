import { expect, it } from 'vitest';
import { Arena, array, Layout, vectors } from '../../src/kernels/layout.js';
import { layOut } from '../../src/kernels/memory.js';

it('writes numbers and addresses as a C struct holds them', () => {
  const layout = new Layout({
    on: 'i32',
    step: 'f64',
    force: vectors((n) => n),
    ids: array(Uint8Array, 3),
    mass: 'f32',
  });
  const buffer = new ArrayBuffer(1024);
  const arrays = layout.allocate(new Arena(64, buffer), 20);
  const end = layout.write(new DataView(buffer), 8, { ...arrays, on: true, step: 0.1, mass: 2.5 });
  expect(end).toBe(44);
  expect([new Int32Array(buffer)[2], new Float64Array(buffer)[2], new Float32Array(buffer)[10]]).toEqual([
    1, 0.1, 2.5,
  ]);
  // 80 bytes take two cache lines, and one more is left free.
  expect([...new Int32Array(buffer, 24, 4)]).toEqual([64, 256, 448, 640]);
});

it('gives the twin none of the scratch of the SIMD kernels', () => {
  const size = { idLimit: 1001, capacity: 1000, deep: false, board: { columns: 50, rows: 50, planes: 1 } };
  expect(layOut(size, true).bytes - layOut(size, false).bytes).toBeGreaterThan(16 * size.capacity);
});
