import { defineBehaviour } from '../../api/agent.js';
import type { Agent, BehaviourState } from '../../api/agent.js';
import { checkNumbers } from './shared/checks.js';

/** The ring is this many times the prey's sight, so that the pack forms up unseen. */
const RING = 1.25;
/** The prey is surrounded when the mean of the members' bearings, as unit vectors, is shorter than this. */
const SURROUNDED = 0.3;
/** Seconds after which a rush that has caught nothing is given up. */
const RUSH_SECONDS = 3;
/** Seconds that a hunter waits for others to join before it goes alone. */
const GATHER_SECONDS = 0.25;

/**
 * Members within `range` of each other (0: twice their sight) share the oldest one's target. They spread around it
 * beyond its sight, and rush in together once it is surrounded, or after `patience` seconds.
 */
export const packHunt = defineBehaviour({
  name: 'packHunt',
  params: { range: 0, patience: 12 },
  state: ['stalked', 'rush'],
  check: checkNumbers,
  update(agent, params, state) {
    const { id } = agent;
    const { ids, count } = agent.near(undefined, params.range || 2 * agent.sight);
    let leader = id;
    let oldest = agent.serial;
    for (let i = 0; i < count; i++) {
      const { serial, target, behaviour } = agent.other(ids[i]);
      if (serial > oldest || target === 0 || behaviour !== agent.behaviour) continue;
      oldest = serial;
      leader = ids[i];
    }
    const before = agent.target;
    const shared = leader === id ? before || agent.prey : agent.other(leader).target;
    agent.target = agent.hungry && shared !== 0 && !isSafeFrom(agent, shared) ? shared : 0;
    if (agent.target !== before) state.stalked[id] = state.rush[id] = 0;
    if (agent.target === 0) return agent.flock();

    if (leader !== id) state.rush[id] = state.rush[leader];
    else if (state.rush[id] > 0 && --state.rush[id] <= 0) agent.target = 0;
    if (state.rush[id] > 0) agent.hunt();
    else if (agent.target !== 0) flank(agent, ids, count, leader === id, params, state);
    agent.separate(0.25);
  },
});

/** Prey in plain sight across forbidden terrain would be stalked for ever. */
function isSafeFrom(hunter: Agent, prey: number): boolean {
  const { x, y } = hunter.other(prey);
  return !hunter.canReach(x, y) && hunter.canSee(x, y);
}

function flank(
  agent: Agent,
  mates: Int32Array,
  count: number,
  leads: boolean,
  { patience }: { patience: number },
  state: BehaviourState<'stalked' | 'rush'>,
): void {
  const { id, target } = agent;
  const chaseSpeed = agent.species.chaseSpeed * agent.pace;
  const { vx, vy, sight } = agent.other(target);
  const ring = RING * sight || agent.radius || 1;
  const { x, y, z, distance } = agent.offsetToAgent(target);
  // Bearings are unit vectors from the prey.
  const ownX = -x / (distance || 1);
  const ownY = -y / (distance || 1);
  let sumX = ownX;
  let sumY = ownY;
  let members = 1;
  let inPlace = distance < 1.5 * ring ? 1 : 0;
  let spread = 0;
  for (let i = 0; i < count; i++) {
    const mate = agent.other(mates[i]);
    if (mate.target !== target) continue;
    const way = mate.offsetToAgent(target);
    const bearingX = -way.x / (way.distance || 1);
    const bearingY = -way.y / (way.distance || 1);
    sumX += bearingX;
    sumY += bearingY;
    members++;
    if (way.distance < 1.5 * ring) inPlace++;
    // Each member drives the others round the ring, the harder the closer their bearings.
    const sine = bearingX * ownY - bearingY * ownX;
    spread +=
      (sine || (agent.serial < mate.serial ? 0.01 : -0.01)) / (1.01 - bearingX * ownX - bearingY * ownY);
  }

  const surrounded = inPlace === members && Math.sqrt(sumX * sumX + sumY * sumY) < SURROUNDED * members;
  const { tickRate } = agent.sim;
  if (leads && (surrounded || ++state.stalked[id] > (members === 1 ? GATHER_SECONDS : patience) * tickRate))
    state.rush[id] = RUSH_SECONDS * tickRate;

  const outwards = Math.max(Math.min((3 * (ring - distance)) / ring, 1), -1) * chaseSpeed;
  const around = Math.max(Math.min(spread, 1), -1) * chaseSpeed * Math.min(ring / (distance || 1), 1);
  const wishX = vx + ownX * outwards - ownY * around;
  const wishY = vy + ownY * outwards + ownX * around;
  const wanted = Math.min(Math.sqrt(wishX * wishX + wishY * wishY), chaseSpeed) / (agent.pace || 1);
  agent.setTopSpeed(Math.max(wanted, agent.species.minSpeed));
  agent.steer(wishX, wishY, z, 3);
}
