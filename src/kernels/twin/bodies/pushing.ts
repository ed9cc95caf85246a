// The twin of assembly/bodies/pushing.ts. `own` is a body's record, and `to` its outcome.
import * as k from '../../bodies-memory.js';
import type { CrowdArrays, SubstepValues } from '../../bodies-memory.js';
import type { Neighbours } from './neighbours.js';
import { slideAlongWall } from './walking.js';

const { fround: f, max, min } = Math;

export function part(
  arrays: CrowdArrays,
  near: Neighbours,
  { seconds }: SubstepValues,
  own: number,
  to: number,
): void {
  const { bodies, outcomes } = arrays;
  const radius = bodies[own + k.RADIUS];
  let x = 0;
  let y = 0;
  let shares = 0;
  let fastest = f(radius * f(seconds * f(k.GENTLE)));
  for (let i = 0; i < near.count; i++) {
    const overlap = f(f(-k.SLOP) - near.gap[i]);
    if (overlap <= 0) continue;
    const other = near.record[i];
    const push = f(f(overlap * near.smaller[i]) * near.share[i]);
    const leaving = f(f(bodies[other + k.DRIFT_X] * near.x[i]) + f(bodies[other + k.DRIFT_Y] * near.y[i]));
    x = f(x - f(push * near.x[i]));
    y = f(y - f(push * near.y[i]));
    shares = f(shares + near.share[i]);
    fastest = max(fastest, -leaving);
  }
  const full = f(Math.sqrt(f(f(x * x) + f(y * y))));
  const length = min(f(full / max(f(shares * f(k.DAMPING)), 1)), fastest);
  const scale = length > f(radius * f(k.LEAST_PUSH)) ? f(length / full) : 0;
  outcomes[to + k.STEP_X] += f(f(x - f(y * f(k.TWIST))) * scale);
  outcomes[to + k.STEP_Y] += f(f(y + f(x * f(k.TWIST))) * scale);
  slideAlongWall(arrays, own, to + k.STEP_X);
}

export function knock(arrays: CrowdArrays, near: Neighbours, own: number, to: number): void {
  const { bodies, outcomes } = arrays;
  const knockX = bodies[own + k.KNOCK_X];
  const knockY = bodies[own + k.KNOCK_Y];
  let x = 0;
  let y = 0;
  let shares = 0;
  for (let i = 0; i < near.count; i++) {
    const closingX = f(f(knockX - bodies[near.record[i] + k.KNOCK_X]) * near.x[i]);
    const closingY = f(f(knockY - bodies[near.record[i] + k.KNOCK_Y]) * near.y[i]);
    const excess = f(f(closingX + closingY) - max(f(near.gap[i] * near.smaller[i]), 0));
    if (excess <= 0) continue;
    x = f(x + f(f(excess * near.share[i]) * near.x[i]));
    y = f(y + f(f(excess * near.share[i]) * near.y[i]));
    shares = f(shares + near.share[i]);
  }
  outcomes[to + k.NEW_KNOCK_X] = knockX - f(x / max(shares, 1));
  outcomes[to + k.NEW_KNOCK_Y] = knockY - f(y / max(shares, 1));
  slideAlongWall(arrays, own, to + k.NEW_KNOCK_X);
  outcomes[to + k.STEP_X] += outcomes[to + k.NEW_KNOCK_X];
  outcomes[to + k.STEP_Y] += outcomes[to + k.NEW_KNOCK_Y];
}
