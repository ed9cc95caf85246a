import type { Components } from '../components/components.js';
import type { NumberArray } from '../math/arrays.js';
import type { AnyShape } from '../math/geometry.js';
import type { Queries } from './queries.js';
import type { Sight } from './sight.js';
import type { Terrarium, TerrariumOptions } from './terrarium.js';

export interface FeedOptions {
  /** Pixels to which places are rounded. Default 0.25. */
  precision?: number;
  /** More components to carry: registered ones, those of features, or built-in ones such as `'Energy'`. */
  components?: readonly string[];
  /** The events to carry. Default: all but `behaviourChanged`. */
  events?: readonly string[];
  /** The layers to carry, each of them whole. Default: all. */
  layers?: readonly string[];
  /** Only what touches this shape. A function is asked anew for each message, so the area can follow a player. */
  area?: AnyShape | (() => AnyShape);
  /** Only what is at a place that passes, such as one that a team's fog leaves visible. */
  visible?: (x: number, y: number) => boolean;
  /** Only the agents that pass. */
  filter?: (id: number) => boolean;
}

/** Tells one mirror of a simulation's changes. Every message must reach it, once and in order. */
export interface Feed {
  /** All that has changed since the last message. The first is whole. */
  next(): Uint8Array<ArrayBuffer>;
  /** Stops it from gathering events. */
  destroy(): void;
}

/** A mirror runs no code of the game's. Of `features` it takes only the components, and it needs no `behaviours` or `conditions`. */
export interface MirrorOptions extends Omit<TerrariumOptions, 'world'> {
  /** The largest message that it accepts. Default 16 MiB. */
  maxBytes?: number;
}

/** What a mirror shares with a simulation, beside the queries. */
export type MirroredPart =
  | 'seed'
  | 'kernel'
  | 'width'
  | 'height'
  | 'depth'
  | 'edges'
  | 'tickRate'
  | 'capacity'
  | 'scenario'
  | 'species'
  | 'grid'
  | 'layers'
  | 'layer'
  | 'tick'
  | 'world'
  | 'idLimit'
  | 'agents'
  | 'ids'
  | 'count'
  | 'has'
  | 'agent'
  | 'each'
  | 'corpses'
  | 'lookOf'
  | 'healthOf'
  | 'projectiles'
  | 'projectileKinds'
  | 'obstacles'
  | 'portals'
  | 'isBlocked'
  | 'terrainAt'
  | 'findPath'
  | 'wouldCutOff'
  | 'on'
  | 'off'
  | 'registerComponent'
  | 'random'
  | 'watchSystems'
  | 'destroy';

/** A read-only world that a feed drives. Its agents have the ids that they have in the simulation. */
export interface Mirror extends Pick<Terrarium, MirroredPart>, Queries, Sight {
  /** Those of features are here from the first message that carries them. */
  readonly components: Components & Readonly<Record<string, Record<string, NumberArray>>>;
  /** The tick of the newest message. While a view draws the mirror, `tick` follows a little behind. */
  readonly latestTick: number;
  /** Takes the next message of its feed, or the first of another. One that it refuses changes nothing. */
  apply(bytes: Uint8Array | ArrayBuffer): void;
}
