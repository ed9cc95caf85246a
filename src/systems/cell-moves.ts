import type { State } from '../state/state.js';
import { Proposer } from './cell-moves/propose.js';
import { Resolver } from './cell-moves/resolve.js';

/**
 * Cellular movers that have reached their cell propose the next, all from the same picture of the board,
 * and then conflicts are resolved. They follow the force that the later systems left on the last tick.
 */
export function createCellMoves(): (state: State) => void {
  let resolver: Resolver | undefined;
  let proposer: Proposer | undefined;
  return (state) => {
    const { board } = state;
    if (!board) return;
    resolver ??= new Resolver(state, board);
    proposer ??= new Proposer(state, board, resolver);
    // One draw a tick, scrambled with each agent's serial, so that no agent's luck depends on the order.
    const salt = (state.streams.get('cellMoves')() * 0x40000000) | 0;
    state.passages.refresh();
    for (const kind of state.kinds) if (kind.cellular) proposer.proposeAll(kind, salt);
    resolver.resolve(salt);
  };
}
