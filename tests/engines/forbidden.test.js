import { tsImport } from 'tsx/esm/api';
import { expect, it, vi } from 'vitest';

// A copy of its own, because other tests have had the shared one compile its kernels.
const { createTerrarium } = await tsImport('../../src/core.ts', import.meta.url);

it('where WebAssembly is forbidden, each kernel is unpacked once, and not for every simulation', () => {
  const compile = vi.spyOn(WebAssembly, 'Module').mockImplementation(function forbid() {
    throw new WebAssembly.CompileError('Refused by a content security policy.');
  });
  const decode = vi.spyOn(globalThis, 'atob');
  const kernels = () => [1, 2, 3].map((seed) => createTerrarium({ seed, life: {} }).kernel);
  expect(kernels()).toEqual(['js', 'js', 'js']);
  // The agents' kernels, and Life's.
  expect(decode).toHaveBeenCalledTimes(2);

  compile.mockRestore();
  expect(kernels()).toEqual(['simd', 'simd', 'simd']);
  expect(decode).toHaveBeenCalledTimes(2);
});
