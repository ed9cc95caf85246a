import { TerrariumError } from '../validation/errors.js';

/** Which kernels to run: `'auto'` takes SIMD where WebAssembly is allowed, and the TypeScript twins elsewhere. */
export type KernelChoice = 'auto' | 'simd' | 'js';

const PAGE_BYTES = 65536;

/** Compiled code holds no state, so simulations share it, and with it the engine's optimised machine code. */
const compiled = new Map<string, WebAssembly.Module>();

export interface LoadedKernel<Exports> {
  /** Zeroed, and at least as long as was asked for. A plain buffer where the twin runs. */
  buffer: ArrayBuffer;
  /** Both are absent where the twin runs. */
  simd?: Exports;
  pages?: WebAssembly.Memory;
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}

/** Starts an embedded kernel, given in base64, on a memory. */
export function startKernel<Exports>(binary: string, memory: WebAssembly.Memory): Exports {
  const module = compiled.get(binary) ?? new WebAssembly.Module(fromBase64(binary));
  compiled.set(binary, module);
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}

/** Starts an embedded kernel on a memory of its own. The memory never grows, so views of it stay valid. */
export function loadKernel<Exports>(
  binary: string,
  bytes: number,
  choice: KernelChoice,
  twinBytes = bytes,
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
  return { buffer: new ArrayBuffer(Math.ceil(twinBytes / 16) * 16) };
}
