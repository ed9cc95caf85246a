import type { RemovalCause } from '../../api/events.js';
import type { Motion, SpawnOptions } from '../../api/terrarium.js';
import { ENTERING } from '../../components/agent-data.js';
import type { Point, Shape } from '../../math/geometry.js';
import { clamp, length } from '../../math/numbers.js';
import type { Random } from '../../math/random.js';
import { cos, sin, TAU } from '../../math/trigonometry.js';
import { confine } from '../../space/bounds.js';
import { scatter } from '../../space/scatter.js';
import type { SpeciesState } from '../species.js';
import { toTicks, type World } from '../world.js';
import { ownLookOf } from './looks.js';
import { traitOf, writeTraits } from './traits.js';

/** Brings an agent to life. Returns 0, having changed nothing but the `spawning` stream, if there is no room. */
export function spawnAgent(world: World, species: SpeciesState, options: SpawnOptions, parent = 0): number {
  const { data, population, board, events } = world;
  const { settings } = species;
  if (population.living >= world.shape.capacity) return 0;
  const random = world.streams.get('spawning');
  const onBoard = species.cellular && !options.puppet ? board : undefined;
  const wished = choosePlace(world, species, options, random);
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
    world,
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
    world,
    id,
    given ? options : { vx: data.heading.x[id] * settings.speed, vy: data.heading.y[id] * settings.speed },
  );
  if (!given && options.heading) setVelocity(world, id, { heading: options.heading });

  if (options.traits) writeTraits(world, id, options.traits);
  data.intent[id] = ENTERING;
  data.nextRollAt[id] = world.tick + 1 + Math.floor(random() * toTicks(world, settings.decisionInterval));
  // Those that are not born arrive as adults of mixed ages, so that they do not all breed and die together.
  const adult = Math.min(settings.breeds?.maturity ?? 0, settings.lifespan * 0.6 || Infinity);
  const age = parent ? 0 : adult + random() * Math.max(settings.lifespan * 0.6 - adult, 0);
  data.bornAt[id] = world.tick - Math.round(age * world.tickRate);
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
  if (parent !== 0) {
    const { Lineage } = world.optional;
    Lineage.arrays.generation[id] = 1 + generationOf(world, parent);
    Lineage.add(id);
  }
  population.arrive(id);
  population.onSettings?.(id);
  return id;
}

function choosePlace(world: World, species: SpeciesState, given: SpawnOptions, random: Random): Point {
  const { lattice, board, shape } = world;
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
export function setPosition(world: World, id: number, x: number, y: number, z: number): void {
  const { data, shape } = world;
  const { cellular, limits } = world.species[data.speciesIndex[id]];
  const { floor } = limits;
  const ceiling = cellular ? floor : limits.ceiling;
  data.previous.x[id] = data.position.x[id] = confine(x, shape.width, shape.wrap);
  data.previous.y[id] = data.position.y[id] = confine(y, shape.height, shape.wrap);
  data.previous.z[id] = data.position.z[id] = data.puppet[id]
    ? clamp(z, 0, shape.depth)
    : clamp(z, floor, ceiling);
}

/** Sets the parts of the velocity that are given, and faces that way. A cellular mover only faces that way. */
export function setVelocity(world: World, id: number, motion: Motion): void {
  const { velocity, heading, speciesIndex, puppet } = world.data;
  let { vx = velocity.x[id], vy = velocity.y[id] } = motion;
  if (motion.heading) {
    const size = length(motion.heading.x, motion.heading.y);
    const [x, y, speed] = [motion.heading.x / size, motion.heading.y / size, length(vx, vy)];
    [heading.x[id], heading.y[id], heading.z[id]] = [x, y, 0];
    // A heading follows the velocity, so that turns with it unless it is given too.
    if ((motion.vx ?? motion.vy) === undefined) [vx, vy] = [x * speed, y * speed];
  }
  const onBoard = world.species[speciesIndex[id]].cellular && !puppet[id];
  const vz = world.shape.depth > 0 && !onBoard ? (motion.vz ?? velocity.z[id]) : 0;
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
export function removeAgent(world: World, id: number, cause: RemovalCause, keepEntity = false): void {
  const { data, events } = world;
  const species = world.species[data.speciesIndex[id]];
  const { name, corpse } = species.settings;
  const { x, y } = data.position;
  if (species.cellular && !data.puppet[id]) world.board?.toggle(id);
  // One that is killed has been given its corpse already.
  if (cause !== 'removed' && cause !== 'killed') leaveCorpse(world, id, corpse);
  if (events.wanted('removed')) events.post('removed', { id, species: name, x: x[id], y: y[id], cause });
  world.population.remove(id, keepEntity);
}

export function leaveCorpse(world: World, id: number, seconds: number): void {
  const { position, heading, speciesIndex } = world.data;
  const { name, corpseSeeds } = world.species[speciesIndex[id]].settings;
  if ((seconds === 0 && corpseSeeds === 0) || world.corpses.length >= world.shape.capacity) return;
  const size = traitOf(world, id, 'size');
  const look = ownLookOf(world, id);
  world.corpses.push({
    species: name,
    x: position.x[id],
    y: position.y[id],
    z: position.z[id],
    headingX: heading.x[id],
    headingY: heading.y[id],
    until: world.tick + Math.round(seconds * world.tickRate),
    ...(size !== 1 && { size }),
    since: world.tick,
    ...(look && { look }),
  });
}

/** Puts an agent in one of its species' behaviours, with no target. */
export function switchBehaviour(world: World, id: number, to: number): void {
  const { data, events } = world;
  const from = data.behaviour[id];
  if (from === to) return;
  data.behaviour[id] = to;
  data.target[id] = data.targetSerial[id] = 0;
  data.intent[id] = ENTERING;
  if (events.wanted('behaviourChanged')) {
    const { name: species, behaviours } = world.species[data.speciesIndex[id]].settings;
    events.post('behaviourChanged', { id, species, from: behaviours[from], to: behaviours[to] });
  }
}

/** 0 for an agent that was not born, and otherwise one more than its parent's. */
export function generationOf({ optional: { Lineage } }: World, id: number): number {
  return Lineage.count > 0 ? Lineage.arrays.generation[id] : 0;
}
