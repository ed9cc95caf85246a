import type { Contact, MovingCircle } from '../../api/feature.js';
import { LIVING } from '../../components/agent-data.js';
import { modulo, shortest } from '../../math/numbers.js';
import type { SpeciesState } from '../species.js';
import type { World } from '../world.js';

/** Pixels. A longer way is searched in pieces, so that few bodies are near each. */
const LONGEST_PIECE = 128;
const NONE: readonly Contact[] = [];

/** The most that any agent of a species moved along either axis in this tick, or a bound on that. */
export function longestStep({ data, periodX, periodY }: World, species: SpeciesState): number {
  if (species.binned === 'moved' && species.longestStep < Infinity) return species.longestStep;
  const { roster, position, previous } = data;
  let longest = 0;
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    const dx = Math.abs(position.x[id] - previous.x[id]);
    const dy = Math.abs(position.y[id] - previous.y[id]);
    if (dx <= longest && dy <= longest) continue;
    longest = Math.max(longest, Math.abs(shortest(dx, periodX)), Math.abs(shortest(dy, periodY)));
  }
  return longest;
}

/** Finds the bodies of some species that moving circles touch in this tick. It holds until an agent moves. */
export class Sweeper {
  /** By place in `among`: how far from a body's bin its edge may have been in the tick. */
  private readonly slacks: number[];
  private readonly longestPiece: number;
  private contacts: Contact[] | undefined = undefined;
  /** The shares of the tick at which the piece under way begins and ends. */
  private from = 0.5;
  private to = 0.5;

  constructor(
    private readonly world: World,
    private readonly among: readonly SpeciesState[],
  ) {
    const { width, height, wrap } = world.shape;
    this.slacks = among.map((one) => one.settings.radius * one.largest.size + longestStep(world, one));
    // Short enough to meet each body on one side only.
    this.longestPiece = wrap ? Math.min(LONGEST_PIECE, width / 4, height / 4) : LONGEST_PIECE;
  }

  sweep(circle: MovingCircle): readonly Contact[] {
    const { among, world } = this;
    const { finder, periodX, periodY } = world;
    const { dx, dy, until } = circle;
    const span = Math.max(Math.abs(dx), Math.abs(dy)) * until;
    const pieces = Math.ceil(span / this.longestPiece) || 1;
    for (let piece = 0; piece < pieces; piece++) {
      this.from = (until * piece) / pieces;
      this.to = (until * (piece + 1)) / pieces;
      const x = circle.x + (dx * (this.from + this.to)) / 2;
      const y = circle.y + (dy * (this.from + this.to)) / 2;
      for (let k = 0; k < among.length; k++) {
        if (among[k].living === 0) continue;
        finder.x = periodX > 0 ? modulo(x, periodX) : x;
        finder.y = periodY > 0 ? modulo(y, periodY) : y;
        finder.radius = span / pieces / 2 + circle.radius + this.slacks[k];
        finder.count = 0;
        finder.gather(among[k], true);
        if (finder.count > 0) this.test(circle, among[k]);
      }
    }
    const { contacts } = this;
    if (!contacts) return NONE;
    this.contacts = undefined;
    const { serial } = world.data;
    return contacts.sort((a, b) => a.time - b.time || serial[a.id] - serial[b.id]);
  }

  private test(circle: MovingCircle, { settings }: SpeciesState): void {
    const { world, from, to } = this;
    const { finder, periodX, periodY } = world;
    const { position, previous, status } = world.data;
    const { ids, count, x: middleX, y: middleY, radius: bound } = finder;
    const sizes = world.optional.Traits.count > 0 ? world.optional.Traits.arrays.size : undefined;
    const half = (to - from) / 2;
    for (let i = 0; i < count; i++) {
      const id = ids[i];
      const endX = shortest(position.x[id] - middleX, periodX);
      const endY = shortest(position.y[id] - middleY, periodY);
      if (Math.max(Math.abs(endX), Math.abs(endY)) > bound || status[id] !== LIVING) continue;
      const stepX = shortest(position.x[id] - previous.x[id], periodX);
      const stepY = shortest(position.y[id] - previous.y[id], periodY);
      // The body's path as the circle sees it: from (x, y, z), by (dx, dy, dz) a tick.
      const x = endX - stepX * (1 - from) + circle.dx * half;
      const y = endY - stepY * (1 - from) + circle.dy * half;
      const dx = stepX - circle.dx;
      const dy = stepY - circle.dy;
      const dz = circle.deep ? position.z[id] - previous.z[id] - circle.dz : 0;
      const z = circle.deep ? previous.z[id] - circle.z + dz * from : 0;
      const reach = circle.radius + settings.radius * (sizes ? sizes[id] : 1);
      const gap = x * x + y * y + z * z - reach * reach;
      const closing = -(x * dx + y * dy + z * dz);
      const discriminant = closing * closing - (dx * dx + dy * dy + dz * dz) * gap;
      if (gap > 0 && (closing <= 0 || discriminant < 0)) continue;
      const time = from + (gap > 0 ? gap / (closing + Math.sqrt(discriminant)) : 0);
      if (time > to || (from > 0 && this.contacts?.some((contact) => contact.id === id))) continue;
      (this.contacts ??= []).push({ id, time });
    }
  }
}
