import type { Species, SpeciesNames } from '../../api/scenario.js';
import type { Terrarium } from '../../api/terrarium.js';
import type { Point } from '../../math/geometry.js';
import { isControlled } from '../base/core-internals.js';

/** The weight of the latest tick in a system's time. Browsers blur their clocks, so one reading says little. */
const SMOOTHING = 0.05;

/** Reads what can only be seen in the middle of a tick, without changing it. */
export class TickSampler {
  readonly milliseconds = new Map<string, number>();
  /** The steering force that each marked agent last moved by. */
  readonly forces = new Map<number, Point>();

  constructor(
    private readonly sim: Terrarium,
    private readonly choice: { species?: SpeciesNames; limit: number },
  ) {
    let start = 0;
    sim.watchSystems((name, moment) => {
      if (moment === 'before') {
        if (name === 'moving') this.readForces();
        start = performance.now();
        return;
      }
      const time = performance.now() - start;
      const mean = this.milliseconds.get(name) ?? time;
      this.milliseconds.set(name, mean + (time - mean) * SMOOTHING);
    });
  }

  species(): Species[] {
    return this.sim.species.filter(({ name }) => [this.choice.species ?? name].flat().includes(name));
  }

  /** Of each species, those with orders and then the oldest. */
  marked(): number[] {
    const { limit } = this.choice;
    return this.species().flatMap(({ name }) => {
      const ids = this.sim.ids(name);
      const sent = ids.filter((id) => isControlled(this.sim, id)).subarray(0, limit);
      return [...new Set([...sent, ...ids.subarray(0, limit)])].slice(0, limit);
    });
  }

  stop(): void {
    this.sim.watchSystems(null);
  }

  private readForces(): void {
    this.forces.clear();
    for (const id of this.marked()) {
      const { forceX, forceY } = this.sim.agent(id);
      this.forces.set(id, { x: forceX, y: forceY });
    }
  }
}
