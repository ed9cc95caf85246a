import type { State } from '../terrarium/state.js';
import { avoiding } from './avoiding.js';
import { binning } from './binning.js';
import { bodies } from './bodies.js';
import { cellMoves } from './cell-moves.js';
import { consumption } from './consumption.js';
import { deciding } from './deciding.js';
import { ecology } from './ecology.js';
import { hunting } from './hunting.js';
import { life } from './life.js';
import { moving } from './moving.js';
import { orders } from './orders.js';
import { sensing } from './sensing.js';
import { steering } from './steering.js';

/** One tick, in order. All agents sense before any moves, and births and removals are applied between systems. */
export const SCHEDULE: Readonly<Record<string, (state: State) => void>> = {
  binning,
  sensing,
  deciding,
  cellMoves,
  steering,
  orders,
  hunting,
  avoiding,
  moving,
  bodies,
  consumption,
  ecology,
  life,
};
