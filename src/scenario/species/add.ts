import type { SpeciesSettings } from '../../api/scenario.js';
import { taken, TerrariumError } from '../../validation/errors.js';
import { anything, byName, INDEX_LIKE, nameSchema, parse } from '../../validation/schema.js';
import { noRoom } from '../../world/agents/commands.js';
import { populate } from '../../world/agents/populate.js';
import { checkTable } from '../../world/terrain/terrain-names.js';
import type { World } from '../../world/world.js';
import type { LiveScenario } from '../live-scenario.js';
import { readSpecies } from '../schema.js';
import { DEFAULT_COUNT } from '../species-defaults.js';
import { addNewSpecies } from './derive.js';
import { updateSpecies } from './update.js';
import * as LIMITS from '../../validation/limits.js';

export function addSpecies(world: World, live: LiveScenario, name: string, input: SpeciesSettings): void {
  parse(byName(anything), { [parse(nameSchema, name, 'addSpecies: name')]: 0 }, 'addSpecies: name');
  const where = `addSpecies("${name}")`;
  const settings = readSpecies(input, live.features, where);
  checkTable(world, settings.terrain, `${where}.terrain`);
  const { count = DEFAULT_COUNT } = settings;
  const { population, species: all } = world;
  const { capacity } = world.shape;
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
  addNewSpecies(world, resolved);
  const species = all[all.length - 1];
  population.roster.noteNewSpecies();
  const draws = world.streams.get('spawning').state();
  // Boids need no room of their own, so all of them find a place or none does.
  if (count > 0 && populate(world, species, count) === 0) {
    all.pop();
    world.streams.resume('spawning', draws);
    throw noRoom(`${where}.count`, name);
  }
  updateSpecies(world, resolved);
  live.scenario = scenario;
  population.settle();
}
