import { HUNTING, LIVING } from '../components/agent-data.js';
import { RADIANS_PER_DEGREE } from '../math/trigonometry.js';
import type { MotionState } from '../motion/state.js';
import { opensOut } from '../motion/turning.js';
import { radiusOf } from '../world/agents/traits.js';
import type { SpeciesState } from '../world/species.js';

/** A hunter leaves its target for prey that is nearer than this share of the distance. */
const TEMPTATION = 0.7;
/** Seconds ahead of the prey that a hunter aims, at most. */
const MAX_LEAD = 0.5;
const CHASE_WEIGHT = 3;

/** Chooses, chases and drops targets, for the agents whose behaviour called `hunt`. */
export function hunting(motion: MotionState): void {
  const { world, cursor } = motion;
  const { roster, intent, status } = world.data;
  for (const species of world.species) {
    if (!(species.intents & HUNTING)) continue;
    species.intents &= ~HUNTING;
    cursor.use(species);
    for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
      const id = roster[i];
      if (!(intent[id] & HUNTING)) continue;
      intent[id] &= ~HUNTING;
      cursor.id = id;
      cursor.target = chooseTarget(motion, species);
      if (cursor.target !== 0 && status[id] === LIVING) chase(motion, species);
    }
  }
}

/** Prey in sight comes first, then the present target, then any at random. Prey behind an obstacle is dropped. */
function chooseTarget(motion: MotionState, species: SpeciesState): number {
  const { world, cursor } = motion;
  const { prey } = cursor;
  let { target } = cursor;
  if (!canCatch(motion, species, target)) target = 0;
  if (prey !== target && canCatch(motion, species, prey)) {
    if (target === 0) return prey;
    const present = cursor.offsetToAgent(target).distance;
    if (cursor.offsetToAgent(prey).distance < present * TEMPTATION) return prey;
  }
  if (target !== 0) return target;

  const quarry = species.preySensed;
  let total = 0;
  for (let i = 0; i < quarry.length; i++) total += quarry[i].bins.count;
  let pick = Math.floor(world.streams.get('hunting')() * total);
  for (let i = 0; i < quarry.length; pick -= quarry[i++].bins.count) {
    if (pick >= quarry[i].bins.count) continue;
    const id = world.data.roster[quarry[i].bins.start + pick];
    return canCatch(motion, species, id) ? id : 0;
  }
  return 0;
}

function canCatch(motion: MotionState, { limits }: SpeciesState, id: number): boolean {
  const { world, cursor } = motion;
  const { data } = world;
  if (data.status[id] !== LIVING || id === cursor.id) return false;
  const reach = cursor.radius + radiusOf(world, id);
  const z = data.position.z[id];
  return (
    z >= limits.floor - reach &&
    z <= limits.ceiling + reach &&
    cursor.canReach(data.position.x[id], data.position.y[id])
  );
}

function chase({ world: { data }, cursor }: MotionState, { settings, cellular }: SpeciesState): void {
  const { target } = cursor;
  const offset = cursor.offsetToAgent(target);
  const { x, y, z, distance } = offset;
  const pace = cursor.pace || 1;
  const inSight = distance <= cursor.sight;
  const lead = inSight ? Math.min(distance / (2 * settings.chaseSpeed * pace + 1), MAX_LEAD) : 0;
  if (inSight) {
    // Prey drive, but no faster than lets it turn onto the prey: at full speed it would circle prey that sits still.
    const ahead = x * cursor.headingX + y * cursor.headingY + z * cursor.headingZ;
    const aside = ahead > 0 ? Math.sqrt(Math.max(distance * distance - ahead * ahead, 0)) : distance;
    const turning = cellular
      ? Infinity
      : (settings.turnRate * RADIANS_PER_DEGREE * distance * distance) / (2 * aside + 1e-6);
    cursor.setTopSpeed(Math.max(Math.min(settings.chaseSpeed, turning / pace), settings.minSpeed));
  }
  if (opensOut(cursor, offset)) return;
  const { velocity } = data;
  cursor.steer(
    x + velocity.x[target] * lead,
    y + velocity.y[target] * lead,
    z + velocity.z[target] * lead,
    CHASE_WEIGHT,
  );
}
