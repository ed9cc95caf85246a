import type { BodiesKernel } from '../../kernels/bodies-kernel.js';
import * as k from '../../kernels/bodies-memory.js';
import type { SpeciesState } from '../../world/species.js';
import type { World } from '../../world/world.js';

/** Pixels of radius below which an agent has no body. */
const POINT = 0.001;
/** Spreads serial numbers evenly from 0 to 1. */
const GOLDEN_RATIO = 0.6180339887498949;

/** Who has a body. Each keeps its record in the kernel from when it gets one until it has none. */
export class Bodies {
  /** The ids of the solid species lie from `lowId` up to `highId`. */
  lowId = 0;
  highId = 0;
  /** By id: the serial of the agent that had a body, its species, and the enrolment that it was last in. */
  private readonly serialOf: Uint32Array;
  private readonly speciesOf: Uint8Array;
  private readonly enrolmentOf: Float64Array;
  private enrolments = 0;
  /** What the last enrolment went by: the roster, by species its settings and whether it has walls, and by id the size. */
  private rosterRevision = -1;
  private readonly settings: SpeciesState['settings'][] = [];
  private readonly walled: boolean[] = [];
  private sizes?: Float32Array;

  constructor(
    private readonly world: World,
    private readonly kernel: BodiesKernel,
  ) {
    const { idLimit } = world.columns;
    this.serialOf = new Uint32Array(idLimit);
    this.speciesOf = new Uint8Array(idLimit);
    this.enrolmentOf = new Float64Array(idLimit);
  }

  /** Whether the agent that now has an id had a body at the last enrolment. */
  has(id: number): boolean {
    return this.enrolmentOf[id] === this.enrolments && this.serialOf[id] === this.world.data.serial[id];
  }

  /** Tells the kernel who the bodies are, if that may have changed. Returns whether it may. */
  update(): boolean {
    if (!this.isOutdated()) return false;
    const { species, population, optional } = this.world;
    const { kernel } = this;
    const solid = species.filter(({ settings, bins }) => settings.solid && bins.count > 0);
    this.lowId = Math.min(population.idEnd, ...solid.map(({ lowId }) => lowId));
    this.highId = Math.max(this.lowId, ...solid.map(({ highId }) => highId));
    kernel.reserve(
      'bodies',
      solid.reduce((sum, { bins }) => sum + bins.count, 0),
    );
    kernel.settings.count = 0;
    kernel.settings.smallest = Infinity;
    if (optional.Traits.inUse)
      (this.sizes ??= new Float32Array(this.serialOf.length)).set(optional.Traits.arrays.size);
    for (const each of solid) this.enrol(each);
    this.enrolments++;

    const { count } = kernel.settings;
    const { ids, radii, weights, tieBreaks, mostTravel } = kernel.arrays;
    for (const array of [ids, radii, weights, tieBreaks, mostTravel])
      array.fill(array[count - 1], count, count + 4);
    return true;
  }

  private isOutdated(): boolean {
    const { species, population, optional } = this.world;
    let outdated = this.rosterRevision !== population.roster.revision;
    this.rosterRevision = population.roster.revision;
    for (const { index, settings, ground } of species) {
      const walled = settings.solid && ground.any;
      outdated ||= this.settings[index] !== settings || this.walled[index] !== walled;
      this.settings[index] = settings;
      this.walled[index] = walled;
    }
    if (outdated || !optional.Traits.inUse) return outdated;
    const { sizes, highId } = this;
    const now = optional.Traits.arrays.size;
    if (!sizes) return true;
    for (let id = this.lowId; id < highId; id++) if (now[id] !== sizes[id]) return true;
    return false;
  }

  private enrol({ index, bins, settings: { radius, mass } }: SpeciesState): void {
    const { sizes, speciesOf, enrolmentOf, enrolments, kernel } = this;
    const { roster, serial } = this.world.data;
    const { ids, radii, weights, tieBreaks, mostTravel, surveys } = kernel.arrays;
    let { count, smallest } = kernel.settings;
    mostTravel.fill(this.walled[index] ? k.MOST_TRAVEL : k.FAR / 4, count, count + bins.count);
    for (let i = bins.start, end = i + bins.count; i < end; i++) {
      const id = roster[i];
      const size = Math.fround(sizes ? radius * sizes[id] : radius);
      if (size < POINT) continue;
      const known = this.has(id);
      if (!known) this.welcome(id);
      if (!known || speciesOf[id] !== index) surveys[id * k.SURVEY_FLOATS + k.SURVEY_RADIUS] = 0;
      if (size < smallest) smallest = size;
      speciesOf[id] = index;
      enrolmentOf[id] = enrolments + 1;
      ids[count] = id;
      radii[count] = size;
      weights[count] = mass * size;
      tieBreaks[count++] = serial[id] * GOLDEN_RATIO - Math.floor(serial[id] * GOLDEN_RATIO);
    }
    kernel.settings.count = count;
    kernel.settings.smallest = smallest;
  }

  private welcome(id: number): void {
    const { slotOf, listedXOf, listedYOf } = this.kernel.arrays;
    this.serialOf[id] = this.world.data.serial[id];
    slotOf[id] = listedXOf[id] = listedYOf[id] = 0;
  }
}
