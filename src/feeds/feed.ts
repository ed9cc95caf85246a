import type { Combat } from '../api/combat.js';
import type { Feed, FeedOptions } from '../api/feed.js';
import { totalBytes } from '../math/bytes.js';
import type { Registered } from '../saves/registered.js';
import type { LiveScenario } from '../scenario/live-scenario.js';
import { shapeSchema } from '../space/shape-schemas.js';
import { TerrariumError, unknownName } from '../validation/errors.js';
import {
  between,
  byDefault,
  callable,
  either,
  fields,
  listOf,
  nameSchema,
  parse,
} from '../validation/schema.js';
import type { World } from '../world/world.js';
import { ByteWriter } from './bytes.js';
import { ColumnWriter } from './columns.js';
import { HEADER_BYTES, seal } from './envelope.js';
import { EventLog } from './event-log.js';
import { LayerWriter } from './layers.js';
import { writeMotion } from './motion.js';
import { Changes, SHAPE_FIELDS, writeNotes, type StartNote } from './notes.js';
import { ProjectileChanges } from './projectiles.js';
import { writeRollCall } from './roll-call.js';
import { Scope } from './scope.js';
import { RECORD } from './track.js';

/** At the finest, the largest world's side still fits in 31 bits. */
export const precisionSchema = between(1 / 1024, 64);

const optionsSchema = fields({
  precision: byDefault(precisionSchema, 0.25),
  components: listOf(nameSchema),
  events: listOf(nameSchema),
  layers: listOf(nameSchema),
  area: either('a shape, or a function that returns one', callable, shapeSchema),
  visible: callable,
  filter: callable,
});

/** The parts of a simulation that a feed reads. */
export interface Fed extends Pick<Combat, 'projectiles' | 'projectileKinds'> {
  readonly state: World;
  readonly registered: Registered;
  readonly live: LiveScenario;
}

/** Keeps a copy of all that its mirror knows, and writes what differs from that. */
export class WorldFeed implements Feed {
  private readonly world: World;
  private readonly start: StartNote;
  private readonly scope: Scope;
  private readonly track: Int32Array;
  private readonly columns: ColumnWriter;
  private readonly layers: LayerWriter;
  private readonly changes: Changes;
  private readonly projectiles: ProjectileChanges;
  private readonly events: EventLog;
  private readonly out = new ByteWriter();
  /** Of the last message, with the ticks that it spanned. */
  private last?: { checksum: number; tick: number; ticks: number };
  private destroyed = false;

  constructor(
    private readonly sim: Fed,
    input: FeedOptions,
    number: number,
  ) {
    const { state: world, registered, live } = sim;
    const options = parse(optionsSchema, input, 'createFeed: options') as FeedOptions & { precision: number };
    const layerNames = world.layers.map(({ name }) => name);
    const unknown = options.layers?.find((name) => !layerNames.includes(name));
    if (unknown !== undefined) throw unknownName('createFeed: options.layers', 'layer', unknown, layerNames);
    const layers = world.layers.filter(({ name }) => options.layers?.includes(name) ?? true);

    this.world = world;
    this.scope = new Scope(world, options);
    this.track = new Int32Array(world.columns.idLimit * RECORD);
    this.columns = new ColumnWriter(registered, live.features, options.components ?? []);
    this.layers = new LayerWriter(layers);
    this.changes = new Changes(world, live);
    this.projectiles = new ProjectileChanges(world, options.precision);
    this.events = new EventLog(world, options.events);
    this.events.listen(true);
    this.start = {
      feed: number,
      shape: Object.fromEntries(SHAPE_FIELDS.map((field) => [field, world.shape[field]])),
      precision: options.precision,
      events: this.events.names,
      projectileKinds: Object.keys(sim.projectileKinds),
      layers: layers.map((layer) => ({
        name: layer.name,
        type: layer.type,
        bytes: totalBytes(layer.memory()),
      })),
    };
  }

  next(): Uint8Array<ArrayBuffer> {
    const { world, scope, track, changes, out, last } = this;
    if (this.destroyed) throw new TerrariumError('next: this feed has been destroyed. Create another.');
    if (world.population.held)
      throw new TerrariumError(
        "next: a system or a loop over agents is running. Call it between ticks, or on the 'ticked' event.",
      );

    // The game's own tests come first, so that one that throws leaves the feed as it was.
    scope.look();
    const corpses = world.corpses.filter(({ x, y }) => scope.shows(x, y));
    const projectiles = this.sim.projectiles.filter(({ x, y }) => scope.shows(x, y));
    const events = this.events.shown(scope, track);
    this.events.clear();

    const components = this.columns.takeUp();
    const ticks = last ? world.tick - last.tick : 0;
    out.at = HEADER_BYTES;
    out.varint(world.tick);
    writeNotes(out, {
      start: last ? undefined : this.start,
      species: changes.species(),
      components: components.length > 0 ? components : undefined,
      lookNames: changes.lookNames(),
      obstacles: changes.obstacles(),
      portals: changes.portals(),
      corpses: changes.corpses(corpses),
      projectiles: this.projectiles.note(projectiles),
      events,
    });
    const { came } = writeRollCall(out, track, world, scope.shown);
    writeMotion(out, track, world, { precision: this.start.precision, ticks, ticksBefore: last?.ticks ?? 0 });
    this.columns.write(out, scope.shown, came);
    this.layers.write(out);
    this.last = { checksum: seal(out, last?.checksum ?? 0), tick: world.tick, ticks };
    return out.bytes.slice(0, out.at);
  }

  destroy(): void {
    this.destroyed = true;
    this.events.listen(false);
  }
}
