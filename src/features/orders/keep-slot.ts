import { clamp } from '../../math/numbers.js';
import { desired } from '../../motion/desired-velocity.js';
import { driveNow } from '../../motion/drive-now.js';
import { goal } from '../../motion/goal.js';
import { follow, MOVING, plan } from '../../motion/navigate.js';
import { paceOf } from '../../motion/pace.js';
import { halt } from '../../motion/standing.js';
import { confine } from '../../space/bounds.js';
import type { SpeciesState } from '../../world/species.js';
import { sectionBefore } from './corridor.js';
import type { FormationMove } from './formation-move.js';
import type { OrderState } from './state.js';

/** The share of its distance from its slot that a member makes up in a second. */
const CLOSING = 3;

/** Steers a member of a formation for one tick. */
export function keepSlot(book: OrderState, species: SpeciesState, id: number): void {
  const { world, motion } = book;
  const move = book.formationMoves.byNumber.get(book.Order.arrays.move[id]);
  if (!move || !aimAtSlot(book, species, id, move)) return halt(world, species, id);
  // In a formation that is closer than they like to be, they step aside only where it narrows.
  const roomy = move.forming === 0 && (move.corridor?.spacing ?? 0) >= species.settings.spacing;
  goal.separates = roomy || move.tightest < 1;
  if (follow(motion, species, id) === MOVING) driveNow(motion, species, id);
  else halt(world, species, id);
}

/** Fills in the desired velocity. Returns false if it should stand and wait. */
function aimAtSlot(book: OrderState, species: SpeciesState, id: number, move: FormationMove): boolean {
  const { world, routes } = book;
  const { shape } = world;
  const order = book.Order.arrays;
  const { corridor, tightest } = move;
  if (!corridor) return false;

  // Where it is narrow a rank goes through one by one, from its left.
  const file = (order.aside[id] + corridor.halfWidth) / (2 * corridor.halfWidth + corridor.spacing);
  const mark = move.mark + order.ahead[id] - file * corridor.spacing * (1 - tightest);
  const index = sectionBefore(corridor, mark);
  const from = corridor.sections[index];
  const to = corridor.sections[index + 1];
  const share = clamp((mark - from.mark) / (to.mark - from.mark), 0, 1);
  const squeeze = from.squeeze + (to.squeeze - from.squeeze) * share;
  const aside = order.aside[id] * squeeze;
  const alongX = from.alongX + (to.alongX - from.alongX) * share;
  const alongY = from.alongY + (to.alongY - from.alongY) * share;
  order.placeX[id] = confine(from.x + (to.x - from.x) * share - alongY * aside, shape.width, shape.wrap);
  order.placeY[id] = confine(from.y + (to.y - from.y) * share + alongX * aside, shape.height, shape.wrap);

  goal.reset();
  goal.x = order.placeX[id];
  goal.y = order.placeY[id];
  goal.isSlot = true;
  goal.ends = false;
  if (!plan(book.motion, species, id)) return false;
  const off = Math.max(routes.distance - (species.cellular ? world.lattice.pitchX / 2 : 0), 0);
  order.distance[id] = corridor.end - move.mark + routes.distance;
  const stride = Math.sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y)) + 1e-9;
  const onX = (to.x - from.x) / stride;
  const onY = (to.y - from.y) / stride;
  const gaining = routes.x * onX + routes.y * onY;
  // One that is ahead of its slot does not hold the others up.
  order.lag[id] = gaining < -0.7 ? 0 : off;

  const inSight = routes.toCorner >= routes.distance;
  const flow = inSight && mark > 0 ? move.speed / to.capacity : 0;
  // While it forms, all take the same time to their slots, which is what keeps them from meeting on the way.
  const closing = inSight ? Math.min(1 / move.forming, CLOSING) : CLOSING;
  desired.x = routes.x * routes.distance * closing + onX * flow;
  desired.y = routes.y * routes.distance * closing + onY * flow;
  // Later it waits for its slot to come up, and does not turn back for it.
  const backwards = inSight && move.forming === 0 ? Math.min(desired.x * onX + desired.y * onY, 0) : 0;
  const top = species.settings.speed * paceOf(species, id) || 1;
  desired.x = (desired.x - onX * backwards) / top;
  desired.y = (desired.y - onY * backwards) / top;
  desired.toCorner = desired.distance = order.distance[id] + corridor.spacing;
  desired.normalise();
  return book.motion.traffic.yields(id) || desired.share > (species.cellular ? 0.3 : 0.01);
}
