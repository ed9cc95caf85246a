import { createTerrarium } from 'phaser-terrarium/core';
import { expect, it, vi } from 'vitest';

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
