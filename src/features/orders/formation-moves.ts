import type { SavedSubject } from '../../components/saved-subject.js';
import { clamp } from '../../math/numbers.js';
import { gap, unwrap } from '../../motion/free-ground.js';
import { paceOf } from '../../motion/pace.js';
import { traitOf } from '../../world/agents/traits.js';
import { canReach, setOut } from './approach.js';
import type { OrderBook } from './book.js';
import { FORMING_UP, FRESH, IN_FORMATION, STRAGGLING, TRAVELLING } from './columns.js';
import { countCuts, sectionBefore } from './corridor.js';
import { giveFinalSlots } from './final-slots.js';
import { formUp } from './form-up.js';
import type { FormationMove } from './formation-move.js';
import { formationKey, type Formation } from './formations.js';
import { largestBodyOf } from './gathering.js';
import { report } from './last-orders.js';

/** The share of its speed that a formation keeps while it forms, and however far its members fall behind. */
const FORMING_SPEED = 0.25;
const LAGGING_SPEED = 0.7;
/** Each spacing that they are behind, on average, takes this share off its speed. */
const SLOWING = 0.75;
/** What a formation may lose to keep its order: so many seconds, and this share of its way. */
const SPARE_SECONDS = 6;
const SPARE_SHARE = 0.25;
/** Spacings by which a goal may move, or a member lag, and still count as where it was. */
const SHIFT_SPACINGS = 6;
/** Ticks between looks at whether the way has been cut, or the goal has moved. */
const LOOK_TICKS = 30;

/** The formations under way, by the number in their members' `Order.move`. */
export class FormationMoves implements SavedSubject {
  readonly byNumber = new Map<number, FormationMove>();

  constructor(private readonly book: OrderBook) {}

  /** Makes a move of each set of `waiting` agents that share a goal and a formation. */
  form(waiting: readonly number[]): void {
    const { queues, lastOrders } = this.book;
    const order = this.book.Order.arrays;
    const awaited = new Set(this.atPortals());
    const byFormation = groupBy([...waiting, ...this.inFormation(), ...awaited], (id) =>
      formationKey(queues.formationOf(id)),
    );
    const parties = [...byFormation.values()].flatMap((ids) => [
      ...groupBy(ids, (id) => `${order.x[id]} ${order.y[id]}`).values(),
    ]);
    for (const party of parties) {
      if (!party.some((id) => order.stage[id] === FORMING_UP) || party.some((id) => awaited.has(id)))
        continue;
      if (this.carriesOn(party)) continue;
      if (party.every((id) => lastOrders.repeatedOutcome(id) !== 0)) {
        // They stand there already, which `travel` will find.
        for (const id of party) setOut(this.book, id);
        continue;
      }
      // Those who are cut off from the goal go as near as they can by themselves.
      for (const members of groupBy(party, (id) => canReach(this.book, id)).values()) this.begin(members);
    }
  }

  /** Takes over from `before` if that is given, with the members in the slots that they have. */
  private begin(members: readonly number[], before?: FormationMove): void {
    const { book } = this;
    const order = book.Order.arrays;
    const move = formUp(book, members, book.queues.formationOf(members[0]) as Formation, before);
    if (!move) return;
    let number = 1;
    while (this.byNumber.has(number)) number++;
    for (const id of members) {
      order.move[id] = move.corridor ? number : 0;
      order.cutOff[id] = Number(move.cutOff);
    }
    if (move.corridor) this.byNumber.set(number, move);
    else giveFinalSlots(book, members, move);
  }

  /** A formation whose goal has only shifted goes on as it is, at its pace. Returns whether these are one. */
  private carriesOn(members: readonly number[]): boolean {
    const { Order, queues } = this.book;
    const order = Order.arrays;
    const [first] = members;
    const move = this.byNumber.get(order.move[first]);
    if (!move?.corridor || move.cutOff || move.size !== members.length) return false;
    if (members.some((id) => order.move[id] !== order.move[first])) return false;
    if (formationKey(move.formation) !== formationKey(queues.formationOf(first))) return false;
    const { end, spacing } = move.corridor;
    if (this.driftOf(move, first) > Math.max(SHIFT_SPACINGS * spacing, (end - move.mark) / 2)) return false;
    for (const id of members) order.stage[id] = IN_FORMATION;
    return true;
  }

  /** Pixels by which a member's goal lies from the one that the move was planned for. */
  private driftOf({ goal }: FormationMove, id: number): number {
    const { x, y } = this.book.Order.arrays;
    return gap(goal, unwrap(this.book.world, goal, x[id], y[id]));
  }

  /** Moves each formation on by a tick. One that reaches a waypoint goes straight on to its next order. */
  advance(): void {
    if (this.byNumber.size === 0) return;
    const { book } = this;
    const { world } = book;
    const order = book.Order.arrays;
    const parties = groupBy(this.inFormation(), (id) => order.move[id]);
    for (const [number, move] of [...this.byNumber]) {
      const members = parties.get(number);
      const goesOn = members && this.stride(move, members);
      const looks = world.tick % LOOK_TICKS === 0;
      if (members && (looks || !goesOn) && this.driftOf(move, members[0]) > 0) {
        this.begin(members, move);
        if (order.move[members[0]] === number) continue;
      } else if (goesOn) {
        if (!looks || !this.isCut(move, members)) continue;
        for (const id of members) order.stage[id] = FRESH;
      } else if (members && !move.cutOff && members.every((id) => this.passesOn(id))) {
        this.pass(move, members);
      } else if (members) {
        giveFinalSlots(book, members, move);
      }
      for (const id of members ?? []) if (order.move[id] === number) order.move[id] = 0;
      this.byNumber.delete(number);
    }
  }

  /** Those who have kept up have passed the goal. Any that are far behind go on to it by themselves. */
  private pass({ corridor }: FormationMove, members: readonly number[]): void {
    const { book } = this;
    const order = book.Order.arrays;
    for (const id of members) {
      if (order.lag[id] > SHIFT_SPACINGS * (corridor?.spacing ?? 0) || !canReach(book, id)) {
        setOut(book, id);
        order.groupRadius[id] = corridor?.spacing ?? 0;
        order.stage[id] = STRAGGLING;
      } else {
        report(book.world, id, 'arrived');
        book.queues.advance(id);
      }
    }
  }

  /** Whether a member's goal is a point, and not its last. */
  private passesOn(id: number): boolean {
    const { queues, Order } = this.book;
    return queues.goesOn(id) && Order.arrays.agent[id] === 0;
  }

  save(): [number, FormationMove][] | undefined {
    return this.byNumber.size > 0 ? [...this.byNumber] : undefined;
  }

  load(saved: [number, FormationMove][]): void {
    for (const [number, move] of saved) this.byNumber.set(number, move);
  }

  /** Members that are on their way through a portal, whom the rest wait for. */
  private atPortals(): number[] {
    const { Order, world, routes, queues, motion } = this.book;
    if (routes.portals.byId.size === 0) return [];
    const isComing = (id: number): boolean =>
      Order.arrays.stage[id] === TRAVELLING && !!routes.linkAhead(id) && !motion.progress.isBlocked(id);
    return world.population
      .list(world.species)
      .filter((id) => Order.has(id) && isComing(id) && queues.formationOf(id));
  }

  private inFormation(): number[] {
    const { Order, world } = this.book;
    if (this.byNumber.size === 0) return [];
    const { stage } = Order.arrays;
    return world.population.list(world.species).filter((id) => Order.has(id) && stage[id] === IN_FORMATION);
  }

  /** Goes at the pace of the slowest on the terrain under most, or less while they lag. Returns whether it has further to go. */
  private stride(move: FormationMove, members: readonly number[]): boolean {
    const { book } = this;
    const { world } = book;
    const { corridor } = move;
    if (!corridor) return false;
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
    move.tightest = 1;
    const last = sectionBefore(corridor, move.mark + corridor.ahead) + 1;
    for (let i = sectionBefore(corridor, move.mark - corridor.behind); i <= last; i++)
      move.tightest = Math.min(move.tightest, corridor.sections[i].capacity);
    const keeping = clamp(
      1 - (SLOWING * Math.sqrt(squares / (moving || 1))) / corridor.spacing,
      LAGGING_SPEED,
      1,
    );
    move.forming = Math.max(move.forming - 1 / world.tickRate, 0);
    const full = moving > 0 ? (slowest * terrain) / moving : 0;
    const { capacity } = corridor.sections[sectionBefore(corridor, move.mark) + 1];
    const orderly = ((move.forming > 0 ? FORMING_SPEED : keeping) * move.tightest) / capacity;
    // Once it has lost too much time it presses on, and sorts itself out at the end.
    const late = move.lost > SPARE_SECONDS * full + SPARE_SHARE * corridor.length;
    const share = late ? Math.max(orderly, LAGGING_SPEED) : orderly;
    move.lost += ((1 - share) * full) / world.tickRate;
    move.speed = full * share * capacity;
    move.mark += move.speed / world.tickRate;
    return move.mark < corridor.end;
  }

  private isCut({ corridor }: FormationMove, members: readonly number[]): boolean {
    const { world } = this.book;
    return (
      corridor !== null && countCuts(world, largestBodyOf(world, members), corridor.sections) > corridor.cuts
    );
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
