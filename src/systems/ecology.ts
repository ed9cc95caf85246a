import type { Agent } from '../api/agent.js';
import type { Species } from '../api/scenario.js';
import { COURTING, LIVING } from '../components/agent-data.js';
import { inherit } from '../evolution/heredity.js';
import { mouthful, upkeep } from '../evolution/upkeep.js';
import { scramble } from '../math/random.js';
import { removeAgent, spawnAgent } from '../agents/lifecycle.js';
import { toTicks } from '../terrarium/state.js';
import type { SpeciesState, State } from '../terrarium/state.js';

/** Lives differ from the mean by up to this share. */
const LIFESPAN_SPREAD = 0.25;

/** Grazing, starvation, age, births and rot, each only where a species asks for it. */
export function ecology(state: State): void {
  for (const species of state.species) {
    const { grazes, energy, lifespan, breeds } = species.settings;
    if (grazes) graze(state, species, grazes);
    if (energy || lifespan > 0) wear(state, species);
    if (breeds) breed(state, species, breeds);
    if (species.intents & COURTING) endCourtships(state, species);
  }
  if (state.corpses.length > 0) rot(state);
}

function graze(state: State, species: SpeciesState, grazes: NonNullable<Species['grazes']>): void {
  const { cursor, tick } = state;
  const { roster, serial, position, energy, puppet } = state.data;
  const layer = state.layers.find(({ name }) => name === grazes.layer);
  const most = species.settings.energy?.max ?? 0;
  const interval = toTicks(state, grazes.interval);
  cursor.use(species);
  for (let i = species.bins.start, end = i + species.bins.count; layer && i < end; i++) {
    const id = roster[i];
    cursor.id = id;
    if ((tick + serial[id]) % interval !== 0 || puppet[id] || !cursor.hungry) continue;
    if (!layer.grazeAt(position.x[id], position.y[id])) continue;
    energy[id] = Math.min(energy[id] + grazes.energy * mouthful(state, species, id), most);
  }
}

function wear(state: State, species: SpeciesState): void {
  const { roster, energy, bornAt, serial, puppet, status } = state.data;
  const { settings } = species;
  const drain = (settings.energy?.drain ?? 0) / state.tickRate;
  const lifespan = settings.lifespan * state.tickRate;
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    if (puppet[id] || status[id] !== LIVING) continue;
    energy[id] -= settings.evolves ? drain * upkeep(state, species, id) : drain;
    const luck = 1 + (LIFESPAN_SPREAD * scramble(serial[id])) / 0x80000000;
    if (settings.energy && energy[id] <= 0) removeAgent(state, id, 'starved');
    else if (lifespan > 0 && state.tick - bornAt[id] > lifespan * luck) removeAgent(state, id, 'aged');
  }
}

function breed(state: State, species: SpeciesState, breeds: NonNullable<Species['breeds']>): void {
  const { cursor, tick, tickRate } = state;
  const { roster, energy, bornAt, intent, puppet, status, speciesIndex } = state.data;
  const { energy: usesEnergy, radius } = species.settings;
  const fertileAt = state.columns.obtain('fertileAt', Int32Array);
  const random = state.streams.get('ecology');
  const rest = (share: number): number => tick + 1 + Math.floor(share * breeds.interval * tickRate);
  cursor.use(species);

  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    if (
      fertileAt[id] > tick ||
      tick - bornAt[id] < breeds.maturity * tickRate ||
      puppet[id] ||
      status[id] !== LIVING
    )
      continue;
    // A new adult waits a random part of the interval, so that a generation does not give birth all at once.
    if (fertileAt[id] === 0) {
      fertileAt[id] = rest(random());
      continue;
    }
    cursor.id = id;
    if (usesEnergy && energy[id] < breeds.above) continue;
    if (breeds.courtship && !(intent[id] & COURTING)) continue;

    fertileAt[id] = rest(0.5 + random());
    // A crowded parent loses its turn. If it could wait for a moment alone, crowding would hardly slow births.
    if (breeds.crowdLimit > 0 && cursor.neighbours > breeds.crowdLimit) continue;
    if (breeds.preyEach > 0 && preyForEach(cursor, breeds.territory) < breeds.preyEach) continue;
    const courted =
      intent[id] & COURTING && cursor.target !== 0 && speciesIndex[cursor.target] === species.index;
    const mate = courted ? cursor.target : id;
    for (let young = 0; young < breeds.litter && (!usesEnergy || energy[id] > breeds.cost); young++) {
      const x = cursor.x + (random() * 2 - 1) * radius;
      const y = cursor.y + (random() * 2 - 1) * radius;
      const place = cursor.canReach(x, y) ? { x, y } : { x: cursor.x, y: cursor.y };
      const child = spawnAgent(state, species, { ...place, z: cursor.z, vx: cursor.vx, vy: cursor.vy }, id);
      if (child !== 0) inherit(state, child, id, mate);
      if (child === 0 || !usesEnergy) continue;
      if (breeds.cost > 0) energy[child] = breeds.cost;
      energy[id] -= breeds.cost;
    }
  }
}

/** The prey around a hunter, shared between it and the rest of its kind there. */
function preyForEach(hunter: Agent, territory: number): number {
  let prey = 0;
  for (const species of hunter.species.hunts) prey += hunter.near(species, territory).count;
  return prey / (1 + hunter.near(undefined, territory).count);
}

function endCourtships({ data: { roster, intent } }: State, species: SpeciesState): void {
  species.intents &= ~COURTING;
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) intent[roster[i]] &= ~COURTING;
}

/** A corpse whose time is up seeds cells of the background around it. */
function rot(state: State): void {
  const { corpses } = state;
  const ground = state.layers.find(({ name }) => name === 'life');
  const random = state.streams.get('ecology');
  let kept = 0;
  for (const corpse of corpses) {
    if (corpse.until > state.tick) {
      corpses[kept++] = corpse;
      continue;
    }
    const seeds =
      state.species.find(({ settings }) => settings.name === corpse.species)?.settings.corpseSeeds ?? 0;
    for (let seed = 0; ground && seed < seeds; seed++) {
      // Dense enough for the cells to be each other's neighbours.
      const side = ground.cellSize * Math.sqrt(2 * seeds - 1);
      ground.setAt(corpse.x + (random() - 0.5) * side, corpse.y + (random() - 0.5) * side, 1);
    }
  }
  corpses.length = kept;
}
