// Makes in a mirror's world the changes that do not glide. None of it can fail, since the frame has been checked.
import { addEntity, getEntityComponents, removeComponent } from 'bitecs';
import { loadLayer } from '../automata/layers/load.js';
import type { Fed } from '../feeds/feed.js';
import type { Notes } from '../feeds/notes.js';
import { RECORD, SERIAL, speciesIn, STATE } from '../feeds/track.js';
import type { MotionState } from '../motion/state.js';
import * as LIMITS from '../validation/limits.js';
import { reviewTraits } from '../world/agents/traits.js';
import type { EventName } from '../world/events.js';
import type { World } from '../world/world.js';
import type { MirroredComponents } from './components.js';
import { jump } from './glide.js';
import type { Frame } from './reader.js';
import { takeUpSpecies } from './species.js';

export type Shown = Fed & { readonly motion: MotionState };

export function showFrame(
  { state: world, live, motion }: Shown,
  components: MirroredComponents,
  frame: Frame,
): void {
  const { notes } = frame;
  if (notes.start) clear(world, frame.tick);
  if (frame.species) takeUpSpecies(world, live, frame.species);
  if (notes.lookNames) world.optional.lookNames.load(notes.lookNames);
  if (notes.obstacles) changeObstacles(world, notes.obstacles);
  const { portals } = motion.routes;
  if (notes.start || notes.portals) for (const id of [...portals.byId.keys()]) portals.remove(id);
  if (notes.portals) world.saved.get('portals')?.load(notes.portals as never);
  if (notes.corpses) changeCorpses(world, notes.corpses);
  for (const [layer, save] of frame.layers) loadLayer(layer, save);

  removeAgents(world, frame.left);
  addAgents(world, frame);
  for (const id of frame.jumped) jump(world, frame, id);
  for (const change of frame.columns) components.write(change);
  if (frame.columns.some(({ column }) => column.component.name === 'Traits'))
    reviewTraits(world, () => 'The feed');
  for (const [name, event] of notes.events ?? []) world.events.queue.push([name as EventName, event]);
}

function clear(world: World, tick: number): void {
  removeAgents(world, world.population.list(world.species));
  for (const id of [...world.obstacles.shapes.keys()]) world.obstacles.remove(id);
  world.corpses = [];
  world.tick = tick;
}

/** bitECS cannot be asked for an id, so each that the feed has used stays an entity, and only loses its components. */
function removeAgents({ population, data }: World, ids: readonly number[]): void {
  for (const id of ids) {
    if (data.status[id]) population.remove(id, true);
    for (const component of getEntityComponents(population.ecs, id))
      removeComponent(population.ecs, id, component);
  }
  population.settle();
}

function addAgents({ population, species }: World, { came, track }: Frame): void {
  while (population.entities.highestId < (came.at(-1) ?? 0)) addEntity(population.ecs);
  const serialOf = (id: number): number => track[id * RECORD + SERIAL] >>> 0;
  for (const id of [...came].sort((one, other) => serialOf(one) - serialOf(other))) {
    population.add(id, species[speciesIn(track[id * RECORD + STATE])], serialOf(id));
    population.arrive(id);
  }
  population.settle();
}

function changeObstacles({ obstacles }: World, { gone, added }: NonNullable<Notes['obstacles']>): void {
  for (const id of gone) obstacles.remove(id);
  for (const { id, over, shape } of added)
    if (!obstacles.has(id) && obstacles.count < LIMITS.obstacles) obstacles.add(shape, id, over);
}

function changeCorpses(world: World, { gone, added }: NonNullable<Notes['corpses']>): void {
  const places = new Set(gone);
  world.corpses = [...world.corpses.filter((_, at) => !places.has(at)), ...added].slice(
    0,
    world.shape.capacity,
  );
}
