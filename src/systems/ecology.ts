import type { Agent } from '../api/agent.js';
import type { Species } from '../api/scenario.js';
import { COURTING, LIVING } from '../components/agent-data.js';
import { inherit } from '../features/evolution/heredity.js';
import { mouthful, upkeep } from '../features/evolution/upkeep.js';
import { scramble } from '../math/random.js';
import type { MotionState } from '../motion/state.js';
import { removeAgent, spawnAgent } from '../world/agents/lifecycle.js';
import type { SpeciesState } from '../world/species.js';
import { toTicks, type World } from '../world/world.js';

type Breeds = NonNullable<Species['breeds']>;

/** Lives differ from the mean by up to this share. */
const LIFESPAN_SPREAD = 0.25;

/** Grazing, starvation, age, births and rot, each only where a species asks for it. */
export function ecology(motion: MotionState): void {
  const { world } = motion;
  for (const species of world.species) {
    const { grazes, energy, lifespan, breeds } = species.settings;
    if (grazes) graze(motion, species, grazes);
    if (energy || lifespan > 0) wear(world, species);
    if (breeds) breed(motion, species, breeds);
    if (species.intents & COURTING) endCourtships(world, species);
  }
  if (world.corpses.length > 0) rot(world);
}

function graze(motion: MotionState, species: SpeciesState, grazes: NonNullable<Species['grazes']>): void {
  const { world, cursor } = motion;
  const { tick } = world;
  const { roster, serial, position, energy, puppet } = world.data;
  const layer = world.layers.find(({ name }) => name === grazes.layer);
  const most = species.settings.energy?.max ?? 0;
  const interval = toTicks(world, grazes.interval);
  cursor.use(species);
  for (let i = species.bins.start, end = i + species.bins.count; layer && i < end; i++) {
    const id = roster[i];
    if ((tick + serial[id]) % interval !== 0 || puppet[id]) continue;
    cursor.id = id;
    if (!cursor.hungry || !layer.grazeAt(position.x[id], position.y[id])) continue;
    energy[id] = Math.min(energy[id] + grazes.energy * mouthful(world, species, id), most);
  }
}

function wear(world: World, species: SpeciesState): void {
  const { roster, energy, bornAt, serial, puppet, status } = world.data;
  const { tick, tickRate } = world;
  const { energy: usesEnergy, evolves } = species.settings;
  const drain = (usesEnergy?.drain ?? 0) / tickRate;
  const lifespan = species.settings.lifespan * tickRate || Infinity;
  const shortestLife = lifespan * (1 - LIFESPAN_SPREAD);
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    if (puppet[id] || status[id] !== LIVING) continue;
    const left = Math.fround(energy[id] - (evolves ? drain * upkeep(world, species, id) : drain));
    energy[id] = left;
    const age = tick - bornAt[id];
    if (left <= 0 && usesEnergy) removeAgent(world, id, 'starved');
    else if (age > shortestLife && age > lifespan * luckOf(serial[id])) removeAgent(world, id, 'aged');
  }
}

/** An agent's life as a multiple of the mean. */
function luckOf(serial: number): number {
  return 1 + (LIFESPAN_SPREAD * scramble(serial)) / 0x80000000;
}

function breed(motion: MotionState, species: SpeciesState, breeds: Breeds): void {
  const { world } = motion;
  const { tick, tickRate } = world;
  const { roster, energy, bornAt } = world.data;
  const fertileAt = world.columns.obtain('fertileAt', Int32Array);
  const adultAge = breeds.maturity * tickRate;
  const leastEnergy = species.settings.energy ? breeds.above : -Infinity;
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    const due = fertileAt[id];
    // All in one branch, which is seldom taken. A branch for each could not be predicted.
    if (+(due <= tick) & +(tick - bornAt[id] >= adultAge) & (+(due === 0) | +(energy[id] >= leastEnergy)))
      takeTurn(motion, species, breeds, id);
  }
}

/** An adult's turn to breed. */
function takeTurn(motion: MotionState, species: SpeciesState, breeds: Breeds, id: number): void {
  const { world, cursor } = motion;
  const { tick, tickRate } = world;
  const { intent, puppet, status } = world.data;
  if (puppet[id] || status[id] !== LIVING) return;
  const fertileAt = world.columns.obtain('fertileAt', Int32Array);
  const isNewAdult = fertileAt[id] === 0;
  if (!isNewAdult && breeds.courtship && !(intent[id] & COURTING)) return;
  // A new adult waits a random part of the interval, so that a generation does not give birth all at once.
  const share = (isNewAdult ? 0 : 0.5) + world.streams.get('ecology')();
  fertileAt[id] = tick + 1 + Math.floor(share * breeds.interval * tickRate);
  if (isNewAdult) return;

  cursor.use(species);
  cursor.id = id;
  // A crowded parent loses its turn. If it could wait for a moment alone, crowding would hardly slow births.
  if (breeds.crowdLimit > 0 && cursor.neighbours > breeds.crowdLimit) return;
  if (breeds.preyEach > 0 && preyForEach(cursor, breeds.territory) < breeds.preyEach) return;
  giveBirth(motion, species, breeds);
}

/** To a litter of the cursor's agent. */
function giveBirth(motion: MotionState, species: SpeciesState, { litter, cost }: Breeds): void {
  const { world, cursor } = motion;
  const { id, target } = cursor;
  const { energy, intent, speciesIndex } = world.data;
  const { energy: usesEnergy, radius } = species.settings;
  const random = world.streams.get('ecology');
  const mate = intent[id] & COURTING && target !== 0 && speciesIndex[target] === species.index ? target : id;
  for (let young = 0; young < litter && (!usesEnergy || energy[id] > cost); young++) {
    const x = cursor.x + (random() * 2 - 1) * radius;
    const y = cursor.y + (random() * 2 - 1) * radius;
    const reachable = cursor.canReach(x, y);
    const { z, vx, vy } = cursor;
    const child = spawnAgent(
      world,
      species,
      { x: reachable ? x : cursor.x, y: reachable ? y : cursor.y, z, vx, vy },
      id,
    );
    if (child !== 0) inherit(world, child, id, mate);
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

function endCourtships({ data: { roster, intent } }: World, species: SpeciesState): void {
  species.intents &= ~COURTING;
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) intent[roster[i]] &= ~COURTING;
}

/** A corpse whose time is up seeds cells of the background around it. */
function rot(world: World): void {
  const { corpses } = world;
  const ground = world.layers.find(({ name }) => name === 'life');
  const random = world.streams.get('ecology');
  let kept = 0;
  for (const corpse of corpses) {
    if (corpse.until > world.tick) {
      corpses[kept++] = corpse;
      continue;
    }
    const seeds =
      world.species.find(({ settings }) => settings.name === corpse.species)?.settings.corpseSeeds ?? 0;
    for (let seed = 0; ground && seed < seeds; seed++) {
      // Dense enough for the cells to be each other's neighbours.
      const side = ground.cellSize * Math.sqrt(2 * seeds - 1);
      ground.setAt(corpse.x + (random() - 0.5) * side, corpse.y + (random() - 0.5) * side, 1);
    }
  }
  corpses.length = kept;
}
