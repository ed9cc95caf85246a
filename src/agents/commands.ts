// The checked forms of what a user may do to agents. Each throws before it changes anything.
import type { Traits } from '../api/agent.js';
import type { Point } from '../api/geometry.js';
import type { Scenario, SpeciesNames } from '../api/scenario.js';
import { Impulses } from './impulses.js';
import { traitsSchema, writeTraits } from './traits.js';
import type { Motion, SpawnOptions } from '../api/terrarium.js';
import { speciesListed, requireAgent } from '../species/lookup.js';
import { evict } from './eviction.js';
import {
  leaveCorpse,
  removeAgent,
  setPosition,
  setVelocity,
  spawnAgent,
  switchBehaviour,
} from './lifecycle.js';
import type { State } from '../terrarium/state.js';
import { TerrariumError, unknownName } from '../validation/errors.js';
import { fields, flag, having, parse } from '../validation/schema.js';
import { coordinate, shapeSchema, speed } from '../space/shape-schemas.js';

/** For a species that gives no `corpse`. */
const KILLED_CORPSE_SECONDS = 3;

const motionSchema = fields({ x: coordinate, y: coordinate, z: coordinate, vx: speed, vy: speed, vz: speed });
const spawnSchema = fields({
  ...motionSchema.properties,
  puppet: flag,
  traits: traitsSchema,
  area: shapeSchema,
});

const velocitySchema = having('a velocity { x, y }', { x: speed, y: speed });

export function spawn(state: State, names: SpeciesNames, options: SpawnOptions): number {
  const among = speciesListed(state, names, 'spawn');
  if (among.length === 0) throw new TerrariumError('spawn: the list of species is empty. Name at least one.');
  const checked = parse(spawnSchema, options, 'spawn: options');
  if (state.population.living >= state.capacity) {
    throw new TerrariumError(
      `spawn: the world holds its capacity of ${state.capacity} agents. Raise scenario.capacity, or remove some.`,
    );
  }
  const draws = state.streams.get('spawning').state();
  const species = among[among.length > 1 ? Math.floor(state.streams.get('spawning')() * among.length) : 0];
  let id = 0;
  try {
    id = spawnAgent(state, species, checked);
  } finally {
    if (id === 0) state.streams.resume('spawning', draws);
  }
  if (id === 0) throw noRoom('spawn', species.settings.name);
  return id;
}

export function noRoom(where: string, species: string): TerrariumError {
  return new TerrariumError(
    `${where}: there is no free place left for a "${species}". Use fewer agents or obstacles, or more cells; or lay terrain that it may stand on.`,
  );
}

export function kill(state: State, id: number, { species }: Scenario): void {
  const { name } = requireAgent(state, id, 'kill').settings;
  leaveCorpse(state, id, species?.[name].corpse ?? KILLED_CORPSE_SECONDS);
  removeAgent(state, id, 'killed');
}

export function placeAgent(state: State, id: number, motion: Motion): void {
  const species = requireAgent(state, id, 'place');
  const checked = parse(motionSchema, motion, 'place: motion');
  const { position, puppet } = state.data;
  state.flockQueue.flush();
  setVelocity(state, id, checked);
  if ((checked.x ?? checked.y ?? checked.z) === undefined) return;
  setPosition(
    state,
    id,
    checked.x ?? position.x[id],
    checked.y ?? position.y[id],
    checked.z ?? position.z[id],
  );
  if (species.cellular && !puppet[id]) state.board?.relocate(id, { x: position.x[id], y: position.y[id] });
  else evict(state, id);
  // Under a running loop, sorting again for each move would be quadratic; the loop's end does it once.
  if (!state.population.held) species.binned = 'stale';
}

export function setBehaviour(state: State, id: number, name: string): void {
  const { behaviours, name: species } = requireAgent(state, id, 'setBehaviour').settings;
  if (!behaviours.includes(name))
    throw unknownName('setBehaviour', `behaviour of "${species}"`, name, behaviours);
  switchBehaviour(state, id, behaviours.indexOf(name));
}

export function setTraits(state: State, id: number, traits: Partial<Traits> | null): void {
  requireAgent(state, id, 'setTraits');
  if (traits === null) state.optional.Traits.remove(id);
  else writeTraits(state, id, parse(traitsSchema, traits, 'setTraits: traits'));
}

export function impulse(state: State, id: number, velocity: Point): void {
  const species = requireAgent(state, id, 'impulse');
  const { x, y } = parse(velocitySchema, velocity, 'impulse: velocity');
  state.impulses ??= new Impulses(state);
  state.impulses.x[id] += x;
  state.impulses.y[id] += y;
  species.knocked = true;
}
