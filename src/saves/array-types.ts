export const ARRAY_TYPES = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};

export type ArrayTypeName = keyof typeof ARRAY_TYPES;

/** Such as `'Int32Array'`, also for an array from another realm. */
export const typeNameOf = (array: unknown): ArrayTypeName =>
  Object.prototype.toString.call(array).slice(8, -1) as ArrayTypeName;
