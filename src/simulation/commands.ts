// The checked forms of what a user may do to agents and obstacles. Each throws before it changes anything.
import type { Shape } from '../api/geometry.js';
import type { Motion, SpawnOptions } from '../api/terrarium.js';
import { kindNamed, requireAgent } from '../state/lookup.js';
import { evict } from '../state/eviction.js';
import { setPosition, setVelocity, spawnAgent, switchActivity } from '../state/lifecycle.js';
import type { State } from '../state/state.js';
import { TerrariumError, unknownName } from '../validation/errors.js';
import { fields, flag, parse } from '../validation/schema.js';
import { deepFreeze } from '../validation/json.js';
import * as LIMITS from './limits.js';
import { coordinate, shapeSchema, speed } from './shape-schemas.js';

const motionSchema = fields({ x: coordinate, y: coordinate, z: coordinate, vx: speed, vy: speed, vz: speed });
const spawnSchema = fields({ ...motionSchema.properties, puppet: flag });

export function spawn(state: State, species: string, options: SpawnOptions): number {
  const kind = kindNamed(state, species, 'spawn');
  const checked = parse(spawnSchema, options, 'spawn: options');
  if (state.population.living >= state.capacity) {
    throw new TerrariumError(
      `spawn: the world holds its capacity of ${state.capacity} agents. Raise scenario.capacity, or remove some.`,
    );
  }
  const draws = state.streams.get('spawning').state();
  let id = 0;
  try {
    id = spawnAgent(state, kind, checked);
  } finally {
    if (id === 0) state.streams.resume('spawning', draws);
  }
  if (id === 0) throw noRoom('spawn', species);
  return id;
}

export function noRoom(where: string, species: string): TerrariumError {
  return new TerrariumError(
    `${where}: there is no free place left for a "${species}". Use fewer agents or obstacles, or more cells.`,
  );
}

export function placeAgent(state: State, id: number, motion: Motion): void {
  const kind = requireAgent(state, id, 'place');
  const checked = parse(motionSchema, motion, 'place: motion');
  const { position, puppet } = state.data;
  setVelocity(state, id, checked);
  if ((checked.x ?? checked.y ?? checked.z) === undefined) return;
  setPosition(
    state,
    id,
    checked.x ?? position.x[id],
    checked.y ?? position.y[id],
    checked.z ?? position.z[id],
  );
  if (kind.cellular && !puppet[id]) state.board?.relocate(id, { x: position.x[id], y: position.y[id] });
  else evict(state, id);
  // Under a running loop, sorting again for each move would be quadratic; the loop's end does it once.
  if (!state.population.held) kind.binned = 'stale';
}

export function setBehaviour(state: State, id: number, name: string): void {
  const { behaviours, name: species } = requireAgent(state, id, 'setBehaviour').rules.settings;
  if (!behaviours.includes(name))
    throw unknownName('setBehaviour', `behaviour of "${species}"`, name, behaviours);
  switchActivity(state, id, behaviours.indexOf(name));
}

export function addObstacle({ obstacles, lattice }: State, input: Shape, where: string): number {
  const shape = parse(shapeSchema, input, where);
  if ('column' in shape && (shape.column >= lattice.columns || shape.row >= lattice.rows)) {
    throw new TerrariumError(
      `${where}: expected a column below ${lattice.columns} and a row below ${lattice.rows}, got ${shape.column} and ${shape.row}.`,
    );
  }
  if (obstacles.shapes.size >= LIMITS.obstacles) {
    throw new TerrariumError(
      `${where}: there are ${LIMITS.obstacles} obstacles, which is the limit. Merge or remove some.`,
    );
  }
  return obstacles.add(deepFreeze(shape));
}
