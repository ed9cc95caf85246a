import { TerrariumError } from '../validation/errors.js';
import { unpack } from './unpack.js';

/** Which kernels to run: `'auto'` takes SIMD where WebAssembly is allowed, and the TypeScript twins elsewhere. */
export type KernelChoice = 'auto' | 'simd' | 'js';

const PAGE_BYTES = 65536;

/** Compiled code holds no state, so simulations share it, and with it the engine's optimised machine code. */
const compiled = new Map<string, WebAssembly.Module>();
/** Kept apart from `compiled`, since a page may forbid compiling, and unpacking is slow. */
const unpacked = new Map<string, Uint8Array<ArrayBuffer>>();

export interface LoadedKernel<Exports> {
  /** Zeroed, and at least as long as was asked for. A plain buffer where the twin runs. */
  buffer: ArrayBuffer;
  /** Both are absent where the twin runs. */
  simd?: Exports;
  pages?: WebAssembly.Memory;
}

/** Starts an embedded kernel on a memory. */
export function startKernel<Exports>(binary: string, memory: WebAssembly.Memory): Exports {
  const bytes = unpacked.get(binary) ?? unpack(binary);
  unpacked.set(binary, bytes);
  const module = compiled.get(binary) ?? new WebAssembly.Module(bytes);
  compiled.set(binary, module);
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}

/** Starts an embedded kernel on a memory of its own. The memory never grows, so views of it stay valid. */
export function loadKernel<Exports>(
  binary: string,
  bytes: number,
  choice: KernelChoice,
): LoadedKernel<Exports> {
  if (choice !== 'js') {
    try {
      const initial = Math.max(1, Math.ceil(bytes / PAGE_BYTES));
      const pages = new WebAssembly.Memory({ initial, maximum: initial });
      return { buffer: pages.buffer, simd: startKernel(binary, pages), pages };
    } catch (cause) {
      if (choice === 'simd') {
        throw new TerrariumError("options.kernel: WebAssembly SIMD cannot run here. Use 'auto' or 'js'.", {
          cause,
        });
      }
    }
  }
  return { buffer: new ArrayBuffer(Math.ceil(bytes / 16) * 16) };
}
