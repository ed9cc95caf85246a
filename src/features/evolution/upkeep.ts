// What inherited traits cost and bring, so that each has a best value short of its bounds.
import type { SpeciesState } from '../../world/species.js';
import type { World } from '../../world/world.js';

/**
 * The share of a species' `drain` that each trait accounts for at a value of 1. It grows with the square of size and
 * sight, and with the cube of speed, as the power against drag does.
 */
const SHARES = { speed: 0.4, size: 0.5, sight: 0.1 };

/** The multiple of its species' `drain` that an agent spends. Only traits that the species `evolves` count. */
export function upkeep(
  { optional: { Traits } }: World,
  { settings: { evolves } }: SpeciesState,
  id: number,
): number {
  if (!evolves || Traits.count === 0) return 1;
  const { speed, size, sight } = Traits.arrays;
  return (
    1 +
    (evolves.speed ? SHARES.speed * (speed[id] * speed[id] * speed[id] - 1) : 0) +
    (evolves.size ? SHARES.size * (size[id] * size[id] - 1) : 0) +
    (evolves.sight ? SHARES.sight * (sight[id] * sight[id] - 1) : 0)
  );
}

/** The multiple of a bite's or a meal's energy that an agent gains: its size, where that evolves. */
export function mouthful(
  { optional: { Traits } }: World,
  { settings: { evolves } }: SpeciesState,
  id: number,
): number {
  return evolves?.size && Traits.count > 0 ? Traits.arrays.size[id] : 1;
}
