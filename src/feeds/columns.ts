// The components that a feed carries. Each is described once, in the notes, and its columns are numbered in that
// order. A message then has, for each column that has changed, its number from 1, the ids and their values; and a 0.
import { hasComponent } from 'bitecs';
import type { AnyFeature, Feature } from '../api/feature.js';
import type { Column } from '../components/columns.js';
import { health } from '../features/health/health.js';
import type { NumberArray } from '../math/arrays.js';
import { bytesOf } from '../math/bytes.js';
import { ARRAY_TYPES, typeNameOf, type ArrayTypeName } from '../saves/array-types.js';
import type { Registered, UserComponent } from '../saves/registered.js';
import { TerrariumError, unknownName } from '../validation/errors.js';
import * as LIMITS from '../validation/limits.js';
import type { World } from '../world/world.js';
import type { ByteWriter } from './bytes.js';

export interface FieldNote {
  type: ArrayTypeName;
  width: number;
  blank: number;
}

/** Unless every agent has the component, a column of bytes that tells who does comes before those of its fields. */
export interface ComponentNote {
  name: string;
  registered: boolean;
  fields: Record<string, FieldNote>;
}

/** The fields that may be carried of the components that every agent has. */
export const UNIVERSAL: ReadonlyMap<string, readonly string[]> = new Map([
  ['Identity', ['puppet', 'bornAt']],
  ['Behaviour', ['current']],
  ['Energy', ['value']],
]);

export const HOLDERS: FieldNote = { type: 'Uint8Array', width: 1, blank: 0 };

export const isUniversal = ({ name, registered }: Omit<ComponentNote, 'fields'>): boolean =>
  !registered && UNIVERSAL.has(name);

export const widthOf = (notes: readonly ComponentNote[]): number =>
  notes.flatMap(({ fields }) => Object.values(fields)).reduce((sum, { width }) => sum + width, notes.length);

/** Looked up anew each time, since a registered component may take over from a stand-in. */
export function arraysOf(
  { world, components }: Registered,
  { name, registered }: Omit<ComponentNote, 'fields'>,
): UserComponent | undefined {
  if (registered) return components.get(name);
  const builtIn = world.population.components as unknown as Record<string, UserComponent>;
  return Object.hasOwn(builtIn, name) ? builtIn[name] : undefined;
}

export function describeField({ columns }: World, array: NumberArray): FieldNote {
  const { stride, blank } = [...columns.byName.values()].find((column) => column.array === array) as Column;
  return { type: typeNameOf(array), width: stride, blank };
}

/** An array's bytes, and as many of them as can be seen four at a time. */
function bitsOf(array: NumberArray): { array: NumberArray; bytes: Uint8Array; words: Int32Array } {
  const { buffer, byteOffset, byteLength } = array;
  const words = byteOffset % 4 === 0 ? new Int32Array(buffer, byteOffset, byteLength >> 2) : new Int32Array();
  return { array, bytes: bytesOf(array), words };
}

/** One column as the mirror has it. It is compared as bits, so that one quick loop serves every type of array. */
class SentColumn {
  private readonly sent: ReturnType<typeof bitsOf>;
  private source: ReturnType<typeof bitsOf>;
  /** The bytes of one agent. */
  private readonly blank: Uint8Array;

  constructor(
    { type, width, blank }: FieldNote,
    idLimit: number,
    private readonly read: (shown: Uint8Array) => NumberArray,
  ) {
    const sent = new ARRAY_TYPES[type](idLimit * width);
    this.source = this.sent = bitsOf(blank ? sent.fill(blank) : sent);
    this.blank = bytesOf(sent.slice(0, width));
  }

  write(out: ByteWriter, number: number, shown: Uint8Array, end: number, came: readonly number[]): void {
    const array = this.read(shown);
    if (array !== this.source.array) this.source = bitsOf(array);
    const { bytes, words } = this.source;
    const { bytes: sentBytes, words: sentWords } = this.sent;
    const size = this.blank.length;
    for (const id of came) sentBytes.set(this.blank, id * size);
    const changed: number[] = [];
    const wordCount = Math.min((end * size) >> 2, words.length);
    for (let word = 0; word < wordCount; word++)
      if (words[word] !== sentWords[word]) this.compare(4 * word, 4 * word + 4, shown, changed);
    this.compare(4 * wordCount, end * size, shown, changed);
    if (changed.length === 0) return;
    out.varint(number);
    out.ids(changed);
    for (const id of changed) out.copy(bytes, id * size, (id + 1) * size);
  }

  /** Takes up a range of bytes, and adds those whose values differ to `changed`. */
  private compare(start: number, end: number, shown: Uint8Array, changed: number[]): void {
    const { source, sent, blank } = this;
    for (let at = start; at < end; at++) {
      if (source.bytes[at] === sent.bytes[at]) continue;
      sent.bytes[at] = source.bytes[at];
      const id = Math.floor(at / blank.length);
      if (shown[id] && changed.at(-1) !== id) changed.push(id);
    }
  }
}

export class ColumnWriter {
  /** A component that no agent has had yet costs nothing. */
  private waiting: Omit<ComponentNote, 'fields'>[];
  private readonly columns: SentColumn[] = [];

  constructor(
    private readonly registered: Registered,
    features: readonly Feature[],
    names: readonly string[],
  ) {
    // A game's own component may have taken that name, and is carried only if it is asked for.
    const isBuiltIn =
      features.findLast(({ components = {} }) => 'Health' in components) === (health as AnyFeature);
    const always = ['Identity', 'Behaviour', 'Look', 'Traits', ...(isBuiltIn ? ['Health'] : [])];
    const optional = registered.world.optional.all
      .map(({ name }) => name)
      .filter((name) => /^[A-Z]/.test(name));
    const known = [...registered.components.keys(), ...UNIVERSAL.keys(), ...optional];
    const unknown = names.find((name) => !known.includes(name));
    if (unknown !== undefined)
      throw unknownName('createFeed: options.components', 'component', unknown, known);
    const named = [...new Set(names)]
      .map((name) => ({ name, registered: registered.components.has(name) }))
      .filter(({ name, registered }) => registered || !always.includes(name));
    if (widthOf(named.map((component) => this.describe(component))) > LIMITS.feedWidth) {
      throw new TerrariumError(
        `createFeed: options.components: they hold more than ${LIMITS.feedWidth} values for each agent. Carry fewer.`,
      );
    }
    this.waiting = [
      ...always.map((name) => ({
        name,
        registered: false,
      })),
      ...named,
    ];
  }

  /** Takes up the components that have come into use, and describes them. */
  takeUp(): ComponentNote[] {
    const { optional } = this.registered.world;
    const ready = this.waiting.filter(
      ({ name, registered }) =>
        registered || optional.all.find((other) => other.name === name)?.inUse !== false,
    );
    if (ready.length > 0) this.waiting = this.waiting.filter((component) => !ready.includes(component));
    return ready.map((component) => this.addColumns(this.describe(component)));
  }

  write(out: ByteWriter, shown: Uint8Array, came: readonly number[]): void {
    const { idEnd } = this.registered.world.population;
    this.columns.forEach((column, index) => column.write(out, index + 1, shown, idEnd, came));
    out.varint(0);
  }

  private describe(component: Omit<ComponentNote, 'fields'>): ComponentNote {
    const arrays = arraysOf(this.registered, component) as UserComponent;
    const names = (isUniversal(component) && UNIVERSAL.get(component.name)) || Object.keys(arrays);
    const fields = names.map((field) => [field, describeField(this.registered.world, arrays[field])]);
    return { ...component, fields: Object.fromEntries(fields) };
  }

  private addColumns(note: ComponentNote): ComponentNote {
    const { columns, population } = this.registered.world;
    const arrays = (): UserComponent => arraysOf(this.registered, note) as UserComponent;
    if (!isUniversal(note)) {
      const holders = note.registered
        ? new Uint8Array(columns.idLimit)
        : columns.obtain(`${note.name}.`, Uint8Array);
      const findHolders = (shown: Uint8Array): Uint8Array => {
        const component = arrays();
        for (let id = 1; note.registered && id < population.idEnd; id++)
          holders[id] = shown[id] && +hasComponent(population.ecs, id, component);
        return holders;
      };
      this.columns.push(new SentColumn(HOLDERS, columns.idLimit, findHolders));
    }
    for (const [name, field] of Object.entries(note.fields))
      this.columns.push(new SentColumn(field, columns.idLimit, () => arrays()[name]));
    return note;
  }
}
