// The checked forms of what a user may do to agents. Each throws before it changes anything.
import type { Traits } from '../../api/agent.js';
import type { Scenario, SpeciesNames } from '../../api/scenario.js';
import type { Motion, SpawnOptions } from '../../api/terrarium.js';
import { length } from '../../math/numbers.js';
import { pointSchema } from '../../space/coordinates.js';
import { coordinate, shapeSchema, speed } from '../../space/shape-schemas.js';
import { TerrariumError, unknownName } from '../../validation/errors.js';
import { fields, flag, parse } from '../../validation/schema.js';
import { requireAgent, speciesListed } from '../lookup.js';
import type { World } from '../world.js';
import { evict } from './eviction.js';
import {
  leaveCorpse,
  removeAgent,
  setPosition,
  setVelocity,
  spawnAgent,
  switchBehaviour,
} from './lifecycle.js';
import { traitsSchema, writeTraits } from './traits.js';

/** For a species that gives no `corpse`. */
const KILLED_CORPSE_SECONDS = 3;

export const motionSchema = fields({
  x: coordinate,
  y: coordinate,
  z: coordinate,
  vx: speed,
  vy: speed,
  vz: speed,
  heading: pointSchema,
});
const spawnSchema = fields({
  ...motionSchema.properties,
  puppet: flag,
  traits: traitsSchema,
  area: shapeSchema,
});

export function spawn(world: World, names: SpeciesNames, options: SpawnOptions): number {
  const among = speciesListed(world, names, 'spawn');
  if (among.length === 0) throw new TerrariumError('spawn: the list of species is empty. Name at least one.');
  const checked = parse(spawnSchema, options, 'spawn: options');
  checkHeading(checked, 'spawn: options');
  if (world.population.living >= world.shape.capacity) {
    throw new TerrariumError(
      `spawn: the world holds its capacity of ${world.shape.capacity} agents. Raise scenario.capacity, or remove some.`,
    );
  }
  const draws = world.streams.get('spawning').state();
  const species = among[among.length > 1 ? Math.floor(world.streams.get('spawning')() * among.length) : 0];
  let id = 0;
  try {
    id = spawnAgent(world, species, checked);
  } finally {
    if (id === 0) world.streams.resume('spawning', draws);
  }
  if (id === 0) throw noRoom('spawn', species.settings.name);
  return id;
}

function checkHeading({ heading }: Motion, where: string): void {
  if (heading && length(heading.x, heading.y) === 0)
    throw new TerrariumError(`${where}.heading: { x: 0, y: 0 } is no direction. Give another.`);
}

export function noRoom(where: string, species: string): TerrariumError {
  return new TerrariumError(
    `${where}: there is no free place left for a "${species}". Use fewer agents or obstacles, or more cells; or lay terrain that it may stand on.`,
  );
}

export function kill(world: World, id: number, { species }: Scenario): void {
  const { name } = requireAgent(world, id, 'kill').settings;
  leaveCorpse(world, id, species?.[name].corpse ?? KILLED_CORPSE_SECONDS);
  removeAgent(world, id, 'killed');
}

export function placeAgent(world: World, id: number, motion: Motion): void {
  const species = requireAgent(world, id, 'place');
  const checked = parse(motionSchema, motion, 'place: motion');
  checkHeading(checked, 'place: motion');
  const { position, puppet } = world.data;
  setVelocity(world, id, checked);
  if ((checked.x ?? checked.y ?? checked.z) === undefined) return;
  setPosition(
    world,
    id,
    checked.x ?? position.x[id],
    checked.y ?? position.y[id],
    checked.z ?? position.z[id],
  );
  if (species.cellular && !puppet[id]) world.board?.relocate(id, { x: position.x[id], y: position.y[id] });
  else evict(world, id);
  // Under a running loop, sorting again for each move would be quadratic; the loop's end does it once.
  if (!world.population.held) species.binned = 'stale';
}

export function setBehaviour(world: World, id: number, name: string): void {
  const { behaviours, name: species } = requireAgent(world, id, 'setBehaviour').settings;
  if (!behaviours.includes(name))
    throw unknownName('setBehaviour', `behaviour of "${species}"`, name, behaviours);
  switchBehaviour(world, id, behaviours.indexOf(name));
}

export function setTraits(world: World, id: number, traits: Partial<Traits> | null): void {
  requireAgent(world, id, 'setTraits');
  if (traits === null) world.optional.Traits.remove(id);
  else writeTraits(world, id, parse(traitsSchema, traits, 'setTraits: traits'));
}
