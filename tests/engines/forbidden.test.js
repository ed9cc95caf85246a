import { tsImport } from 'tsx/esm/api';
import { expect, it, vi } from 'vitest';

// A copy of its own, because other tests have had the shared one compile its kernels.
const { createTerrarium } = await tsImport('../../src/core.ts', import.meta.url);

it('the twins run while WebAssembly is forbidden, and once it is allowed each kernel is compiled once', () => {
  const { Module } = WebAssembly;
  const compile = vi.spyOn(WebAssembly, 'Module').mockImplementation(function forbid() {
    throw new WebAssembly.CompileError('Refused by a content security policy.');
  });
  const kernelOf = (seed) => createTerrarium({ seed, life: {} }).kernel;
  expect([1, 2].map(kernelOf)).toEqual(['js', 'js']);

  compile.mockClear().mockImplementation(function allow(bytes) {
    return new Module(bytes);
  });
  expect(kernelOf(1)).toBe('simd');
  expect(compile).toHaveBeenCalled();
  compile.mockClear();
  expect(kernelOf(2)).toBe('simd');
  expect(compile).not.toHaveBeenCalled();
});
