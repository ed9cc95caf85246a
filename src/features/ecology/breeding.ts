import type { Agent } from '../../api/agent.js';
import type { FeatureContext } from '../../api/feature.js';
import type { Species } from '../../api/scenario.js';

type Breeds = NonNullable<Species['breeds']>;

/** Gives each adult whose time has come its turn to breed. */
export function breed(feature: FeatureContext, species: Species, breeds: Breeds): void {
  const { sim } = feature;
  const { tick, tickRate, components } = sim;
  const { bornAt, puppet } = components.Identity;
  const energy = components.Energy.value;
  /** The tick of its next turn, or 0 until it is an adult. */
  const fertileAt = feature.column('fertileAt', Int32Array);
  const adultAge = breeds.maturity * tickRate;
  const leastEnergy = species.energy ? breeds.above : -Infinity;
  const ids = sim.ids(species.name);
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i];
    const due = fertileAt[id];
    // All in one branch, which is seldom taken. A branch for each could not be predicted.
    const isReady =
      +(due <= tick) & +(tick - bornAt[id] >= adultAge) & (+(due === 0) | +(energy[id] >= leastEnergy));
    if (!isReady || puppet[id] || !sim.has(id) || sim.isAsleep(id)) continue;
    const adult = feature.agent(id);
    if (due !== 0 && breeds.courtship && !adult.courting) continue;
    // A new adult waits a random part of the interval, so that a generation does not give birth all at once.
    const share = (due === 0 ? 0 : 0.5) + feature.random();
    fertileAt[id] = tick + 1 + Math.floor(share * breeds.interval * tickRate);
    // A crowded parent loses its turn. If it could wait for a moment alone, crowding would hardly slow births.
    if (due !== 0 && hasRoom(adult, breeds)) bearLitter(feature, adult, breeds);
  }
}

function hasRoom(parent: Agent, { crowdLimit, preyEach, territory }: Breeds): boolean {
  if (crowdLimit > 0 && parent.neighbours > crowdLimit) return false;
  if (preyEach === 0) return true;
  // The prey around a hunter are shared between it and the rest of its kind there.
  let prey = 0;
  for (const species of parent.species.hunts) prey += parent.near(species, territory).count;
  return prey / (1 + parent.near(undefined, territory).count) >= preyEach;
}

function bearLitter(
  { sim, random, giveBirth }: FeatureContext,
  parent: Agent,
  { litter, cost }: Breeds,
): void {
  const energy = sim.components.Energy.value;
  const { id, courting, species, target, z, vx, vy } = parent;
  const mate = courting && target !== 0 && parent.other(target).species === species ? target : id;
  for (let young = 0; young < litter && (!species.energy || energy[id] > cost); young++) {
    // A game's `onBirth` may have ended either.
    if (!sim.has(id) || !sim.has(mate)) return;
    const x = parent.x + (random() * 2 - 1) * species.radius;
    const y = parent.y + (random() * 2 - 1) * species.radius;
    const place = parent.canReach(x, y) ? { x, y } : { x: parent.x, y: parent.y };
    const child = giveBirth(id, { ...place, z, vx, vy }, mate);
    if (child === 0 || !species.energy) continue;
    if (cost > 0) energy[child] = cost;
    energy[id] -= cost;
  }
}
