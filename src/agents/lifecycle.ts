import type { RemovalCause } from '../api/events.js';
import type { Point, Shape } from '../api/geometry.js';
import type { Motion, SpawnOptions } from '../api/terrarium.js';
import { ENTERING } from '../components/agent-data.js';
import { clamp, length } from '../math/numbers.js';
import type { Random } from '../math/random.js';
import { cos, sin, TAU } from '../math/trigonometry.js';
import { confine } from '../space/bounds.js';
import { ownLookOf } from './looks.js';
import { scatter } from '../space/scatter.js';
import { traitOf, writeTraits } from './traits.js';
import { toTicks } from '../terrarium/state.js';
import type { SpeciesState, State } from '../terrarium/state.js';

/** Brings an agent to life. Returns 0, having changed nothing but the `spawning` stream, if there is no room. */
export function spawnAgent(state: State, species: SpeciesState, options: SpawnOptions, parent = 0): number {
  const { data, population, board, events } = state;
  const { settings } = species;
  if (population.living >= state.capacity) return 0;
  const random = state.streams.get('spawning');
  const onBoard = species.cellular && !options.puppet ? board : undefined;
  const wished = choosePlace(state, species, options, random);
  const cell = onBoard ? onBoard.vacancyNear(wished, species.ground, parent !== 0) : 0;
  const place = onBoard || options.puppet ? wished : species.ground.freePointNear(wished.x, wished.y);
  if (cell < 0 || !place) return 0;

  const id = population.takeId();
  population.add(id, species);
  data.puppet[id] = options.puppet ? 1 : 0;
  data.mover[id] = options.puppet ? 0 : species.index + 1;
  species.puppets ||= options.puppet === true;
  const floor = settings.heights[0];
  const ceiling = settings.heights[1];
  setPosition(
    state,
    id,
    place.x,
    place.y,
    options.z ?? (species.cellular || options.puppet ? floor : floor + random() * (ceiling - floor)),
  );
  onBoard?.put(id, cell);
  if (onBoard) onBoard.cells.phase[id] = random() * 0x100000000;

  const angle = random() * TAU;
  data.heading.x[id] = cos(angle);
  data.heading.y[id] = sin(angle);
  const given = (options.vx ?? options.vy ?? options.vz) !== undefined || options.puppet;
  setVelocity(
    state,
    id,
    given ? options : { vx: data.heading.x[id] * settings.speed, vy: data.heading.y[id] * settings.speed },
  );

  if (options.traits) writeTraits(state, id, options.traits);
  data.intent[id] = ENTERING;
  data.nextRollAt[id] = state.tick + 1 + Math.floor(random() * toTicks(state, settings.decisionInterval));
  // Those that are not born arrive as adults of mixed ages, so that they do not all breed and die together.
  const adult = Math.min(settings.breeds?.maturity ?? 0, settings.lifespan * 0.6 || Infinity);
  const age = parent ? 0 : adult + random() * Math.max(settings.lifespan * 0.6 - adult, 0);
  data.bornAt[id] = state.tick - Math.round(age * state.tickRate);
  if (settings.energy)
    data.energy[id] = Math.min(settings.energy.start * (0.75 + random() / 2), settings.energy.max);

  if (events.wanted('spawned')) {
    events.post('spawned', {
      id,
      species: settings.name,
      x: data.position.x[id],
      y: data.position.y[id],
      parent,
    });
  }
  population.arrive(id);
  return id;
}

function choosePlace(state: State, species: SpeciesState, given: SpawnOptions, random: Random): Point {
  const { lattice, board, shape } = state;
  if (given.x !== undefined && given.y !== undefined)
    return { x: confine(given.x, shape.width, shape.wrap), y: confine(given.y, shape.height, shape.wrap) };
  const { ground, cellular, settings } = species;
  const isVacant = (place: Point): boolean => {
    if (!cellular || !board) return !ground.covers(place.x, place.y);
    const { column, row } = lattice.cellAt(place);
    return board.isVacant(column, row, ground);
  };
  // The schema has turned any shape into a plain one.
  const area = (given.area as Shape | undefined) ?? settings.areaShape;
  return scatter({ ground, lattice, area, random, isVacant }, given);
}

/** Puts an agent somewhere inside the world and its band of heights, with no glide from where it was. */
export function setPosition(state: State, id: number, x: number, y: number, z: number): void {
  const { data, shape } = state;
  const { cellular, limits } = state.species[data.speciesIndex[id]];
  const { floor } = limits;
  const ceiling = cellular ? floor : limits.ceiling;
  data.previous.x[id] = data.position.x[id] = confine(x, shape.width, shape.wrap);
  data.previous.y[id] = data.position.y[id] = confine(y, shape.height, shape.wrap);
  data.previous.z[id] = data.position.z[id] = data.puppet[id]
    ? clamp(z, 0, shape.depth)
    : clamp(z, floor, ceiling);
}

/** Sets the parts of the velocity that are given, and faces that way. A cellular mover only faces that way. */
export function setVelocity(state: State, id: number, motion: Motion): void {
  const { velocity, heading, speciesIndex, puppet } = state.data;
  const { vx = velocity.x[id], vy = velocity.y[id] } = motion;
  const onBoard = state.species[speciesIndex[id]].cellular && !puppet[id];
  const vz = state.shape.depth > 0 && !onBoard ? (motion.vz ?? velocity.z[id]) : 0;
  if (!onBoard) {
    velocity.x[id] = vx;
    velocity.y[id] = vy;
    velocity.z[id] = vz;
  }
  const speed = length(vx, vy, vz);
  if (!(speed > 0)) return;
  heading.x[id] = vx / speed;
  heading.y[id] = vy / speed;
  heading.z[id] = vz / speed;
}

/** Ends an agent's life. `keepEntity` is for an entity that bitECS is already removing. */
export function removeAgent(state: State, id: number, cause: RemovalCause, keepEntity = false): void {
  const { data, events } = state;
  const species = state.species[data.speciesIndex[id]];
  const { name, corpse } = species.settings;
  const { x, y } = data.position;
  if (species.cellular && !data.puppet[id]) state.board?.toggle(id);
  // One that is killed has been given its corpse already.
  if (cause !== 'removed' && cause !== 'killed') leaveCorpse(state, id, corpse);
  if (events.wanted('removed')) events.post('removed', { id, species: name, x: x[id], y: y[id], cause });
  state.population.remove(id, keepEntity);
}

export function leaveCorpse(state: State, id: number, seconds: number): void {
  const { position, heading, speciesIndex } = state.data;
  const { name, corpseSeeds } = state.species[speciesIndex[id]].settings;
  if ((seconds === 0 && corpseSeeds === 0) || state.corpses.length >= state.capacity) return;
  const size = traitOf(state, id, 'size');
  const look = ownLookOf(state, id);
  state.corpses.push({
    species: name,
    x: position.x[id],
    y: position.y[id],
    z: position.z[id],
    headingX: heading.x[id],
    headingY: heading.y[id],
    until: state.tick + Math.round(seconds * state.tickRate),
    ...(size !== 1 && { size }),
    since: state.tick,
    ...(look && { look }),
  });
}

/** Puts an agent in one of its species' behaviours, with no target. */
export function switchBehaviour(state: State, id: number, to: number): void {
  const { data, events } = state;
  const from = data.behaviour[id];
  if (from === to) return;
  data.behaviour[id] = to;
  data.target[id] = data.targetSerial[id] = 0;
  data.intent[id] = ENTERING;
  if (events.wanted('behaviourChanged')) {
    const { name: species, behaviours } = state.species[data.speciesIndex[id]].settings;
    events.post('behaviourChanged', { id, species, from: behaviours[from], to: behaviours[to] });
  }
}
