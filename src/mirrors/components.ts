// The mirror's end of feeds/columns.ts.
import { addComponent, removeComponent } from 'bitecs';
import { damaged, refusal, type ByteReader } from '../feeds/bytes.js';
import { arraysOf, describeField, HOLDERS, isUniversal, UNIVERSAL, widthOf } from '../feeds/columns.js';
import type { ComponentNote, FieldNote } from '../feeds/columns.js';
import { RECORD, SERIAL } from '../feeds/track.js';
import type { NumberArray } from '../math/arrays.js';
import { ARRAY_TYPES } from '../saves/array-types.js';
import type { Registered, UserComponent } from '../saves/registered.js';
import { mapValues } from '../validation/json.js';
import * as LIMITS from '../validation/limits.js';

export interface CarriedColumn extends FieldNote {
  readonly component: ComponentNote;
  /** Absent for the column that tells who has the component. */
  readonly field?: string;
}

export interface ColumnChange {
  readonly column: CarriedColumn;
  readonly ids: readonly number[];
  readonly values: NumberArray;
}

export function columnsOf(component: ComponentNote): CarriedColumn[] {
  const fields = Object.entries(component.fields).map(([field, note]) => ({ ...note, component, field }));
  return isUniversal(component) ? fields : [{ ...HOLDERS, component }, ...fields];
}

export class MirroredComponents {
  /** Those that it has made for its feeds. */
  private readonly made: ComponentNote[] = [];

  constructor(private readonly registered: Registered) {}

  /** Throws unless the mirror has each just as it is described, or has room to make it. */
  check(notes: readonly ComponentNote[]): void {
    if (new Set(notes.map(({ name, registered }) => `${registered} ${name}`)).size < notes.length)
      throw damaged('it describes a component twice');
    const lacking = notes.filter((note) => !arraysOf(this.registered, note));
    if (widthOf([...this.made, ...lacking]) > LIMITS.feedWidth)
      throw refusal(`its components hold more than ${LIMITS.feedWidth} values for each agent. Carry fewer.`);
    for (const note of notes) {
      const isNamed = note.registered || (/^[A-Z]/.test(note.name) && !('component' in note.fields));
      if (!isNamed) throw damaged(`"${note.name}" is no component`);
      if (!lacking.includes(note)) this.checkFit(note);
    }
  }

  /** Makes those that it lacks. A registered one is a stand-in, as after a restore. */
  make(notes: readonly ComponentNote[]): void {
    const { registered } = this;
    const { optional, columns } = registered.world;
    for (const note of notes.filter((note) => !arraysOf(registered, note))) {
      const { name, fields } = note;
      this.made.push(note);
      if (note.registered) {
        const standIn = mapValues(
          fields,
          ({ type, width }) => new ARRAY_TYPES[type](width * columns.idLimit),
        );
        registered.adopt(
          name,
          standIn,
          new Map(Object.entries(mapValues(fields, ({ width }) => ({ width })))),
        );
        registered.standIns.add(standIn);
      } else
        optional.define(
          name,
          mapValues(fields, ({ type, width, blank }) => ({ Type: ARRAY_TYPES[type], stride: width, blank })),
        );
    }
  }

  write({ column: { component, field, width }, ids, values }: ColumnChange): void {
    const arrays = arraysOf(this.registered, component) as UserComponent;
    const { ecs } = this.registered.world.population;
    if (field === undefined)
      return ids.forEach((id, i) => (values[i] ? addComponent : removeComponent)(ecs, id, arrays));
    const array = arrays[field];
    ids.forEach((id, i) => {
      for (let part = 0; part < width; part++) array[id * width + part] = values[i * width + part];
    });
  }

  private checkFit(note: ComponentNote): void {
    const { world } = this.registered;
    const arrays = arraysOf(this.registered, note) as UserComponent;
    const isOwn = note.registered || world.optional.all.some(({ name }) => name === note.name);
    const allowed = isOwn ? Object.keys(arrays) : UNIVERSAL.get(note.name);
    if (!allowed) throw damaged(`"${note.name}" cannot be carried`);
    for (const [field, { type, width }] of Object.entries(note.fields)) {
      const present = allowed.includes(field) && describeField(world, arrays[field]);
      if (present && present.type === type && present.width === width) continue;
      throw refusal(
        `the feed carries ${note.name}.${field} as ${type}, ${width} for each agent. Give the mirror the same component, or its feature in options.features.`,
      );
    }
  }
}

export function readColumns(
  body: ByteReader,
  columns: readonly CarriedColumn[],
  track: Int32Array,
): ColumnChange[] {
  const changes: ColumnChange[] = [];
  for (let number, last = 0; (number = body.varint()) !== 0; last = number) {
    if (number <= last || number > columns.length) throw damaged('it names a column that the feed lacks');
    const column = columns[number - 1];
    const ids = body.ids();
    if (ids.some((id) => !track[id * RECORD + SERIAL]))
      throw damaged('it changes an agent that is not there');
    const Type = ARRAY_TYPES[column.type];
    const values = new Type(body.take(ids.length * column.width * Type.BYTES_PER_ELEMENT).slice().buffer);
    const isTrait = column.component.name === 'Traits' && !column.component.registered;
    if (isTrait && !values.every((value) => value >= 0 && value <= LIMITS.trait))
      throw damaged('a trait is out of range');
    changes.push({ column, ids, values });
  }
  return changes;
}
