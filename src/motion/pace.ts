import { traitOf } from '../world/agents/traits.js';
import type { SpeciesState } from '../world/species.js';
import { BATCH, type World } from '../world/world.js';

/** An agent's `speed` trait times the speed of the terrain that it began the tick on. */
export function paceOf({ paces }: SpeciesState, id: number): number {
  return paces ? paces[id] : 1;
}

/** As `paceOf`, but as things stand now, so it holds between ticks too. */
export function presentPace(world: World, { ground }: SpeciesState, id: number): number {
  const trait = traitOf(world, id, 'speed');
  if (ground.even) return trait;
  ground.probe.x = world.data.position.x[id];
  ground.probe.y = world.data.position.y[id];
  ground.measureSpeed();
  return trait * (ground.probe.speed || 1);
}

/** Works out, for each tick, the multiple of its species' speeds that each agent moves at. */
export class Paces {
  /** By id. Absent until terrain changes someone's speed. */
  private measured?: Float32Array;
  private current = false;

  constructor(private readonly world: World) {}

  /** The pace that an agent steers by, in a system or between ticks. */
  of(species: SpeciesState, id: number): number {
    return this.current ? paceOf(species, id) : presentPace(this.world, species, id);
  }

  update(): void {
    const { optional, population, species: all } = this.world;
    // One that is born in mid-tick must not get the pace of its id's last owner.
    this.measured?.fill(1, 0, population.idEnd);
    const traits = optional.Traits.count > 0 ? optional.Traits.arrays.speed : undefined;
    for (const species of all) species.paces = species.ground.even ? traits : this.measure(species, traits);
    this.current = true;
  }

  /** A tick's paces end with its systems, since no save holds them. */
  expire(): void {
    this.current = false;
  }

  private measure({ ground, bins }: SpeciesState, traits: Float32Array | undefined): Float32Array {
    const { columns, data, batch: terrains } = this.world;
    const { roster, position } = data;
    const { speeds, map } = ground;
    const paces = (this.measured ??= new Float32Array(columns.idLimit).fill(1));
    for (let from = bins.start, end = from + bins.count; from < end; from += BATCH) {
      const count = Math.min(BATCH, end - from);
      map.listTerrains(position, roster, from, count, terrains);
      for (let i = 0; i < count; i++) {
        const id = roster[from + i];
        paces[id] = (traits ? traits[id] : 1) * (speeds[terrains[i]] || 1);
      }
    }
    return paces;
  }
}
