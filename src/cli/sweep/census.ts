import { TRAIT_NAMES, type Traits } from '../../api/agent.js';
import type { Terrarium } from '../../api/terrarium.js';

/** How one species fared. The traits are the means over those alive at the end, and absent if none is. */
export interface Population extends Partial<Traits> {
  final: number;
  least: number;
  mean: number;
  most: number;
  /** The tick from which there were none. Absent if some are alive, or none ever was. */
  extinctAt?: number;
}

export const POPULATION_COLUMNS = ['final', 'least', 'mean', 'most', 'extinctAt', ...TRAIT_NAMES] as const;

/** Traits are 32-bit floats, whose further digits are noise. */
const rounded = (value: number): number => Number(value.toPrecision(7));

/** The counts of one species, tick by tick. */
class Tally {
  least = Infinity;
  most = 0;
  sum = 0;
  ticks = 0;
  lastAliveAt = 0;

  add(count: number, tick: number): void {
    this.least = Math.min(this.least, count);
    this.most = Math.max(this.most, count);
    this.sum += count;
    this.ticks++;
    if (count > 0) this.lastAliveAt = tick;
  }
}

/** Plays a simulation on, and counts every species before the first tick and after each. */
export function takeCensus(sim: Terrarium, ticks: number): Record<string, Population> {
  const tallies = new Map<string, Tally>();
  for (let tick = 0; tick <= ticks; tick++) {
    if (tick > 0) sim.step();
    // A user's system may add a species on the way.
    for (const { name } of sim.species) {
      const tally = tallies.get(name) ?? new Tally();
      tallies.set(name, tally);
      tally.add(sim.count(name), sim.tick);
    }
  }
  return Object.fromEntries([...tallies].map(([name, tally]) => [name, summarise(sim, name, tally)]));
}

function summarise(
  sim: Terrarium,
  name: string,
  { least, most, sum, ticks, lastAliveAt }: Tally,
): Population {
  const final = sim.count(name);
  const population: Population = { final, least, mean: rounded(sum / ticks), most };
  if (final === 0) return most > 0 ? { ...population, extinctAt: lastAliveAt + 1 } : population;
  for (const trait of TRAIT_NAMES) {
    let total = 0;
    sim.each(name, (agent) => (total += agent.traits[trait]));
    population[trait] = rounded(total / final);
  }
  return population;
}
