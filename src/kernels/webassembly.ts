import { TerrariumError } from '../validation/errors.js';

/** Which kernels to run: `'auto'` takes SIMD where WebAssembly is allowed, and the TypeScript twins elsewhere. */
export type KernelChoice = 'auto' | 'simd' | 'js';

const PAGE_BYTES = 65536;

/** Compiled code holds no state, so simulations share it, and with it the engine's optimised machine code. */
const compiled = new Map<string, WebAssembly.Module>();

export interface LoadedKernel<Exports> {
  /** Zeroed, and at least as long as was asked for. A plain buffer where the twin runs. */
  buffer: ArrayBuffer;
  /** Absent where the twin runs. */
  simd?: Exports;
}

function decode(hex: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** Starts an embedded kernel on a memory of its own. The memory never grows, so views of it stay valid. */
export function loadKernel<Exports>(hex: string, bytes: number, choice: KernelChoice): LoadedKernel<Exports> {
  if (choice !== 'js') {
    try {
      const module = compiled.get(hex) ?? new WebAssembly.Module(decode(hex));
      compiled.set(hex, module);
      const pages = Math.max(1, Math.ceil(bytes / PAGE_BYTES));
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
      return {
        buffer: memory.buffer,
        simd: new WebAssembly.Instance(module, { env: { memory } }).exports as Exports,
      };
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
