import { LIVING, type AgentData } from '../../components/agent-data.js';
import type { OptionalComponents } from '../../components/optional.js';
import type { Kernels, Sensed, Work, WorldShape } from '../../kernels/kernels.js';
import { RECORD_ID, tableStart } from '../../kernels/memory.js';
import { Window } from '../../kernels/twin/window.js';
import { shortest } from '../../math/numbers.js';
import { scramble } from '../../math/random.js';
import type { Population } from '../agents/population.js';
import type { SpeciesState } from '../species.js';
import { shapeBins } from './bins.js';

/** Up to this many agents are quicker to go through than to look up. */
const FEW = 12;

/** An agent whose `sight` trait is below this senses nobody, not even on its own spot. */
export const BLIND = 1e-6;

/** The part of the world that searches read. */
interface BinnedWorld {
  readonly shape: WorldShape;
  readonly periodX: number;
  readonly periodY: number;
  readonly tick: number;
  readonly species: readonly SpeciesState[];
  readonly population: Population;
  readonly data: AgentData;
  readonly optional: OptionalComponents;
  readonly kernels: Kernels;
  readonly work: Work;
}

/** Sorts a species into its bins. The start rotates, so that in a crush the bin limit hides others on each tick. */
export function sortIntoBins(world: BinnedWorld, species: SpeciesState, binOf = world.data.scratch): void {
  const { bins } = species;
  shapeBins(bins, species.binHeight, world.shape, world.species.length);
  bins.table = tableStart(bins.start, species.index, world.species.length);
  world.kernels.bin(bins, bins.count > 0 ? (scramble(world.tick) >>> 1) % bins.count : 0, binOf);
  if (species.binned === 'stale') species.flockSensed = false;
  species.binned = 'fresh';
}

/** Bins the observers and those that they look for. Returns false, and bins nobody, if there is nobody to find. */
export function binForSensing(
  world: BinnedWorld,
  observer: SpeciesState,
  sensed: readonly Sensed[],
): boolean {
  if (!sensed.some(({ bins }) => bins.count > 0)) return false;
  for (const species of world.species) {
    if (species.binned !== 'fresh' && (species === observer || isAmong(species, sensed)))
      sortIntoBins(world, species);
  }
  return true;
}

export function isAmong(species: SpeciesState, sensed: readonly Sensed[]): boolean {
  return sensed.some(({ bins }) => bins === species.bins);
}

export function markBinsStale(world: BinnedWorld): void {
  for (const species of world.species) species.binned = 'stale';
}

/** Exact neighbour queries that allocate nothing. Set the fields, then call a method. */
export class Finder {
  x = 0.5;
  y = 0.5;
  z = 0.5;
  radius = 0.5;
  /** Whether height counts. */
  deep = false;
  /** For the `'epd'` search, each asker's last answer from the `nearest` query. */
  hints?: Int32Array;
  /** The agent that asks, or 0. It never finds itself. */
  asker = 0;
  /** As in `Vision`, around the asker's velocity. */
  view = -1;

  /** What `collect` and `gather` found. */
  ids = new Int32Array(64);
  count = 0;
  /** The squared distance of the last agent that was accepted. */
  squared = 0.5;

  private readonly window: Window;
  private bound = 0.5;

  constructor(private readonly world: BinnedWorld) {
    this.window = new Window(world.data, world.shape.wrap);
  }

  /** Looks from where an agent is, all round. */
  from(id: number): void {
    const { position } = this.world.data;
    this.x = position.x[id];
    this.y = position.y[id];
    this.z = position.z[id];
    this.deep = this.world.shape.depth > 0;
    this.asker = id;
    this.view = -1;
  }

  /** Adds the agents of a species that are within the radius to `ids`. */
  collect(species: SpeciesState): void {
    if (this.isBlind()) return;
    const first = this.count;
    this.gather(species, false);
    const { ids, count } = this;
    this.bound = this.radius * this.radius;
    this.count = first;
    for (let i = first; i < count; i++) if (this.accepts(ids[i])) ids[this.count++] = ids[i];
  }

  /**
   * The nearest agent of these species within the radius; the oldest wins a tie. Overwrites `ids`.
   * `hint` is one of them that is likely to be near, which gives the search its first bound.
   */
  nearest(among: readonly SpeciesState[], hint = 0): number {
    const { shape, data } = this.world;
    const { radius } = this;
    if (this.isBlind()) return 0;
    let nearest = 0;
    this.bound = radius * radius;
    if (hint !== 0 && this.accepts(hint)) {
      nearest = hint;
      this.bound = this.squared;
    }

    for (let k = 0; k < among.length; k++) {
      const species = among[k];
      // Begins with about one agent's share of the world, and widens until nothing nearer can lie outside.
      this.radius = this.scansAll(species)
        ? Infinity
        : Math.min(Math.sqrt((shape.width * shape.height) / species.living), species.binHeight);
      for (let done = false; !done; this.radius *= 2.5) {
        this.count = 0;
        this.gather(species, false);
        for (let i = 0; i < this.count; i++) {
          const id = this.ids[i];
          if (
            !this.accepts(id) ||
            (nearest !== 0 && this.squared === this.bound && data.serial[id] > data.serial[nearest])
          )
            continue;
          nearest = id;
          this.bound = this.squared;
        }
        done = this.radius * this.radius >= this.bound || this.count === species.bins.count;
      }
    }
    this.radius = radius;
    return nearest;
  }

  /** Adds all who may be within the radius to `ids`. With `beforeMove`, bins from before this tick's move will do. */
  gather(species: SpeciesState, beforeMove: boolean): void {
    const { world, window } = this;
    const { population, shape, data } = world;
    const usable = species.binned === 'fresh' || (beforeMove && species.binned === 'moved');
    if (!usable || population.hasBirths) population.settle();
    if (species.binned === 'stale' || !usable) sortIntoBins(world, species);

    const { spans, sortedIds, sortedStride } = data;
    let length = 2;
    if (this.scansAll(species)) {
      spans[0] = species.bins.start;
      spans[1] = species.bins.start + species.bins.count;
    } else {
      window.x = this.x;
      window.y = this.y;
      // With room for rounding. Unlike `reachOf` it has no cap, since a query may start outside the world.
      window.reach = this.radius * 1.001 + (shape.width + shape.height) / 1e6;
      length = window.findSpans(species.bins);
    }
    for (let span = 0; span < length; span += 2) {
      this.reserve(spans[span + 1] - spans[span]);
      for (let slot = spans[span]; slot < spans[span + 1]; slot++)
        this.ids[this.count++] = sortedIds[slot * sortedStride + RECORD_ID];
    }
  }

  /** A radius of 0 would still find those on the asker's own spot. */
  private isBlind(): boolean {
    const { Traits } = this.world.optional;
    return this.radius === 0 && Traits.count > 0 && Traits.arrays.sight[this.asker] === 0;
  }

  private scansAll(species: SpeciesState): boolean {
    return this.world.shape.search !== 'grid' || species.bins.count <= FEW;
  }

  private reserve(more: number): void {
    if (this.count + more <= this.ids.length) return;
    const larger = new Int32Array(2 * (this.count + more));
    larger.set(this.ids);
    this.ids = larger;
  }

  private accepts(id: number): boolean {
    const { data, work, shape, periodX, periodY } = this.world;
    if (id === this.asker || data.status[id] !== LIVING) return false;
    const partial = shape.search !== 'exhaustive';
    work.pairChecks++;
    work.distanceTerms++;
    const dx = shortest(data.position.x[id] - this.x, periodX);
    if (partial && dx * dx > this.bound) return false;
    work.distanceTerms++;
    const dy = shortest(data.position.y[id] - this.y, periodY);
    let dz = 0;
    if (this.deep) {
      if (partial && dx * dx + dy * dy > this.bound) return false;
      work.distanceTerms++;
      dz = data.position.z[id] - this.z;
    }
    const squared = dx * dx + dy * dy + dz * dz;
    if (!(squared <= this.bound)) return false;
    this.squared = squared;
    if (this.view === -1) return true;
    const vx = data.velocity.x[this.asker];
    const vy = data.velocity.y[this.asker];
    const vz = data.velocity.z[this.asker];
    const ahead = dx * vx + dy * vy + dz * vz;
    return ahead * Math.abs(ahead) >= squared * (vx * vx + vy * vy + vz * vz) * this.view;
  }
}
