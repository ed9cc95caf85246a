import { isIdle } from '../behaviours/idle.js';
import { settling } from '../behaviours/shared/settling.js';
import type { SpeciesState, State } from '../terrarium/state.js';
import { followRoute } from './go-to.js';

/**
 * Pulls a species towards its destination. Those that can stand still come to rest there: the idle, and a flock whose
 * `minSpeed` is 0. The others go on with their behaviour round it.
 */
export function travel(state: State, species: SpeciesState): void {
  const { settings, behaviours, cellular, route } = species;
  const { destination, navigation, destinationRadius, minSpeed } = settings;
  // The `cellMoves` system pulls cellular movers.
  if (!destination || (cellular && !behaviours.some(isIdle))) return;
  const { cursor, routes } = state;
  const { roster, position, mover, behaviour, cellIndex } = state.data;
  route.refresh(destination, navigation);
  cursor.use(species);
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    if (mover[id] === 0 || state.optional.Order.has(id)) continue;
    route.fromX = position.x[id];
    route.fromY = position.y[id];
    route.aim(cellular ? cellIndex[id] : -1);
    cursor.id = id;
    const current = behaviours[behaviour[id]];
    const alights = minSpeed === 0 && current.name === 'flock' && route.distance < destinationRadius;
    if (route.distance < Infinity && (alights || isIdle(current))) {
      routes.x = route.x;
      routes.y = route.y;
      routes.distance = route.distance;
      settling.goalX = destination[0].x;
      settling.goalY = destination[0].y;
      followRoute(state, cursor);
    } else if (!cellular) {
      cursor.steer(route.x, route.y, 0, route.pull(settings));
    }
  }
}
