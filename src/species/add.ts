import { noRoom } from '../agents/commands.js';
import { populate } from '../agents/populate.js';
import type { SpeciesSettings } from '../api/scenario.js';
import { readSpecies } from '../scenario/schema.js';
import { DEFAULT_COUNT } from '../scenario/species-defaults.js';
import { checkTable } from '../space/terrain-names.js';
import { createSpeciesState } from '../terrarium/create-state.js';
import type { Simulation } from '../terrarium/simulation.js';
import { taken, TerrariumError } from '../validation/errors.js';
import * as LIMITS from '../validation/limits.js';
import { anything, byName, INDEX_LIKE, nameSchema, parse } from '../validation/schema.js';
import { derive } from './derive.js';
import { updateSpecies } from './update.js';

export function addSpecies({ state, live }: Simulation, name: string, input: SpeciesSettings): void {
  parse(byName(anything), { [parse(nameSchema, name, 'addSpecies: name')]: 0 }, 'addSpecies: name');
  const where = `addSpecies("${name}")`;
  const settings = readSpecies(input, where);
  checkTable(state, settings.terrain, `${where}.terrain`);
  const { count = DEFAULT_COUNT } = settings;
  const { population, species: all, capacity } = state;
  const refuse = (problem: string): never => {
    throw new TerrariumError(`${where}${problem}.`);
  };
  if (all.some((other) => other.settings.name === name)) throw taken(where, name);
  if (INDEX_LIKE.test(name)) refuse(': the name is a number. Put a letter in it');
  if (population.held)
    refuse(': a system or a loop over agents is running. Call it between ticks, or from a listener');
  if (all.length >= LIMITS.species)
    refuse(`: there are ${LIMITS.species} species, which is the limit. Reuse one`);
  if (settings.movement === 'cells')
    refuse(
      '.movement: cellular movers get their board when the world is made. Put the species in the scenario with count: 0',
    );
  if (population.living + count > capacity)
    refuse(
      `.count: there is room for ${capacity - population.living} more agents. Lower it, or raise scenario.capacity`,
    );

  // The scenario must stay one that can be started.
  const counted = all.reduce((sum, other) => sum + other.settings.count, 0);
  const stored = counted + count > capacity ? { ...settings, count: capacity - counted } : settings;
  const scenario = { ...live.scenario, species: { ...live.scenario.species, [name]: stored } };
  const resolved = live.resolve(scenario);

  population.settle();
  const species = createSpeciesState(state, all.length, false);
  all.push(species);
  Object.assign(species, derive(state, resolved, resolved[species.index]));
  population.roster.noteNewSpecies();
  const draws = state.streams.get('spawning').state();
  // Boids need no room of their own, so all of them find a place or none does.
  if (count > 0 && populate(state, species, count) === 0) {
    all.pop();
    state.streams.resume('spawning', draws);
    throw noRoom(`${where}.count`, name);
  }
  updateSpecies(state, resolved);
  live.scenario = scenario;
  population.settle();
}
