import { addComponent } from 'bitecs';
import { loadLayer } from '../automata/layers/load.js';
import { TerrariumError } from '../validation/errors.js';
import { deepFreeze } from '../validation/json.js';
import type { Population } from '../world/agents/population.js';
import { reviewTraits } from '../world/agents/traits.js';
import { ARRAY_TYPES, typeNameOf } from './array-types.js';
import { unpack, unreadable } from './container.js';
import type { SaveHeader } from './header.js';
import { migrate, retiredColumns } from './migrate.js';
import { registerState } from './register.js';
import { fromText } from './text.js';
import { ownBehavioursOf, type Saveable } from './write.js';
import * as LIMITS from '../validation/limits.js';

const MOST_IDS = 2 * (LIMITS.agents + LIMITS.otherEntities);

/** Fills the empty simulation that `create` makes with what a save holds. */
export function readSave<Sim extends Saveable>(
  bytes: Uint8Array | ArrayBuffer | string,
  create: (header: SaveHeader) => Sim,
): Sim {
  let sim: Sim | undefined;
  try {
    const { version, header: json, blocks } = unpack(typeof bytes === 'string' ? fromText(bytes) : bytes);
    const header = json as SaveHeader;
    if (!(header.idLimit <= MOST_IDS)) throw unreadable('the save is damaged: it has too many ids.');
    migrate(version, header, blocks);
    sim = create(header);
    fill(sim, header, blocks);
    return sim;
  } catch (cause) {
    sim?.destroy();
    throw cause instanceof TerrariumError
      ? cause
      : unreadable('the save is damaged: its parts do not fit. Use another copy.', cause);
  }
}

function fill(sim: Saveable, header: SaveHeader, blocks: Uint8Array[]): void {
  const { state: world, runner, registered } = sim;
  const { standIns } = registered;
  const { population, columns, obstacles, data } = world;
  const next = (): Uint8Array<ArrayBuffer> => blocks.shift() as Uint8Array<ArrayBuffer>;
  const [ids, freeIds] = [new Int32Array(next().buffer), new Int32Array(next().buffer)];
  const agentCount = header.counts.reduce((sum, count) => sum + count, 0);
  if (agentCount > world.shape.capacity || ids.some((id) => id <= 0 || id >= columns.idLimit))
    throw unreadable('the save is damaged: its ids do not fit.');
  const missing = header.ownBehaviours.find((name) => !ownBehavioursOf(world).includes(name));
  if (missing)
    throw unreadable(`the save needs your own behaviour "${missing}". Pass it in options.behaviours.`);
  claimIds(population, ids, agentCount, header.dead ?? 0, freeIds);

  const saved = new Map(header.columns.map(([name, type]) => [name, new ARRAY_TYPES[type](next().buffer)]));
  let place = 0;
  for (const species of world.species) {
    for (let i = 0; i < header.counts[species.index]; i++, place++)
      population.add(ids[place], species, saved.get('serial')?.[place]);
  }
  for (const [name, fields] of header.components) {
    const holders = next();
    const component = Object.fromEntries(
      fields.map(([field, type, { width = 1, length = 0 } = {}]) => {
        const array = new ARRAY_TYPES[type](Math.max(width * columns.idLimit, length));
        if (length) new Uint8Array(array.buffer).set(next());
        return [field, array];
      }),
    );
    registered.adopt(name, component, new Map(fields.map(([field, , layout = {}]) => [field, layout])));
    standIns.add(component);
    holders.forEach((has, i) => has && addComponent(population.ecs, ids[i], component));
  }
  const optional = world.optional.all.filter(({ name }) =>
    header.columns.some(([column]) => column.startsWith(`${name}.`)),
  );
  // Reading the arrays makes their columns, with the right blanks.
  for (const component of optional) void component.arrays;
  for (const [name, type, options] of header.columns) {
    const values = saved.get(name) ?? [];
    const stride = values.length / ids.length;
    const array = columns.obtain(name, ARRAY_TYPES[type] as Float32ArrayConstructor, { ...options, stride });
    if (columns.byName.get(name)?.stride !== stride || typeNameOf(array) !== type)
      throw unreadable(
        `the save holds ${name} as ${type}, ${stride} for each agent. Keep that field as it was, and add another.`,
      );
    for (let at = 0; at < values.length; at++)
      array[ids[Math.floor(at / stride)] * stride + (at % stride)] = values[at];
  }

  for (const component of optional) component.restore(ids.subarray(0, agentCount));
  for (const id of ids.subarray(0, agentCount)) {
    const species = world.species[data.speciesIndex[id]];
    species.intents |= data.intent[id];
    species.puppets ||= data.puppet[id] !== 0;
    species.knocked = saved.has('impulse.x') || saved.has('impulse.y');
    if (species.cellular && !data.puppet[id]) world.board?.toggle(id);
  }
  for (const layer of world.layers) loadLayer(layer, next());
  for (const [id, shape] of header.obstacles) obstacles.add(deepFreeze(shape), id);
  for (const [name, value] of header.states) standIns.add(registerState(registered, name, value));
  for (const [name, stream] of header.streams) world.streams.resume(name, stream);
  for (const name of header.disabledSystems) runner.disabled.add(name);
  obstacles.nextId = header.nextObstacleId;
  population.lastSerial = header.lastSerial;
  world.clearedRevision = header.cleared || header.uncleared ? obstacles.revision : -1;
  for (const box of header.uncleared ?? []) obstacles.map.replace([], [], box);
  world.tick = header.tick;
  world.population.sensedSerial = header.sensedSerial;
  world.corpses = header.corpses;
  world.events.queue = header.events;
  for (const [name, value] of Object.entries(header.subjects ?? {}))
    world.saved.get(name)?.load(value as never);
  columns.retired = retiredColumns(world);
  population.settle();
  reviewTraits(world, () => 'The save');
}

function claimIds(
  { entities, dead }: Population,
  ids: Int32Array,
  agentCount: number,
  deadCount: number,
  freeIds: Int32Array,
): void {
  const clash = entities.firstTaken(ids.subarray(0, agentCount));
  if (clash !== undefined) {
    throw unreadable(
      `options.world already has an entity ${clash}, which the save needs. Restore into it first, or destroy the simulation that uses it.`,
    );
  }
  const deadIds = ids.subarray(agentCount, agentCount + deadCount);
  const others = ids.subarray(agentCount + deadCount);
  const next = freeIds.filter((id) => id > 0 && id <= MOST_IDS);
  // Each that is withheld leaves its place to the last free id, so the order is put right afterwards.
  entities.claim([...ids.subarray(0, agentCount), ...others], [...deadIds, ...next]);
  for (const id of deadIds) if (entities.withhold(id)) dead.push(id);
  if (deadCount > 0) entities.claim([], next);
}
