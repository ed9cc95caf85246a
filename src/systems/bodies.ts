import { copyIn, copyOut } from '../features/bodies/copies.js';
import { hasSavedBodies } from '../features/bodies/saved-bodies.js';
import { advancePuppets, passOnShoves } from '../features/bodies/shoves.js';
import { BodySolver } from '../features/bodies/solver.js';
import type { MotionState } from '../motion/state.js';
import type { SpeciesState } from '../world/species.js';

const hasBodies = ({ settings, bins }: SpeciesState): boolean => settings.solid && bins.count > 0;

/** The `bodies` system of a world. It takes no memory until there is a solid agent. */
export function createBodiesSystem(motion: MotionState): () => void {
  const { world } = motion;
  let solver: BodySolver | undefined;
  return () => {
    if (!solver && !world.species.some(hasBodies) && !hasSavedBodies(world.columns)) return;
    moveBodies(motion, (solver ??= new BodySolver(world)));
  };
}

/** Takes the step that `moving` gave each solid agent as desired, and lets it go as far as others and walls allow. */
function moveBodies(motion: MotionState, solver: BodySolver): void {
  const { world } = motion;
  const { bodies, kernel, walls } = solver;
  if (!solver.beginTick()) return;
  if (world.species.every((species) => !hasBodies(species) || world.sleepers.areAll(species))) return;

  copyIn(motion, kernel, bodies);
  const shovers = Array.from(kernel.arrays.picked.subarray(0, kernel.open().takeSteps()));
  solver.updateNeighbours();
  const shoveSubsteps = shovers.length > 0 ? passOnShoves(kernel, shovers) : 0;
  if (shoveSubsteps > 0) solver.updateNeighbours();
  walls.review();
  walls.renew(kernel.open().writeDesires());

  const { chooseDue, lookAhead, substep, giveBackSteps } = kernel.open();
  let due = chooseDue();
  lookAhead(due);
  for (let pass = 1; due > 0; pass++) {
    if (pass <= shoveSubsteps) advancePuppets(world, kernel, shovers, pass / shoveSubsteps);
    due = substep(due, pass);
  }
  advancePuppets(world, kernel, shovers, 1);
  giveBackSteps();
  copyOut(motion, kernel, bodies);
  for (const species of world.species) {
    if (!species.settings.solid) continue;
    species.longestStep = Infinity;
    species.knocked ||= kernel.settings.knocked !== 0;
  }
}
