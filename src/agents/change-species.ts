import { ENTERING } from '../components/agent-data.js';
import { requireAgent, speciesNamed } from '../species/lookup.js';
import { fitToSettings } from '../species/update.js';
import type { SpeciesState, State } from '../terrarium/state.js';
import { noRoom } from './commands.js';
import { setPosition, setVelocity } from './lifecycle.js';
import { traitsOf, writeTraits } from './traits.js';

export function setSpecies(state: State, id: number, name: string): void {
  const { population, data } = state;
  requireAgent(state, id, 'setSpecies');
  const to = speciesNamed(state, name, 'setSpecies');
  if (!population.held) return change(state, id, to);
  const serial = data.serial[id];
  population.whenFree(() => {
    try {
      if (data.status[id] && data.serial[id] === serial) change(state, id, to);
    } catch (cause) {
      state.fault('A change of species', cause);
    }
  });
}

function change(state: State, id: number, to: SpeciesState): void {
  const { data, board, events, population } = state;
  const from = state.species[data.speciesIndex[id]];
  if (from === to) return;
  const stand = findStand(state, id, from, to);
  if (from.cellular && !data.puppet[id]) board?.toggle(id);
  population.changeSpecies(id, to);
  stand();

  if (!data.puppet[id]) data.mover[id] = to.index + 1;
  data.behaviour[id] = data.target[id] = data.targetSerial[id] = data.threat[id] = data.prey[id] = 0;
  data.intent[id] = ENTERING;
  state.optional.Held.remove(id);
  to.puppets ||= data.puppet[id] !== 0;
  to.knocked ||= from.knocked;
  writeTraits(state, id, traitsOf(state, id));
  fitToSettings(state, id, to, from.settings);
  if (to.settings.energy) data.energy[id] = Math.min(data.energy[id], to.settings.energy.max);
  if (events.wanted('speciesChanged'))
    events.post('speciesChanged', {
      id,
      species: to.settings.name,
      from: from.settings.name,
      to: to.settings.name,
    });
}

/** Returns what stands the agent on its new species' ground, or throws, having changed nothing, if there is none. */
function findStand(state: State, id: number, from: SpeciesState, to: SpeciesState): () => void {
  const { data, board } = state;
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
      setVelocity(state, id, { vx: data.heading.x[id] || Number.EPSILON, vy: data.heading.y[id] });
      data.velocity.x[id] = data.velocity.y[id] = data.velocity.z[id] = 0;
    };
  }
  const free = to.ground.freePointNear(here.x, here.y);
  if (!free) throw noRoom('setSpecies', to.settings.name);
  return () => setPosition(state, id, free.x, free.y, z[id]);
}
