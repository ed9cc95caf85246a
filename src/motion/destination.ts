import { ROUTED } from '../components/agent-data.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import { desired } from './desired-velocity.js';
import { EFFORT } from './drive.js';
import { goal } from './goal.js';
import { follow, MOVING } from './navigate.js';
import type { MotionState } from './state.js';

/** A flock alights within this many times `destinationRadius`, so that those at its rim do too. */
const ALIGHTING = 2;
/** Within so many radii of a wall, a behaviour's force on a solid agent is at most this share of the pull. */
const BESIDE_WALL = 2;
const MOST_BEND = 0.2;

/**
 * Takes a species to its destination. Those that can stand still come to rest there: the idle, and a flock whose
 * `minSpeed` is 0. The others are pulled, and go on with their behaviour round it.
 */
export function seekDestination(motion: MotionState, species: SpeciesState): void {
  const { world, cursor, routes, requests } = motion;
  const { settings, behaviours, cellular } = species;
  const { destinationRadius, destinationWeight, minSpeed, solid } = settings;
  // The `cellMoves` system pulls cellular movers.
  if (cellular && !behaviours.some(({ idle }) => idle)) return;
  const { roster, mover, behaviour, intent, force } = world.data;
  const routed = settings.navigation === 'flow' ? ROUTED : 0;
  species.intents |= routed;
  cursor.use(species);
  goal.reset();
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    if (mover[id] === 0 || motion.control.has(id)) continue;
    routes.aimAtDestination(id, species);
    if (routes.waiting) continue;
    const { name, idle } = behaviours[behaviour[id]];
    const alights = minSpeed === 0 && name === 'flock' && routes.distance < ALIGHTING * destinationRadius;
    if (alights) force.x[id] = force.y[id] = force.z[id] = 0;
    goal.ends = idle || alights;
    const isFar = routes.distance > destinationRadius || routes.toCorner < routes.distance;
    if (goal.ends || (solid && destinationWeight > 0 && isFar)) {
      desired.alongPath(motion, species, id);
      if (!goal.ends) keepToPath(world, species, id);
      requests.weight = goal.ends ? 1 : destinationWeight / EFFORT;
      requests.add(species, id, follow(motion, species, id) === MOVING);
      intent[id] |= routed;
    } else if (!cellular) {
      cursor.id = id;
      cursor.steer(routes.x, routes.y, 0, routes.pull(settings));
    }
  }
}

/** A solid body that is turned into a wall stops all who are behind it. So beside one, its behaviour may only bend its path. */
function keepToPath(
  { data: { position, force } }: World,
  { ground, settings }: SpeciesState,
  id: number,
): void {
  const { probe } = ground;
  probe.x = position.x[id];
  probe.y = position.y[id];
  probe.distance = BESIDE_WALL * settings.radius;
  if (!ground.any || ground.clearance.around(position, id) > probe.distance || !ground.measureNearest())
    return;
  const size = Math.sqrt(force.x[id] * force.x[id] + force.y[id] * force.y[id]);
  const share = Math.min((MOST_BEND * settings.destinationWeight) / size, 1);
  force.x[id] *= share;
  force.y[id] *= share;
}
