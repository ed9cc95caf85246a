import type { Species } from '../../api/scenario.js';
import { ENTERING } from '../../components/agent-data.js';
import { scramble } from '../../math/random.js';
import { requireAgent, speciesNamed } from '../lookup.js';
import type { SpeciesState } from '../species.js';
import { toTicks, type World } from '../world.js';
import { noRoom } from './commands.js';
import { setPosition, setVelocity } from './lifecycle.js';
import { traitsOf, writeTraits } from './traits.js';

export function setSpecies(world: World, id: number, name: string): void {
  const { population, data } = world;
  requireAgent(world, id, 'setSpecies');
  const to = speciesNamed(world, name, 'setSpecies');
  if (!population.held) return change(world, id, to);
  const serial = data.serial[id];
  population.whenFree(() => {
    try {
      if (data.status[id] && data.serial[id] === serial) change(world, id, to);
    } catch (cause) {
      world.faults.note('A change of species', cause);
    }
  });
}

function change(world: World, id: number, to: SpeciesState): void {
  const { data, board, events, population } = world;
  const from = world.species[data.speciesIndex[id]];
  if (from === to) return;
  const stand = findStand(world, id, from, to);
  if (from.cellular && !data.puppet[id]) board?.toggle(id);
  population.changeSpecies(id, to);
  stand();

  if (!data.puppet[id]) data.mover[id] = to.index + 1;
  data.behaviour[id] = data.target[id] = data.targetSerial[id] = data.threat[id] = data.prey[id] = 0;
  data.intent[id] = ENTERING;
  world.optional.Held.remove(id);
  world.optional.Asleep.remove(id);
  to.puppets ||= data.puppet[id] !== 0;
  to.knocked ||= from.knocked;
  writeTraits(world, id, traitsOf(world, id));
  fitToSettings(world, id, to, from.settings);
  if (to.settings.energy) data.energy[id] = Math.min(data.energy[id], to.settings.energy.max);
  if (events.wanted('speciesChanged'))
    events.post('speciesChanged', {
      id,
      species: to.settings.name,
      from: from.settings.name,
      to: to.settings.name,
    });
  population.onSettings?.(id, from.settings);
}

/** Returns what stands the agent on its new species' ground, or throws, having changed nothing, if there is none. */
function findStand(world: World, id: number, from: SpeciesState, to: SpeciesState): () => void {
  const { data, board } = world;
  const { x, y, z } = data.position;
  const here = { x: x[id], y: y[id] };
  if (data.puppet[id]) return () => {};
  if (board && to.cellular) {
    // Its own cell counts as vacant.
    if (from.cellular) board.toggle(id);
    const cell = board.vacancyNear(here, to.ground);
    if (from.cellular) board.toggle(id);
    if (cell < 0) throw noRoom('setSpecies', to.settings.name);
    return () => {
      board.put(id, cell);
      // Level, even if it was heading straight up.
      setVelocity(world, id, { vx: data.heading.x[id] || Number.EPSILON, vy: data.heading.y[id] });
      data.velocity.x[id] = data.velocity.y[id] = data.velocity.z[id] = 0;
    };
  }
  const free = to.ground.freePointNear(here.x, here.y);
  if (!free) throw noRoom('setSpecies', to.settings.name);
  return () => setPosition(world, id, free.x, free.y, z[id]);
}

/** Gives an agent that has lived under other settings what its species' present ones need. */
export function fitToSettings(world: World, id: number, species: SpeciesState, before: Species): void {
  const { data, tick } = world;
  const { settings } = species;
  const interval = toTicks(world, settings.decisionInterval);
  if (data.nextRollAt[id] > tick + interval) data.nextRollAt[id] = tick + 1 + (data.serial[id] % interval);
  // Those too old for a new lifespan get mixed ages, as at the start, and do not all die at once.
  const oldest = 0.6 * settings.lifespan * world.tickRate;
  if (settings.lifespan !== before.lifespan && oldest > 0 && tick - data.bornAt[id] > oldest)
    data.bornAt[id] = tick - ((scramble(~data.serial[id]) >>> 1) % Math.ceil(oldest));
  if (!settings.energy !== !before.energy) data.energy[id] = settings.energy?.start ?? 0;
  if (species.cellular && !data.puppet[id]) data.previous.z[id] = data.position.z[id] = species.limits.floor;
}
