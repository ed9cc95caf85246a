// A kernel's memory is declared once, in a file of this folder whose name ends in `memory.ts`. The build turns each
// number and each `Layout` that such a file exports into AssemblyScript, in a file of the same name in generated/.
import type { Vectors } from '../math/arrays.js';

/** The AssemblyScript types of a record's numbers. A `usize` is an address. */
type Scalar = 'i32' | 'f32' | 'f64' | 'usize';

interface ArrayType<Array> {
  new (buffer: ArrayBuffer, offset: number, length: number): Array;
  readonly BYTES_PER_ELEMENT: number;
}

/** Hands out the arrays of one buffer. With no buffer it only measures, and the arrays are empty. */
export class Arena {
  /** `bytes` is how many are taken. Those at the start are left for records. */
  constructor(
    public bytes: number,
    private readonly buffer?: ArrayBuffer,
  ) {}

  take<Array>(Type: ArrayType<Array>, length: number): Array {
    const taken = this.buffer
      ? new Type(this.buffer, this.bytes, length)
      : new Type(new ArrayBuffer(0), 0, 0);
    // Whole cache lines and one more, since vector loads run past the end.
    this.bytes += Math.ceil((length * Type.BYTES_PER_ELEMENT) / 64) * 64 + 64;
    return taken;
  }
}

export interface ArrayField<Value, Size> {
  readonly take: (arena: Arena, size: Size) => Value;
  readonly axes?: readonly (keyof Vectors)[];
}

/** A typed array, which the record holds by its address. */
export function array<Array, Size = unknown>(
  Type: ArrayType<Array>,
  length: number | ((size: Size) => number),
): ArrayField<Array, NoInfer<Size>> {
  return { take: (arena, size) => arena.take(Type, typeof length === 'number' ? length : length(size)) };
}

/** An array of floats for each axis. For a field `force`, the record holds `forceX`, `forceY` and `forceZ`. */
export function vectors<Size>(length: (size: Size) => number): ArrayField<Vectors, Size> {
  const { take } = array(Float32Array, length);
  return {
    take: (arena, size) => ({ x: take(arena, size), y: take(arena, size), z: take(arena, size) }),
    axes: ['x', 'y', 'z'],
  };
}

type Fields = Record<string, Scalar | ArrayField<unknown, never>>;
type Value<Field> = Field extends ArrayField<infer Array, never> ? Array : number | boolean;
type Values<Of> = { readonly [Name in keyof Of]: Value<Of[Name]> };
type Arrays<Of> = { readonly [Name in keyof Of as Of[Name] extends Scalar ? never : Name]: Value<Of[Name]> };
/** All that the lengths of its arrays depend on. */
type SizeFor<Of> =
  Extract<Of[keyof Of], object> extends { take: (arena: Arena, size: infer Size) => unknown } ? Size : never;

/** The typed arrays of a layout, by name. */
export type ArraysOf<Of> = Of extends Layout<infer Declared> ? Arrays<Declared> : never;

interface Member {
  readonly field: string;
  readonly axis?: keyof Vectors;
  readonly type: Scalar;
  readonly offset: number;
}

/** A record that TypeScript writes and a kernel reads, and the arrays that it points to. */
export class Layout<Of extends Fields> {
  readonly members: Member[] = [];
  readonly bytes: number = 0;

  constructor(private readonly fields: Of) {
    for (const [field, kind] of Object.entries(fields)) {
      const type = typeof kind === 'string' ? kind : 'usize';
      const size = type === 'f64' ? 8 : 4;
      for (const axis of (typeof kind === 'object' && kind.axes) || [undefined]) {
        // Aligned as AssemblyScript aligns the fields of a class.
        const offset = Math.ceil(this.bytes / size) * size;
        this.members.push({ field, axis, type, offset });
        this.bytes = offset + size;
      }
    }
  }

  allocate(arena: Arena, size: SizeFor<Of>): Arrays<Of> {
    const arrays = Object.entries(this.fields).flatMap(([name, kind]) =>
      typeof kind === 'string' ? [] : [[name, kind.take(arena, size as never)]],
    );
    return Object.fromEntries(arrays) as Arrays<Of>;
  }

  /** Writes a record at `address`, and returns the address after it. */
  write(view: DataView, address: number, values: Values<Of>): number {
    for (const { field, axis, type, offset } of this.members) {
      const value = axis ? (values[field] as Vectors)[axis] : (values[field] as number | ArrayBufferView);
      const number = typeof value === 'object' ? value.byteOffset : +value;
      if (type === 'f64') view.setFloat64(address + offset, number, true);
      else if (type === 'f32') view.setFloat32(address + offset, number, true);
      else view.setInt32(address + offset, number, true);
    }
    return address + this.bytes;
  }
}
