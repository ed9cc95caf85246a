// What saves of earlier formats hold that is now kept in another form.
import type { World } from '../world/world.js';
import type { SaveHeader } from './header.js';

/** Version 2 kept more of an order's working state. Without it, each order is taken up anew from where the agent is. */
const DROPPED = /^(Order\.(stage|room|cutOff|nearest|stalled|coasting|march|ahead|aside|lag)|detour\.\w+)$/;

/** Each behaviour that stops had its own record of progress. */
const RETIRED =
  /^(settling|behaviour\.(arrive|followLeader|followPath))\.(goalX|goalY|nearest|stalled|company)$/;

/** Brings the header of a save, and the blocks of its columns, up to the present format. */
export function migrate(version: number, header: SaveHeader, blocks: Uint8Array[]): void {
  if (version >= 3) return;
  // The blocks of the columns follow two of ids.
  for (let i = header.columns.length - 1; i >= 0; i--) {
    const column = header.columns[i];
    column[0] = column[0].replace(/^Order\.leg$/, 'Order.index').replace(/^stop\./, 'lastOrder.');
    if (!DROPPED.test(column[0])) continue;
    header.columns.splice(i, 1);
    blocks.splice(2 + i, 1);
  }
  const subjects = header.subjects ?? {};
  const queues = subjects.itineraries as { legs: unknown; ids: number[] }[] | undefined;
  if (queues) subjects.orderQueues = queues.map(({ legs, ids }) => ({ orders: legs, ids }));
  delete subjects.detours;
}

/** Those that no behaviour of a user's has taken over. They are part of a restored world's hash, so they last until it steps. */
export function retiredColumns({ columns, species }: World): string[] {
  const parts = species.flatMap(({ behaviours }) => behaviours.flatMap(({ blend }) => blend));
  const used = new Set<unknown>(parts.flatMap(({ stateArrays }) => stateArrays));
  return [...columns.byName].flatMap(([name, { array }]) =>
    RETIRED.test(name) && !used.has(array) ? name : [],
  );
}
