import type { Routes } from '../routes/routes.js';
import type { World } from '../world/world.js';
import type { Control } from './control.js';
import type { Paces } from './pace.js';

/** The part of `MotionState` that the stages of navigation stand on. */
export interface MotionBasis {
  readonly world: World;
  readonly routes: Routes;
  readonly control: Control;
  readonly paces: Paces;
  readonly rest: Uint8Array;
}
