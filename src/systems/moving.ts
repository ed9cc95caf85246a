import { RESTING, ROUTED } from '../components/agent-data.js';
import { shortest } from '../math/numbers.js';
import { holdAnchored } from '../motion/anchors.js';
import { paceOf } from '../motion/pace.js';
import { applyRests } from '../motion/standing.js';
import type { MotionState } from '../motion/state.js';
import { confine } from '../space/bounds.js';
import type { Clearance } from '../space/clearance.js';
import type { Ground } from '../space/ground.js';
import type { CellBoard } from '../world/agents/cell-board.js';
import { evict } from '../world/agents/eviction.js';
import type { SpeciesState } from '../world/species.js';
import { BATCH, type World } from '../world/world.js';

/** Pixels by which a slide leans away from the surface, to clear its skin. */
const SLIDE_CLEARANCE = 0.02;

/** Applies the limits, integrates, and keeps every agent in the world and out of the terrain that is forbidden to it. */
export function moving(motion: MotionState): void {
  const { world } = motion;
  for (const species of world.species) {
    motion.requests.drive(species);
    if (species.intents & (RESTING | ROUTED)) applyRests(world, species);
    holdAnchored(motion, species);
    if (species.cellular && world.board) glide(world, species, world.board);
    const fastest = species.cellular
      ? 0
      : world.kernels.move(species.lowId, species.highId, species.index + 1, species.limits, species.paces);
    species.longestStep =
      species.cellular || species.knocked || species.puppets
        ? Infinity
        : fastest / world.tickRate + SLIDE_CLEARANCE;
    if (species.knocked) motion.impulses.carry(species);
    if (!species.cellular && species.ground.any && !world.sleepers.areAll(species)) collide(world, species);
    if (species.puppets) trailPuppets(world, species);
    if (species.binned === 'fresh') species.binned = 'moved';
  }
}

/** Carries cellular movers along the straight line to the cell that they hold. */
function glide(world: World, species: SpeciesState, board: CellBoard): void {
  const { data, lattice, shape, tickRate } = world;
  const { roster, mover, position, previous, velocity, topSpeed } = data;
  const { column, row, ticksLeft } = board.cells;
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    if (mover[id] === 0) continue;
    previous.x[id] = position.x[id];
    previous.y[id] = position.y[id];
    position.x[id] = lattice.centreX(column[id], row[id]);
    position.y[id] = lattice.centreY(row[id]);
    const stopped = topSpeed[id] < 0 || paceOf(species, id) === 0;
    const stood = velocity.x[id] === 0 && velocity.y[id] === 0;
    if ((stopped || stood) && ticksLeft[id] > 0 && pauseHop(world, id, ticksLeft[id], stopped)) continue;
    if (ticksLeft[id] === 0 || --ticksLeft[id] === 0) continue;
    const secondsLeft = ticksLeft[id] / tickRate;
    position.x[id] = confine(position.x[id] - velocity.x[id] * secondsLeft, shape.width, shape.wrap);
    position.y[id] = confine(position.y[id] - velocity.y[id] * secondsLeft, shape.height, shape.wrap);
  }
}

/** Holds a stopped mover where it was in its hop, or sets it going again. Returns whether it is held. */
function pauseHop(
  { data, periodX, periodY, tickRate }: World,
  id: number,
  ticks: number,
  stopped: boolean,
): boolean {
  const { position, previous, velocity } = data;
  const x = shortest(position.x[id] - previous.x[id], periodX);
  const y = shortest(position.y[id] - previous.y[id], periodY);
  if (x === 0 && y === 0) return false;
  velocity.x[id] = stopped ? 0 : (x * tickRate) / ticks;
  velocity.y[id] = stopped ? 0 : (y * tickRate) / ticks;
  if (stopped) position.x[id] = previous.x[id];
  if (stopped) position.y[id] = previous.y[id];
  return stopped;
}

/** A step that would touch an obstacle slides along it, or is not taken. The velocity is left to turn at its own rate. */
function collide(world: World, species: SpeciesState): void {
  const { roster, previous } = world.data;
  const near = world.batch;
  const { clearance } = species.ground;
  for (let from = species.bins.start, end = from + species.bins.count; from < end; from += BATCH) {
    const count = clearance.listNear(
      previous,
      roster,
      from,
      Math.min(from + BATCH, end),
      species.longestStep,
      near,
    );
    for (let i = 0; i < count; i++)
      if (mayCollide(world, clearance, near[i])) slide(world, species.ground, near[i]);
  }
}

function mayCollide(
  { data: { position, previous, mover }, shape }: World,
  clearance: Clearance,
  id: number,
): boolean {
  const step = Math.max(Math.abs(position.x[id] - previous.x[id]), Math.abs(position.y[id] - previous.y[id]));
  // A step across a seam looks long, and the map does not tell what lies that way.
  const isShort = step < clearance.around(previous, id) && 2 * step < Math.min(shape.width, shape.height);
  return !isShort && mover[id] !== 0;
}

function slide(world: World, ground: Ground, id: number): void {
  if (!isStepBlocked(world, ground, id)) return;
  const { shape } = world;
  const { position, previous } = world.data;
  const { probe } = ground;
  ground.measureHit();
  const into = (probe.x - probe.toX) * probe.normalX + (probe.y - probe.toY) * probe.normalY;
  const back = SLIDE_CLEARANCE + Math.max(into, 0);
  position.x[id] = confine(position.x[id] + probe.normalX * back, shape.width, shape.wrap);
  position.y[id] = confine(position.y[id] + probe.normalY * back, shape.height, shape.wrap);
  if (!isStepBlocked(world, ground, id)) return;
  position.x[id] = previous.x[id];
  position.y[id] = previous.y[id];
  if (isStepBlocked(world, ground, id)) evict(world, id);
}

function isStepBlocked(
  { data: { position, previous }, periodX, periodY }: World,
  ground: Ground,
  id: number,
): boolean {
  const { probe } = ground;
  probe.x = previous.x[id];
  probe.y = previous.y[id];
  probe.toX = probe.x + shortest(position.x[id] - probe.x, periodX);
  probe.toY = probe.y + shortest(position.y[id] - probe.y, periodY);
  return ground.blocksProbe();
}

/** A puppet has been placed already. Its velocity tells the way that it came, for sweeps and for drawing. */
function trailPuppets({ data, tickRate }: World, species: SpeciesState): void {
  const { roster, puppet, position, previous, velocity, force } = data;
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    if (puppet[id] === 0) continue;
    previous.x[id] = position.x[id] - velocity.x[id] / tickRate;
    previous.y[id] = position.y[id] - velocity.y[id] / tickRate;
    previous.z[id] = position.z[id] - velocity.z[id] / tickRate;
    force.x[id] = force.y[id] = force.z[id] = 0;
  }
}
