import { crowdOf } from '../bodies/crowd.js';
import type { Crowd } from '../bodies/crowd.js';
import { face } from '../bodies/facing.js';
import { applyOutcomes, findWalls, locate, writeRecords } from '../bodies/records.js';
import type { State } from '../terrarium/state.js';

/** Takes the step that `moving` gave each solid agent as its wish, and lets it go as far as others and walls allow. */
export function bodies(state: State): void {
  const crowd = crowdOf(state);
  if (!crowd) return;
  const { members, cast, grids } = crowd;
  members.takeBackSteps();
  cast.choose();
  if (cast.count > 0) grids.plan();
  for (let substep = 0; substep < members.substeps && cast.count > 0; substep++) {
    locate(state, crowd, substep);
    grids.sort();
    writeRecords(state, crowd);
    findWalls(state, crowd);
    solve(state, crowd);
    applyOutcomes(state, crowd);
  }
  face(state, crowd);
}

function solve({ tickRate, periodX, periodY, shape }: State, { kernel, members, grids }: Crowd): void {
  kernel.solve({
    seconds: Math.fround(1 / (tickRate * members.substeps)),
    gridCount: grids.count,
    repeatsX: grids.repeatsX,
    repeatsY: grids.repeatsY,
    periodX: Math.fround(periodX),
    periodY: Math.fround(periodY),
    deep: Number(shape.depth > 0),
    knocked: Number(members.knocked),
  });
}
