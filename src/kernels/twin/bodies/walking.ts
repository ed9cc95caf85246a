// The twin of assembly/bodies/walking.ts. `own` is a body's record, and `to` its outcome.
import * as k from '../../bodies-memory.js';
import type { CrowdArrays, SubstepValues } from '../../bodies-memory.js';
import type { Neighbours } from './neighbours.js';

const { fround: f, max, min } = Math;

export function walk(arrays: CrowdArrays, near: Neighbours, own: number, to: number): void {
  const { bodies, outcomes } = arrays;
  const wishX = bodies[own + k.WISH_X];
  const wishY = bodies[own + k.WISH_Y];
  const speed = bodies[own + k.SPEED];
  let x = f(f(wishX - f(wishY * outcomes[to + k.NEW_SWERVE])) + outcomes[to + k.NEW_SPREAD_X]);
  let y = f(f(wishY + f(wishX * outcomes[to + k.NEW_SWERVE])) + outcomes[to + k.NEW_SPREAD_Y]);
  if (bodies[own + k.WALL_GAP] < speed) {
    const intoWall = max(f(f(x * bodies[own + k.WALL_X]) + f(y * bodies[own + k.WALL_Y])), 0);
    x = f(x - f(intoWall * bodies[own + k.WALL_X]));
    y = f(y - f(intoWall * bodies[own + k.WALL_Y]));
  }
  const fatigue = f(
    min(bodies[own + k.STALL], k.PATIENCE) *
      min(max(f(bodies[own + k.PRESSURE] - f(k.TIRING_PRESSURE)), 0), 1),
  );
  const balance = f(fatigue * f(k.BALANCE / k.PATIENCE));
  const urge = max(f(Math.sqrt(f(f(x * x) + f(y * y)))), f(1e-6));
  const effort = min(max(f(f(urge - balance) / f(f(k.RESOLVE) - balance)), 0), 1);
  const stride = f(f(speed * effort) / urge);
  x = f(x * stride);
  y = f(y * stride);

  const supports = measureRooms(bodies, near, own);
  for (let i = 0; i < near.count; i++) {
    const excess = max(f(f(f(x * near.x[i]) + f(y * near.y[i])) - near.room[i]), 0);
    x = f(x - f(excess * near.x[i]));
    y = f(y - f(excess * near.y[i]));
  }
  outcomes[to + k.STEP_X] = x;
  outcomes[to + k.STEP_Y] = y;
  slideAlongWall(arrays, own, to + k.STEP_X);
  x = outcomes[to + k.STEP_X];
  y = outcomes[to + k.STEP_Y];

  const leeway = f(f(speed * f(k.LEEWAY)) + f(1e-12));
  let tightest = 1;
  for (let i = 0; i < near.count; i++) {
    tightest = max(tightest, f(f(f(x * near.x[i]) + f(y * near.y[i])) / f(near.room[i] + leeway)));
  }
  x = f(x / tightest);
  y = f(y / tightest);

  const slow = 2 * f(Math.sqrt(f(f(x * x) + f(y * y)))) < speed;
  const held = bodies[own + k.STALL] >= k.PATIENCE && supports + Number(slow) >= 2;
  outcomes[to + k.SUPPORTS] = supports;
  outcomes[to + k.HELD] = Number(held);
  outcomes[to + k.STEP_X] = held ? 0 : x;
  outcomes[to + k.STEP_Y] = held ? 0 : y;
}

/** Writes the room towards each neighbour, and returns how many that stand it leans on. */
function measureRooms(bodies: Float32Array, near: Neighbours, own: number): number {
  let supports = 0;
  for (let i = 0; i < near.count; i++) {
    const other = near.record[i];
    const x = near.x[i];
    const y = near.y[i];
    const gap = near.gap[i];
    const smaller = near.smaller[i];
    const ahead = f(f(bodies[own + k.WISH_X] * x) + f(bodies[own + k.WISH_Y] * y));
    const lead = f(-f(f(bodies[other + k.WISH_X] * x) + f(bodies[other + k.WISH_Y] * y)) - ahead);
    const leans = gap < f(k.LEANING_GAP) && ahead > f(k.LEANING_COSINE) && lead < 0;
    const tried = bodies[own + k.STANDING] > 0 || gap < f(-k.GIVE);
    if (leans && bodies[other + k.STANDING] >= (tried ? k.LOOSE : k.FIRM)) supports++;

    const heavier = f(2 - near.share[i] * 4);
    const earned = min(max(f(f(k.EQUAL_RIGHT) + (bodies[other + k.SPEED] > 0 ? lead : 0)), 0), 1);
    const right = min(max(f(earned + heavier), 0), k.MOST_RIGHT);
    const leaving = max(f(f(bodies[other + k.DRIFT_X] * x) + f(bodies[other + k.DRIFT_Y] * y)), 0);
    const closing = f(min(bodies[own + k.SPEED], f(smaller * f(k.MOST_TEMPO))) * f(k.CLOSING));
    const polite = min(
      f(closing * f(gap + f(right * f(k.GIVE)))) + f(leaving * f(k.FOLLOWING)),
      smaller * f(gap * 0.5 + f(max(right, 1) * f(k.MOST_TRUST))),
    );
    const touching = f(smaller * f(gap + f(k.TOUCH))) + leaving;
    near.room[i] = max(bodies[other + k.ID] === bodies[own + k.QUARRY] ? touching : polite, 0);
  }
  return supports;
}

/** Takes from the outcome's vector at `at` the part that would carry the body into its wall. */
export function slideAlongWall({ bodies, outcomes }: CrowdArrays, own: number, at: number): void {
  const x = bodies[own + k.WALL_X];
  const y = bodies[own + k.WALL_Y];
  const into = max(f(f(f(outcomes[at] * x) + f(outcomes[at + 1] * y)) - max(bodies[own + k.WALL_GAP], 0)), 0);
  outcomes[at] -= f(into * x);
  outcomes[at + 1] -= f(into * y);
}

export function fret(
  { bodies, outcomes }: CrowdArrays,
  { seconds }: SubstepValues,
  own: number,
  to: number,
): void {
  const speed = bodies[own + k.SPEED];
  const progress = f(
    f(outcomes[to + k.STEP_X] * bodies[own + k.WISH_X]) + f(outcomes[to + k.STEP_Y] * bodies[own + k.WISH_Y]),
  );
  const rate = max(f(speed / bodies[own + k.RADIUS]), f(seconds * f(k.LEAST_FRETTING)));
  const haste = outcomes[to + k.SUPPORTS] > 0 ? k.LEANING_FRETTING : 1;
  const stalled = f(f(1 - f(Math.abs(progress) / max(f(speed * f(k.CREEP)), f(1e-12)))) * haste);
  const depth = f(1 + f(bodies[own + k.PRESSURE] * f(1 / k.DEEP)));
  const change = f(rate * min(stalled, f(stalled / depth)));
  const stall = min(max(bodies[own + k.STALL] + change, 0), 1.2 * k.PATIENCE);
  outcomes[to + k.NEW_STALL] = speed > 0 ? stall : 0;
}
