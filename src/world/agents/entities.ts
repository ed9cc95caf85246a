// All that is known here of bitECS's insides, for what its functions cannot do.
import { $internal, addComponent, addEntity, removeEntity } from 'bitecs';
import type { InternalWorld, World as EcsWorld } from 'bitecs';

type Context = InternalWorld[typeof $internal];

const contextOf = (ecs: unknown): Context | undefined => (ecs as Partial<InternalWorld> | null)?.[$internal];

export const isPlainWorld = (ecs: unknown): boolean => contextOf(ecs)?.entityIndex.versioning === false;

/** The entity ids of one bitECS world. */
export class Entities {
  private readonly context: Context;
  /** Its `dense` lists the living ids, and then the free ones in the order that they are handed out. */
  private readonly index: Context['entityIndex'];

  constructor(readonly ecs: EcsWorld) {
    this.context = contextOf(ecs) as Context;
    this.index = this.context.entityIndex;
  }

  get highestId(): number {
    return this.index.maxId;
  }

  /** After `resetWorld` or `deleteWorld`, the ids that were ours are somebody else's. */
  get wasReset(): boolean {
    return contextOf(this.ecs)?.entityIndex !== this.index;
  }

  freeIds(): number[] {
    return this.index.dense.slice(this.index.aliveCount);
  }

  /** `addComponent` for each. One that no query mentions needs only its bit, which is several times as quick. */
  addComponents(id: number, components: readonly object[]): void {
    const { componentMap, entityMasks, entityComponents } = this.context;
    const held = entityComponents.get(id) as Set<object>;
    const queried: object[] = [];
    for (const component of components) {
      const known = componentMap.get(component);
      if (known?.queries.size !== 0) queried.push(component);
      else {
        entityMasks[known.generationId][id] |= known.bitflag;
        held.add(component);
      }
    }
    for (const component of queried) addComponent(this.ecs, id, component);
  }

  remove(id: number): void {
    if (!this.wasReset) removeEntity(this.ecs, id);
  }

  /** Takes a free id out of use until `giveBack`. Returns false if it is not free. */
  withhold(id: number): boolean {
    const { dense, aliveCount } = this.index;
    const at = dense.indexOf(id, aliveCount);
    if (at < 0) return false;
    dense[at] = dense[dense.length - 1];
    dense.pop();
    return true;
  }

  /** Makes a withheld id the next to be handed out. */
  giveBack(id: number): void {
    const { dense, aliveCount } = this.index;
    dense.push(dense[aliveCount] ?? id);
    dense[aliveCount] = id;
  }

  /** The first of `ids` that is an entity, or that another simulation withholds. */
  firstTaken(ids: Iterable<number>): number | undefined {
    const free = new Set(this.freeIds());
    return [...ids].find((id) => id <= this.highestId && !free.has(id));
  }

  /**
   * bitECS cannot be asked for an id, so this draws ids until it has `wanted`, and returns the rest so that those of
   * `next` that are free come first, in their order.
   */
  claim(wanted: Iterable<number>, next: Iterable<number>): void {
    const free = new Set(this.freeIds());
    const available = (id: number): boolean => id > this.highestId || free.has(id);
    const spare = [...next].filter(available);
    const missing = new Set([...wanted, ...spare].filter(available));
    const unwanted: number[] = [];
    while (missing.size > 0) {
      const id = addEntity(this.ecs);
      if (!missing.delete(id)) unwanted.push(id);
    }
    for (const id of [...unwanted, ...spare.reverse()]) removeEntity(this.ecs, id);
  }

  /** A world holds on to every component and query that it has seen, and through those to a whole simulation. */
  forget(components: readonly object[]): void {
    if (this.wasReset) return;
    const { context } = this;
    const { componentMap, queriesHashMap, entityComponents, entityMasks } = context;
    const stale = new Set<unknown>();
    for (const component of components) {
      const known = componentMap.get(component);
      if (!known) continue;
      for (const query of known.queries) stale.add(query);
      for (const [id, held] of entityComponents)
        if (held.delete(component)) entityMasks[known.generationId][id] &= ~known.bitflag;
      componentMap.delete(component);
    }
    for (const [hash, query] of queriesHashMap) if (stale.has(query)) queriesHashMap.delete(hash);
    const others = [...componentMap.values()];
    for (const queries of [
      context.queries,
      context.notQueries,
      context.dirtyQueries,
      ...others.map((other) => other.queries),
    ])
      for (const query of queries) if (stale.has(query)) queries.delete(query);

    // Bits are handed out in order, so those after the last component that is left can be used again.
    const last = others.at(-1);
    const full = last?.bitflag === 1 << 30;
    entityMasks.length = (last?.generationId ?? 0) + (full ? 2 : 1);
    context.bitflag = last && !full ? 2 * last.bitflag : 1;
  }
}
