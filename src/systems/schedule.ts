import type { AnyFeature } from '../api/feature.js';
import { BatchView } from '../features/behaviours/batch.js';
import { ecology } from '../features/ecology/ecology.js';
import { evolution } from '../features/evolution/evolution.js';
import { fog } from '../features/fog/fog.js';
import { bite } from '../features/health/bite.js';
import { health } from '../features/health/health.js';
import type { OrderState } from '../features/orders/state.js';
import { orders } from '../features/orders/system.js';
import { projectiles } from '../features/projectiles/projectiles.js';
import { timedTraits } from '../features/timed-traits/timed-traits.js';
import { Swaps } from '../motion/cell-swaps.js';
import { crossing } from '../motion/crossing.js';
import type { MotionState } from '../motion/state.js';
import { avoiding } from './avoiding.js';
import { binning } from './binning.js';
import { createBodiesSystem } from './bodies.js';
import { cellMoves } from './cell-moves.js';
import { consumption } from './consumption.js';
import { deciding } from './deciding.js';
import { hunting } from './hunting.js';
import { life } from './life.js';
import { moving } from './moving.js';
import { sensing } from './sensing.js';
import { steering } from './steering.js';

/** Written on the public interface alone, and installed before a game's own. */
export const BUILT_IN_FEATURES: readonly AnyFeature[] = [
  ecology,
  evolution,
  health,
  bite,
  projectiles,
  timedTraits,
  fog,
];

/** By name. One with `runsIf` is there only while that is true. */
export type Schedule = Record<string, (() => void) | { runsIf(): boolean; update(): void }>;

/** One tick, in order. All agents sense before any moves, and births and removals are applied between systems. */
export function createSchedule(motion: MotionState, orderState: OrderState): Schedule {
  const { world } = motion;
  const swaps = world.board && new Swaps(motion, world.board);
  const batch = new BatchView(motion);
  return {
    binning: () => binning(world),
    sensing: () => sensing(world),
    deciding: () => deciding(motion),
    cellMoves: () => swaps && cellMoves(motion, swaps),
    steering: () => steering(motion, batch),
    orders: () => orders(orderState),
    hunting: () => hunting(motion),
    avoiding: () => avoiding(motion),
    crossing: { runsIf: () => motion.routes.portals.edits > 0, update: () => crossing(motion) },
    moving: () => moving(motion),
    bodies: createBodiesSystem(motion),
    consumption: () => consumption(motion),
    // projectiles and ecology, which their features place here
    life: () => life(world),
    // timedTraits and fog
  };
}
