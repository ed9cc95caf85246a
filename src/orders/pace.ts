import { traitOf } from '../agents/traits.js';
import { BATCH } from '../terrarium/state.js';
import type { SpeciesState, State } from '../terrarium/state.js';

/** Works out, for this tick, the multiple of its species' speeds that each agent moves at. */
export function updatePaces(state: State): void {
  const { Traits } = state.optional;
  // One that is born in mid-tick must not get the pace of its id's last owner.
  state.orders.paces?.fill(1, 0, state.population.idEnd);
  for (const species of state.species) {
    if (!species.ground.even) species.paces = measurePaces(state, species);
    else species.paces = Traits.count > 0 ? Traits.arrays.speed : undefined;
  }
}

/** An agent's `speed` trait times the speed of the terrain that it began the tick on. */
export function paceOf({ paces }: SpeciesState, id: number): number {
  return paces ? paces[id] : 1;
}

/** As `paceOf`, but as things stand now, so it holds between ticks too. */
export function presentPace(state: State, { ground }: SpeciesState, id: number): number {
  const trait = traitOf(state, id, 'speed');
  if (ground.even) return trait;
  ground.probe.x = state.data.position.x[id];
  ground.probe.y = state.data.position.y[id];
  ground.measureSpeed();
  return trait * (ground.probe.speed || 1);
}

function measurePaces(state: State, species: SpeciesState): Float32Array {
  const { columns, orders } = state;
  const { roster, position } = state.data;
  const { Traits } = state.optional;
  const paces = (orders.paces ??= new Float32Array(columns.idLimit).fill(1));
  const traits = Traits.count > 0 ? Traits.arrays.speed : undefined;
  const { speeds, map } = species.ground;
  const terrains = state.batch.ids;
  for (let from = species.bins.start, end = from + species.bins.count; from < end; from += BATCH) {
    const count = Math.min(BATCH, end - from);
    map.listTerrains(position, roster, from, count, terrains);
    for (let i = 0; i < count; i++) {
      const id = roster[from + i];
      paces[id] = (traits ? traits[id] : 1) * (speeds[terrains[i]] || 1);
    }
  }
  return paces;
}
