import type { SavedSubject } from '../../components/saved-subject.js';
import { clamp } from '../../math/numbers.js';
import { paceOf } from '../../motion/pace.js';
import { traitOf } from '../../world/agents/traits.js';
import type { OrderBook } from './book.js';
import { FRESH, MARCHING, MUSTERING, TRAVELLING } from './columns.js';
import { deploy } from './deploying.js';
import { formationKey, type Formation } from './formations.js';
import { standingOf } from './gathering.js';
import { countCuts, stationBefore } from './lane.js';
import type { March } from './march.js';
import { muster } from './mustering.js';
import { ARRIVED, report } from './stops.js';

/** The share of its speed that a march keeps while it forms, and however far its members fall behind. */
const FORMING_SPEED = 0.25;
const LAGGING_SPEED = 0.7;
/** Each pitch that they are behind, on average, takes this share off its speed. */
const SLOWING = 0.75;
/** What a march may lose to keep its order: so many seconds, and this share of its way. */
const SPARE_SECONDS = 6;
const SPARE_SHARE = 0.25;
/** Ticks between looks at whether the way has been cut or opened. */
const LOOK_TICKS = 30;

/** The marches under way, by the number in their members' `Order.march`. */
export class Marches implements SavedSubject {
  readonly byNumber = new Map<number, March>();

  constructor(private readonly book: OrderBook) {}

  /** Forms a march of each set of `mustering` agents that share a goal and a formation. */
  form(mustering: readonly number[]): void {
    const { itineraries, stops } = this.book;
    const order = this.book.Order.arrays;
    const byFormation = groupBy([...mustering, ...this.marchers()], (id) =>
      formationKey(itineraries.formationOf(id)),
    );
    const parties = [...byFormation.values()].flatMap((ids) => [
      ...groupBy(ids, (id) => `${order.x[id]} ${order.y[id]}`).values(),
    ]);
    for (const members of parties) {
      if (!members.some((id) => order.stage[id] === MUSTERING)) continue;
      if (members.every((id) => stops.repeatedOutcome(id) !== 0)) {
        // They stand there already, which `journey` will find.
        for (const id of members) order.stage[id] = TRAVELLING;
        continue;
      }
      const march = muster(this.book, members, itineraries.formationOf(members[0]) as Formation);
      if (!march) continue;
      let number = 1;
      while (this.byNumber.has(number)) number++;
      for (const id of members) order.march[id] = number;
      if (march.lane) this.byNumber.set(number, march);
      else deploy(this.book, members, march);
    }
  }

  /** Moves each march on by a tick. One that reaches a waypoint goes straight on to its next order. */
  advance(): void {
    if (this.byNumber.size === 0) return;
    const { book } = this;
    const { world } = book;
    const order = book.Order.arrays;
    const parties = groupBy(this.marchers(), (id) => order.march[id]);
    for (const [number, march] of this.byNumber) {
      const members = parties.get(number);
      if (members && this.stride(march, members)) {
        if (world.tick % LOOK_TICKS !== 0 || !this.isOutdated(march, members)) continue;
        for (const id of members) order.stage[id] = FRESH;
      } else if (members && !march.cutOff && members.every((id) => book.itineraries.goesOn(id))) {
        for (const id of members) report(world, id, ARRIVED);
        for (const id of members) book.itineraries.advance(id);
      } else if (members) {
        deploy(book, members, march);
      }
      this.byNumber.delete(number);
    }
  }

  save(): [number, March][] | undefined {
    return this.byNumber.size > 0 ? [...this.byNumber] : undefined;
  }

  load(saved: [number, March][]): void {
    for (const [number, march] of saved) this.byNumber.set(number, march);
  }

  private marchers(): number[] {
    const { Order, world } = this.book;
    if (this.byNumber.size === 0) return [];
    const { stage } = Order.arrays;
    return world.population.list(world.species).filter((id) => Order.has(id) && stage[id] === MARCHING);
  }

  /** Goes at the pace of the slowest on the terrain under most, or less while they lag. Returns whether it has further to go. */
  private stride(march: March, members: readonly number[]): boolean {
    const { book } = this;
    const { world } = book;
    const { lane } = march;
    if (!lane) return false;
    const { lag } = book.Order.arrays;
    let slowest = Infinity;
    let squares = 0;
    let terrain = 0;
    let moving = 0;
    for (const id of members) {
      const species = world.species[world.data.speciesIndex[id]];
      const trait = traitOf(world, id, 'speed');
      const speed = species.settings.speed * trait;
      // The frozen are left behind, and catch up when they thaw.
      if (speed === 0) continue;
      slowest = Math.min(slowest, speed);
      squares += lag[id] * lag[id];
      terrain += paceOf(species, id) / trait;
      moving++;
    }
    march.tightest = 1;
    const last = stationBefore(lane, march.mark + lane.ahead) + 1;
    for (let i = stationBefore(lane, march.mark - lane.behind); i <= last; i++)
      march.tightest = Math.min(march.tightest, lane.stations[i].capacity);
    const keeping = clamp(1 - (SLOWING * Math.sqrt(squares / (moving || 1))) / lane.pitch, LAGGING_SPEED, 1);
    march.forming = Math.max(march.forming - 1 / world.tickRate, 0);
    const full = moving > 0 ? (slowest * terrain) / moving : 0;
    const { capacity } = lane.stations[stationBefore(lane, march.mark) + 1];
    const orderly = ((march.forming > 0 ? FORMING_SPEED : keeping) * march.tightest) / capacity;
    // Once it has lost too much time it presses on, and sorts itself out at the end.
    const late = march.lost > SPARE_SECONDS * full + SPARE_SHARE * lane.length;
    const share = late ? Math.max(orderly, LAGGING_SPEED) : orderly;
    march.lost += ((1 - share) * full) / world.tickRate;
    march.speed = full * share * capacity;
    march.mark += march.speed / world.tickRate;
    return march.mark < lane.end;
  }

  private isOutdated({ lane, cutOff }: March, members: readonly number[]): boolean {
    const { book } = this;
    const { world } = book;
    const { routes } = book;
    const order = book.Order.arrays;
    if (cutOff) {
      routes.goalX = order.x[members[0]];
      routes.goalY = order.y[members[0]];
      routes.aim(members[0]);
      if (!routes.waiting && !routes.unreachable) return true;
    }
    return lane !== null && countCuts(world, standingOf(world, members), lane.stations) > lane.cuts;
  }
}

function groupBy<Key>(ids: readonly number[], keyOf: (id: number) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (const id of ids) {
    const group = groups.get(keyOf(id));
    if (group) group.push(id);
    else groups.set(keyOf(id), [id]);
  }
  return groups;
}
