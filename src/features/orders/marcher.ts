import { clamp } from '../../math/numbers.js';
import { desired } from '../../motion/desired-velocity.js';
import { drive } from '../../motion/drive.js';
import { paceOf } from '../../motion/pace.js';
import { halt } from '../../motion/standing.js';
import { confine } from '../../space/bounds.js';
import type { SpeciesState } from '../../world/species.js';
import { stationBefore } from './lane.js';
import type { March } from './march.js';
import type { OrderState } from './state.js';

/** The share of its distance from its place that a member makes up in a second. */
const CLOSING = 3;

/** Steers a member of a march for one tick. */
export function marchOn(book: OrderState, species: SpeciesState, id: number): void {
  const { world } = book;
  const own = book.marches.byNumber.get(book.Order.arrays.march[id]);
  if (!own || !keepPlace(book, species, id, own)) return halt(world, species, id);
  // In a formation that is closer than they like to be, they step aside only where it narrows.
  const roomy = own.forming === 0 && (own.lane?.pitch ?? 0) >= species.settings.spacing;
  if (roomy || own.tightest < 1) desired.sidestep(world, species, id);
  if (species.settings.solid) book.detours.steer(species, id);
  drive(world, species, id);
}

/** Fills in the desired velocity. Returns false if it should stand and wait. */
function keepPlace(book: OrderState, species: SpeciesState, id: number, march: March): boolean {
  const { world, routes } = book;
  const { shape } = world;
  const order = book.Order.arrays;
  const { lane, tightest } = march;
  if (!lane) return false;

  // Where it is narrow a rank goes through one by one, from its left.
  const file = (order.aside[id] + lane.halfWidth) / (2 * lane.halfWidth + lane.pitch);
  const mark = march.mark + order.ahead[id] - file * lane.pitch * (1 - tightest);
  const index = stationBefore(lane, mark);
  const from = lane.stations[index];
  const to = lane.stations[index + 1];
  const share = clamp((mark - from.mark) / (to.mark - from.mark), 0, 1);
  const squeeze = from.squeeze + (to.squeeze - from.squeeze) * share;
  const aside = order.aside[id] * squeeze;
  const alongX = from.alongX + (to.alongX - from.alongX) * share;
  const alongY = from.alongY + (to.alongY - from.alongY) * share;
  order.placeX[id] = confine(from.x + (to.x - from.x) * share - alongY * aside, shape.width, shape.wrap);
  order.placeY[id] = confine(from.y + (to.y - from.y) * share + alongX * aside, shape.height, shape.wrap);

  routes.goalX = order.placeX[id];
  routes.goalY = order.placeY[id];
  routes.aim(id);
  if (routes.waiting) return false;
  const off = Math.max(routes.distance - (species.cellular ? world.lattice.pitchX / 2 : 0), 0);
  order.distance[id] = lane.end - march.mark + routes.distance;
  const stride = Math.sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y)) + 1e-9;
  const onX = (to.x - from.x) / stride;
  const onY = (to.y - from.y) / stride;
  const gaining = routes.x * onX + routes.y * onY;
  // One that is ahead of its place does not hold the march up.
  order.lag[id] = gaining < -0.7 ? 0 : off;

  const inSight = routes.toCorner >= routes.distance;
  const flow = inSight && mark > 0 ? march.speed / to.capacity : 0;
  // While it forms, all take the same time to their places, which is what keeps them from meeting on the way.
  const closing = inSight ? Math.min(1 / march.forming, CLOSING) : CLOSING;
  desired.x = routes.x * routes.distance * closing + onX * flow;
  desired.y = routes.y * routes.distance * closing + onY * flow;
  // Later it waits for its place to come up, and does not turn back for it.
  const backwards = inSight && march.forming === 0 ? Math.min(desired.x * onX + desired.y * onY, 0) : 0;
  const top = species.settings.speed * paceOf(species, id) || 1;
  desired.x = (desired.x - onX * backwards) / top;
  desired.y = (desired.y - onY * backwards) / top;
  desired.z = desired.receding = 0;
  desired.share = 1;
  desired.stopIn = desired.toCorner = desired.distance = order.distance[id] + lane.pitch;
  desired.normalise();
  return desired.share > (species.cellular ? 0.3 : 0.01);
}
