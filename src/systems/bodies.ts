import type { BodyState, Crowd } from '../features/bodies/crowd.js';
import { face } from '../features/bodies/facing.js';
import { applyOutcomes, findWalls, locate, writeRecords } from '../features/bodies/records.js';
import type { World } from '../world/world.js';

/** Takes the step that `moving` gave each solid agent as its wish, and lets it go as far as others and walls allow. */
export function bodies(state: BodyState): void {
  const { world } = state.motion;
  const crowd = state.currentCrowd();
  if (!crowd) return;
  const { members, cast, grids } = crowd;
  members.takeBackSteps();
  cast.choose();
  if (cast.count > 0) grids.plan();
  for (let substep = 0; substep < members.substeps && cast.count > 0; substep++) {
    locate(world, crowd, substep);
    grids.sort();
    writeRecords(world, crowd);
    findWalls(world, crowd);
    solve(world, crowd);
    applyOutcomes(world, crowd);
  }
  face(world, crowd);
}

function solve({ tickRate, periodX, periodY, shape }: World, { kernel, members, grids }: Crowd): void {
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
