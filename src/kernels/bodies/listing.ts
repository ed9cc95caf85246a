import * as k from '../bodies-memory.js';
import { header } from '../twin/lanes/bodies.js';
import { all, at, fewer, LANES, loadLanes, storeInt } from '../twin/lanes/lanes.js';
import { EXTENT, LISTED_X, LISTED_Y, RANGE, setOwn } from './group.js';
import { frameWindows, search } from './search.js';

export function listNeighbours(): void {
  const count = header.count;
  let listed = 0;
  setOwn(RANGE, all(k.LISTED_GAP));
  for (let first = 1; first <= count; first += LANES) {
    setOwn(LISTED_X, loadLanes(at(header.listedX, first)));
    setOwn(LISTED_Y, loadLanes(at(header.listedY, first)));
    setOwn(k.RADIUS, loadLanes(at(header.radius, first)));
    setOwn(EXTENT, loadLanes(at(header.extent, first)));
    frameWindows();
    for (let slot = first; slot < first + LANES && slot <= count; slot++) {
      const room = slot * k.NEIGHBOURS_A_BODY + k.SPARE_NEIGHBOURS - listed;
      listed += search(slot - first, slot, at(header.neighbours, listed), fewer(room, k.MOST_NEAR));
      storeInt(at(header.firstNeighbour, slot + 1), listed);
    }
  }
}
