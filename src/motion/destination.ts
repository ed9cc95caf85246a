import { ROUTED } from '../components/agent-data.js';
import type { SpeciesState } from '../world/species.js';
import { followRoute } from './go-to.js';
import { settling } from './settling.js';
import type { MotionState } from './state.js';

/** A flock alights within this many times `destinationRadius`, so that those at its rim do too. */
const ALIGHTING = 2;

/**
 * Pulls a species towards its destination. Those that can stand still come to rest there: the idle, and a flock whose
 * `minSpeed` is 0. The others go on with their behaviour round it.
 */
export function travel(motion: MotionState, species: SpeciesState): void {
  const { world, cursor, routes } = motion;
  const { settings, behaviours, cellular } = species;
  const { destination, destinationRadius, minSpeed } = settings;
  // The `cellMoves` system pulls cellular movers.
  if (!destination || (cellular && !behaviours.some(({ idle }) => idle))) return;
  const { roster, mover, behaviour } = world.data;
  cursor.use(species);
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    if (mover[id] === 0 || motion.control.has(id)) continue;
    routes.aimAtDestination(id, species);
    cursor.id = id;
    const current = behaviours[behaviour[id]];
    const alights =
      minSpeed === 0 && current.name === 'flock' && routes.distance < ALIGHTING * destinationRadius;
    if (routes.distance < Infinity && (alights || current.idle)) {
      settling.goalX = destination[0].x;
      settling.goalY = destination[0].y;
      followRoute(motion, cursor);
      if (settings.navigation === 'flow') {
        world.data.intent[id] |= ROUTED;
        species.intents |= ROUTED;
      }
    } else if (!cellular) {
      cursor.steer(routes.x, routes.y, 0, routes.pull(settings));
    }
  }
}
