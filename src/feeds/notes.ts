// What changes seldom travels as JSON, after its length in bytes. Most messages have none.
import type { SpeciesSettings } from '../api/scenario.js';
import type { Corpse } from '../api/terrarium.js';
import type { Shape } from '../math/geometry.js';
import type { SavedPortals } from '../routes/portals/portals.js';
import type { LiveScenario } from '../scenario/live-scenario.js';
import type { World } from '../world/world.js';
import type { ByteWriter } from './bytes.js';
import type { ComponentNote } from './columns.js';
import type { ProjectileNotes } from './projectiles.js';

/** In these a mirror's world must be the same as its feed's. */
export const SHAPE_FIELDS = [
  'width',
  'height',
  'depth',
  'wrap',
  'tickRate',
  'gridShape',
  'cellSize',
] as const;

/** Only in a whole message. */
export interface StartNote {
  /** Counts the feeds of a simulation, so that no two begin with the same bytes. */
  feed: number;
  shape: Record<string, unknown>;
  precision: number;
  events: string[];
  projectileKinds: string[];
  layers: { name: string; type: string; bytes: number }[];
}

/** Settings as they were given, and the names that an agent's behaviour is an index into. */
export type SpeciesNotes = Record<string, { settings: SpeciesSettings; behaviours: readonly string[] }>;

export interface Notes {
  start?: StartNote;
  species?: SpeciesNotes;
  components?: ComponentNote[];
  lookNames?: (string | number)[];
  /** `added` is from the bottom up, each with the id of the one that it lies on. */
  obstacles?: { gone: number[]; added: { id: number; over: number; shape: Shape }[] };
  /** All of them, as a save has them. */
  portals?: SavedPortals;
  /** `gone` holds places in the list as it was. */
  corpses?: { gone: number[]; added: Corpse[] };
  projectiles?: ProjectileNotes;
  events?: [name: string, event: object][];
}

export function writeNotes(out: ByteWriter, notes: Notes): void {
  if (Object.values(notes).every((note) => note === undefined)) return out.varint(0);
  const text = new TextEncoder().encode(JSON.stringify(notes));
  out.varint(text.length);
  out.copy(text);
}

/** Each method gives a note of what has changed since it was last called, or nothing. */
export class Changes {
  private given?: object;
  private speciesText = '';
  private lookNameCount = 0;
  private obstacleIds = new Set<number>();
  private nextObstacleId = 0;
  private sentPortals?: SavedPortals;
  private sentCorpses: readonly Corpse[] = [];

  constructor(
    private readonly world: World,
    private readonly live: LiveScenario,
  ) {}

  species(): Notes['species'] {
    const { species: given } = this.live.scenario;
    if (!given || given === this.given) return undefined;
    this.given = given;
    // A destination may change on every tick, and is no part of the picture.
    const notes = Object.fromEntries(
      this.world.species.map(({ settings: { name, behaviours } }) => [
        name,
        { settings: { ...given[name], destination: undefined }, behaviours },
      ]),
    );
    const before = this.speciesText;
    return (this.speciesText = JSON.stringify(notes)) === before ? undefined : notes;
  }

  lookNames(): Notes['lookNames'] {
    const names = this.world.optional.lookNames.save();
    if (!names || names.length === this.lookNameCount) return undefined;
    this.lookNameCount = names.length;
    return names;
  }

  obstacles(): Notes['obstacles'] {
    const { obstacles } = this.world;
    const before = this.obstacleIds;
    if (obstacles.nextId === this.nextObstacleId && obstacles.count === before.size) return undefined;
    const all = [...obstacles.shapes];
    this.nextObstacleId = obstacles.nextId;
    this.obstacleIds = new Set(obstacles.shapes.keys());
    return {
      gone: [...before].filter((id) => !obstacles.has(id)),
      added: all.flatMap(([id, shape], at) =>
        before.has(id) ? [] : { id, over: all[at - 1]?.[0] ?? 0, shape },
      ),
    };
  }

  portals(): Notes['portals'] {
    const before = this.sentPortals;
    const now = (this.sentPortals = this.world.saved.get('portals')?.save() as SavedPortals | undefined);
    return now?.nextId === before?.nextId && now?.portals.length === before?.portals.length ? undefined : now;
  }

  corpses(shown: readonly Corpse[]): Notes['corpses'] {
    const before = this.sentCorpses;
    if (shown.length === before.length && shown.every((corpse, at) => corpse === before[at]))
      return undefined;
    const [had, has] = [new Set(before), new Set(shown)];
    const gone = before.flatMap((corpse, at) => (has.has(corpse) ? [] : at));
    const added = shown.filter((corpse) => !had.has(corpse));
    this.sentCorpses = [...before.filter((corpse) => has.has(corpse)), ...added];
    return gone.length + added.length > 0 ? { gone, added } : undefined;
  }
}
