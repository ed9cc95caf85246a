import type { Agent } from '../api/agent.js';
import type { Species } from '../api/scenario.js';
import { COURTING, LIVING } from '../components/agent-data.js';
import { inherit } from '../evolution/heredity.js';
import { mouthful, upkeep } from '../evolution/upkeep.js';
import { scramble } from '../math/random.js';
import { removeAgent, spawnAgent } from '../agents/lifecycle.js';
import { toTicks } from '../terrarium/state.js';
import type { SpeciesState, State } from '../terrarium/state.js';

type Breeds = NonNullable<Species['breeds']>;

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
    if ((tick + serial[id]) % interval !== 0 || puppet[id]) continue;
    cursor.id = id;
    if (!cursor.hungry || !layer.grazeAt(position.x[id], position.y[id])) continue;
    energy[id] = Math.min(energy[id] + grazes.energy * mouthful(state, species, id), most);
  }
}

function wear(state: State, species: SpeciesState): void {
  const { roster, energy, bornAt, serial, puppet, status } = state.data;
  const { tick, tickRate } = state;
  const { energy: usesEnergy, evolves } = species.settings;
  const drain = (usesEnergy?.drain ?? 0) / tickRate;
  const lifespan = species.settings.lifespan * tickRate || Infinity;
  const shortestLife = lifespan * (1 - LIFESPAN_SPREAD);
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    if (puppet[id] || status[id] !== LIVING) continue;
    const left = Math.fround(energy[id] - (evolves ? drain * upkeep(state, species, id) : drain));
    energy[id] = left;
    const age = tick - bornAt[id];
    if (left <= 0 && usesEnergy) removeAgent(state, id, 'starved');
    else if (age > shortestLife && age > lifespan * luckOf(serial[id])) removeAgent(state, id, 'aged');
  }
}

/** An agent's life as a multiple of the mean. */
function luckOf(serial: number): number {
  return 1 + (LIFESPAN_SPREAD * scramble(serial)) / 0x80000000;
}

function breed(state: State, species: SpeciesState, breeds: Breeds): void {
  const { tick, tickRate } = state;
  const { roster, energy, bornAt } = state.data;
  const fertileAt = state.columns.obtain('fertileAt', Int32Array);
  const adultAge = breeds.maturity * tickRate;
  const leastEnergy = species.settings.energy ? breeds.above : -Infinity;
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    const due = fertileAt[id];
    // All in one branch, which is seldom taken. A branch for each could not be predicted.
    if (+(due <= tick) & +(tick - bornAt[id] >= adultAge) & (+(due === 0) | +(energy[id] >= leastEnergy)))
      takeTurn(state, species, breeds, id);
  }
}

/** An adult's turn to breed. */
function takeTurn(state: State, species: SpeciesState, breeds: Breeds, id: number): void {
  const { cursor, tick, tickRate } = state;
  const { intent, puppet, status } = state.data;
  if (puppet[id] || status[id] !== LIVING) return;
  const fertileAt = state.columns.obtain('fertileAt', Int32Array);
  const isNewAdult = fertileAt[id] === 0;
  if (!isNewAdult && breeds.courtship && !(intent[id] & COURTING)) return;
  // A new adult waits a random part of the interval, so that a generation does not give birth all at once.
  const share = (isNewAdult ? 0 : 0.5) + state.streams.get('ecology')();
  fertileAt[id] = tick + 1 + Math.floor(share * breeds.interval * tickRate);
  if (isNewAdult) return;

  cursor.use(species);
  cursor.id = id;
  // A crowded parent loses its turn. If it could wait for a moment alone, crowding would hardly slow births.
  if (breeds.crowdLimit > 0 && cursor.neighbours > breeds.crowdLimit) return;
  if (breeds.preyEach > 0 && preyForEach(cursor, breeds.territory) < breeds.preyEach) return;
  giveBirth(state, species, breeds);
}

/** To a litter of the cursor's agent. */
function giveBirth(state: State, species: SpeciesState, { litter, cost }: Breeds): void {
  const { cursor } = state;
  const { id, target } = cursor;
  const { energy, intent, speciesIndex } = state.data;
  const { energy: usesEnergy, radius } = species.settings;
  const random = state.streams.get('ecology');
  const mate = intent[id] & COURTING && target !== 0 && speciesIndex[target] === species.index ? target : id;
  for (let young = 0; young < litter && (!usesEnergy || energy[id] > cost); young++) {
    const x = cursor.x + (random() * 2 - 1) * radius;
    const y = cursor.y + (random() * 2 - 1) * radius;
    const reachable = cursor.canReach(x, y);
    const { z, vx, vy } = cursor;
    const child = spawnAgent(
      state,
      species,
      { x: reachable ? x : cursor.x, y: reachable ? y : cursor.y, z, vx, vy },
      id,
    );
    if (child !== 0) inherit(state, child, id, mate);
    if (child === 0 || !usesEnergy) continue;
    if (cost > 0) energy[child] = cost;
    energy[id] -= cost;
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
