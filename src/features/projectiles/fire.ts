import type { FireOptions } from '../../api/combat.js';
import type { Terrarium } from '../../api/terrarium.js';
import type { Point } from '../../math/geometry.js';
import { length, modulo, shortest } from '../../math/numbers.js';
import { show, TerrariumError, unknownName } from '../../validation/errors.js';
import * as LIMITS from '../../validation/limits.js';
import { anything, between, fields, having, isRecord, parse, whole } from '../../validation/schema.js';
import type { AgentRef, Context } from './shot.js';

/** Of the settings that one shot may have for itself. */
export const RANGES = {
  speed: [1, LIMITS.speed],
  damage: [0, 1e9],
  pierce: [1, 1e9],
  range: [0, 2 * LIMITS.worldSide],
} as const;

const coordinate = between(-10 * LIMITS.worldSide, 10 * LIMITS.worldSide);
const pointSchema = having(
  'a point { x, y } or { agent: id }',
  { x: coordinate, y: coordinate },
  { z: coordinate },
);
const optionsSchema = fields(
  {
    ...pointSchema.properties,
    by: anything,
    speed: between(...RANGES.speed),
    damage: between(...RANGES.damage),
    pierce: whole(...RANGES.pierce),
    range: between(...RANGES.range),
  },
  { towards: anything },
);

export function fire(feature: Context, name: string, input: FireOptions): number {
  const { sim, state, kinds } = feature;
  if (!Object.hasOwn(kinds, name))
    throw unknownName('fire', 'kind in scenario.projectiles', name, Object.keys(kinds));
  const options = parse(optionsSchema, input, 'fire: options');
  const by = options.by ? refOf(sim, options.by, 'by') : null;
  const { towards } = options;
  // A Game Object or an agent's view may stand for a point, whatever other fields it has.
  const homes = isRecord(towards) && 'agent' in towards && !('x' in towards);
  const target = homes ? refOf(sim, towards.agent, 'towards.agent') : null;
  const aim = target ? placeOf(sim, target.id) : parse(pointSchema, towards, 'fire: options.towards');
  const muzzle = by && placeOf(sim, by.id);
  const { x = muzzle?.x, y = muzzle?.y, z = options.x === undefined ? muzzle?.z : undefined } = options;
  if (x === undefined || y === undefined)
    throw new TerrariumError(`fire: options.${x === undefined ? 'x' : 'y'} is missing: give x and y, or by.`);
  if (state.flying.length >= LIMITS.projectiles) {
    throw new TerrariumError(
      `fire: ${LIMITS.projectiles} projectiles are in flight, which is the limit. Give them a shorter range.`,
    );
  }

  const wraps = sim.edges === 'wrap';
  const deep = sim.depth > 0 && z !== undefined;
  const [atX, atY] = wraps ? [modulo(x, sim.width), modulo(y, sim.height)] : [x, y];
  // A point beyond a wrapping edge is a direction, and is taken as it is given.
  const folds = wraps && aim.x >= 0 && aim.x <= sim.width && aim.y >= 0 && aim.y <= sim.height;
  const dx = folds ? shortest(aim.x - atX, sim.width) : aim.x - x;
  const dy = folds ? shortest(aim.y - atY, sim.height) : aim.y - y;
  const dz = deep ? (aim.z ?? z) - z : 0;
  const distance = length(dx, dy, dz);
  const kind = kinds[name];
  state.flying.push({
    serial: ++state.fired,
    kind: name,
    x: atX,
    y: atY,
    z: deep ? z : 0,
    previousX: atX,
    previousY: atY,
    headingX: distance > 0 ? dx / distance : 1,
    headingY: distance > 0 ? dy / distance : 0,
    headingZ: distance > 0 ? dz / distance : 0,
    speed: options.speed ?? kind.speed,
    deep,
    damage: options.damage ?? kind.damage,
    pierce: options.pierce ?? kind.pierce,
    range: options.range ?? kind.range,
    by,
    target,
    struck: [],
  });
  return state.fired;
}

function refOf(sim: Terrarium, id: unknown, field: string): AgentRef {
  if (typeof id === 'number' && sim.has(id)) return { id, serial: sim.components.Identity.serial[id] };
  throw new TerrariumError(
    `fire: options.${field}: ${show(id)} is not the id of a living agent. Check it with sim.has(id).`,
  );
}

function placeOf({ components: { Position } }: Terrarium, id: number): Point {
  return { x: Position.x[id], y: Position.y[id], z: Position.z[id] };
}
