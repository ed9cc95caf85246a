import type { SpeciesSettings } from '../api/scenario.js';
import type { SimulatedLayer } from '../automata/layer.js';
import { damaged, refusal, type ByteReader } from '../feeds/bytes.js';
import { open } from '../feeds/envelope.js';
import type { Fed } from '../feeds/feed.js';
import { readLayers } from '../feeds/layers.js';
import { readMotion } from '../feeds/motion.js';
import type { Notes, StartNote } from '../feeds/notes.js';
import { readArrivals, readRollCall, type RollCall } from '../feeds/roll-call.js';
import { RECORD, SERIAL } from '../feeds/track.js';
import { MOST_TERRAINS } from '../space/terrain-map.js';
import { TerrariumError } from '../validation/errors.js';
import * as LIMITS from '../validation/limits.js';
import { readObstacle } from '../world/terrain/commands.js';
import {
  columnsOf,
  readColumns,
  type CarriedColumn,
  type ColumnChange,
  type MirroredComponents,
} from './components.js';
import { matchWorld, otherWorld, readNotes } from './read-notes.js';
import { readMirroredSpecies, type MirroredSpecies } from './species.js';

/** A message that has been read and checked, so that showing it cannot fail. */
export interface Frame extends RollCall {
  readonly tick: number;
  readonly precision: number;
  readonly notes: Notes;
  readonly species?: MirroredSpecies;
  /** Every agent's record, whether it has changed or not. */
  readonly track: Int32Array;
  readonly jumped: readonly number[];
  readonly columns: readonly ColumnChange[];
  readonly layers: readonly (readonly [SimulatedLayer, Uint8Array])[];
}

/** All that the next message of a feed is read against. */
interface Known {
  readonly start: StartNote;
  /** The checksums of the feed's first message and of its latest. */
  readonly first: number;
  readonly last: number;
  readonly tick: number;
  readonly ticks: number;
  readonly track: Int32Array;
  readonly serials: Set<number>;
  readonly columns: readonly CarriedColumn[];
  readonly layers: readonly SimulatedLayer[];
  readonly saves: readonly Uint8Array[];
}

/** Turns a feed's messages into frames. It changes nothing until the whole of a message has passed. */
export class Reader {
  private known?: Known;
  /** These two only grow, from feed to feed, and run ahead of the world while frames wait. */
  private speciesNames: readonly string[];
  private terrains: ReadonlySet<string>;
  private spare?: ArrayBufferLike;

  constructor(
    private readonly sim: Fed,
    private readonly components: MirroredComponents,
    private readonly ownSpecies: Record<string, SpeciesSettings>,
    private readonly maxBytes: number,
  ) {
    this.speciesNames = Object.keys(ownSpecies);
    this.terrains = new Set(sim.state.obstacles.map.names);
  }

  get hasStarted(): boolean {
    return this.known !== undefined;
  }

  read(bytes: unknown): Frame {
    const { checksum, follows, body } = open(bytes, this.maxBytes);
    if (follows === 0 ? checksum === this.known?.first : follows !== this.known?.last) {
      throw refusal(
        'the message is out of order, or of another feed. Apply every message once and in order, over a reliable channel; after a gap, start a new feed.',
      );
    }
    try {
      return this.readBody(body, checksum, follows === 0 ? undefined : this.known);
    } catch (cause) {
      if (!(cause instanceof TerrariumError)) throw damaged('its parts do not fit', cause);
      throw cause.message.startsWith('apply: ') ? cause : refusal(cause.message, cause);
    }
  }

  /** Takes back the records of a frame that has been shown and replaced. */
  recycle({ track }: Frame): void {
    this.spare = track.buffer;
  }

  private readBody(body: ByteReader, checksum: number, last: Known | undefined): Frame {
    const { state: world, live } = this.sim;
    const tick = body.varint();
    const notes = readNotes(body);
    if (!last === !notes.start || tick < (last?.tick ?? 0)) throw damaged('it does not follow from the last');
    const known = last ?? this.begin(notes.start as StartNote, checksum, tick);
    const speciesNames = notes.species ? this.matchSpecies(Object.keys(notes.species)) : this.speciesNames;
    const species = notes.species && readMirroredSpecies(live, notes.species, this.ownSpecies);
    const terrains = notes.obstacles ? this.readObstacles(notes.obstacles.added) : this.terrains;
    if (notes.events?.some(([name]) => !known.start.events.includes(name)))
      throw damaged('it has an unknown event');
    if (notes.projectiles?.aimed.some(([, kind]) => !known.start.projectileKinds.includes(kind)))
      throw damaged('it has an unknown projectile');
    const { components = [] } = notes;
    this.components.check(components);
    const carried = [...known.columns, ...components.flatMap(columnsOf)];
    if (carried.length > 2 * LIMITS.feedWidth) throw damaged('it has too many columns');

    const roll = readRollCall(body, world.columns.idLimit);
    const end = Math.max(known.track.length / RECORD, (roll.came.at(-1) ?? 0) + 1);
    const track = this.copyOf(known.track, end * RECORD);
    const gone = readArrivals(body, track, roll, speciesNames.length);
    const born = this.checkSerials(
      roll.came.map((id) => track[id * RECORD + SERIAL]),
      known.serials,
      gone,
    );
    const { precision } = known.start;
    const ticks = tick - known.tick;
    const jumped = readMotion(body, track, end, world, { precision, ticks, ticksBefore: known.ticks });
    const columns = readColumns(body, carried, track);
    const saves = readLayers(body, known.saves);
    const layers = known.layers.flatMap((layer, i) =>
      saves[i] === known.saves[i] ? [] : [[layer, saves[i]] as const],
    );
    for (const [layer, save] of layers) layer.check?.(save);
    if (body.left > 0) throw damaged('it goes on past its end');

    for (const serial of gone) known.serials.delete(serial);
    for (const serial of born) known.serials.add(serial);
    for (const name of notes.start?.events ?? []) world.events.names.add(name);
    this.components.make(components);
    this.known = { ...known, last: checksum, tick, ticks, track, columns: carried, saves };
    [this.speciesNames, this.terrains, this.spare] = [speciesNames, terrains, undefined];
    return { ...roll, tick, precision, notes, species, track, jumped, columns, layers };
  }

  /** What a whole message is read against. */
  private begin(start: StartNote, checksum: number, tick: number): Known {
    return {
      ...{ start, first: checksum, last: 0, tick, ticks: 0 },
      track: new Int32Array(),
      serials: new Set(),
      columns: [],
      layers: matchWorld(this.sim, start),
      saves: start.layers.map(({ bytes }) => new Uint8Array(bytes)),
    };
  }

  private matchSpecies(names: readonly string[]): readonly string[] {
    if (names.length > LIMITS.species) throw damaged('it has too many species');
    if (this.speciesNames.every((name, index) => name === names[index])) return names;
    throw otherWorld(
      `its species are ${names.join(', ')}, and the mirror's are ${this.speciesNames.join(', ')}`,
    );
  }

  /** Returns the terrains that there will be. */
  private readObstacles(added: NonNullable<Notes['obstacles']>['added']): Set<string> {
    for (const obstacle of added) obstacle.shape = readObstacle(this.sim.state, obstacle.shape, 'obstacle');
    const terrains = new Set([...this.terrains, ...added.map(({ shape }) => shape.terrain ?? 'wall')]);
    if (terrains.size > MOST_TERRAINS) throw damaged('it has too many terrains');
    return terrains;
  }

  /** The roster is in the order of serials, so no two agents may share one. */
  private checkSerials(born: number[], living: ReadonlySet<number>, gone: ReadonlySet<number>): number[] {
    const { capacity } = this.sim.state.shape;
    if (living.size - gone.size + born.length > capacity)
      throw otherWorld(`it has more agents than the mirror's capacity of ${capacity}`);
    if (new Set(born).size < born.length || born.some((serial) => living.has(serial) && !gone.has(serial)))
      throw damaged('two agents share a serial');
    return born;
  }

  private copyOf(track: Int32Array, length: number): Int32Array {
    const { spare } = this;
    const copy =
      spare && spare.byteLength >= 4 * length ? new Int32Array(spare, 0, length) : new Int32Array(length);
    copy.set(track);
    return copy.fill(0, track.length);
  }
}
