import type { FeatureContext } from '../../api/feature.js';
import type { Species } from '../../api/scenario.js';
import type { Components } from '../../components/components.js';
import { scramble } from '../../math/random.js';

/** Lives differ from the mean by up to this share. */
const LIFESPAN_SPREAD = 0.25;

/**
 * The share of a species' `drain` that each trait accounts for at a value of 1. It grows with the square of size and
 * sight, and with the cube of speed, as the power against drag does. So each has a best value short of its bounds.
 */
const SHARES = { speed: 0.4, size: 0.5, sight: 0.1 };

/** Spends each agent's energy, and ends the lives of the starved and the aged. */
export function wear({ sim, kill }: FeatureContext, species: Species): void {
  const { tick, tickRate, components } = sim;
  const { serial, puppet, bornAt } = components.Identity;
  const energy = components.Energy.value;
  const { energy: store, evolves } = species;
  const traits = evolves && components.Traits;
  const drain = (store?.drain ?? 0) / tickRate;
  const lifespan = species.lifespan * tickRate || Infinity;
  const shortestLife = lifespan * (1 - LIFESPAN_SPREAD);
  const ids = sim.ids(species.name);
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i];
    if (puppet[id] || sim.isAsleep(id)) continue;
    const left = Math.fround(energy[id] - (traits ? drain * upkeep(evolves, traits, id) : drain));
    energy[id] = left;
    const age = tick - bornAt[id];
    if (left <= 0 && store) kill(id, 'starved');
    else if (age > shortestLife && age > lifespan * luckOf(serial[id])) kill(id, 'aged');
  }
}

/** The multiple of its species' `drain` that an agent spends. Only traits that the species `evolves` count. */
function upkeep(
  evolves: NonNullable<Species['evolves']>,
  { speed, size, sight }: Components['Traits'],
  id: number,
): number {
  return (
    1 +
    (evolves.speed ? SHARES.speed * (speed[id] * speed[id] * speed[id] - 1) : 0) +
    (evolves.size ? SHARES.size * (size[id] * size[id] - 1) : 0) +
    (evolves.sight ? SHARES.sight * (sight[id] * sight[id] - 1) : 0)
  );
}

/** An agent's life as a multiple of the mean. */
function luckOf(serial: number): number {
  return 1 + (LIFESPAN_SPREAD * scramble(serial)) / 0x80000000;
}
