import { bytesOf, totalBytes } from '../../math/bytes.js';
import { TerrariumError } from '../../validation/errors.js';
import type { SimulatedLayer } from '../layer.js';

/** Has a layer continue from `save()` of one with the same settings. */
export function loadLayer(layer: SimulatedLayer, saved: Uint8Array): void {
  const parts = layer.memory();
  if (saved.length !== totalBytes(parts))
    throw new TerrariumError(
      `The save of the layer "${layer.name}" is damaged, or is of one with other settings.`,
    );
  layer.check?.(saved);
  let at = 0;
  for (const part of parts) bytesOf(part).set(saved.subarray(at, (at += part.byteLength)));
  layer.revision++;
  layer.wake?.();
}
