import type { SaveDifference } from '../api/difference.js';
import type { Recorder, RecorderOptions } from '../api/recorder.js';
import type { Scenario } from '../api/scenario.js';
import type { Terrarium, TerrariumOptions } from '../api/terrarium.js';
import type { FileContents } from '../automata/text.js';
import { resumeRecording } from '../replay/recorder.js';
import { firstDifference } from '../saves/difference.js';
import { noRoom } from '../world/agents/commands.js';
import { populate } from '../world/agents/populate.js';
import { layTerrain } from '../world/terrain/commands.js';
import { Simulation } from './simulation.js';

/** Checks a scenario and builds its world at tick 0. */
export function createTerrarium(scenario: Scenario = {}, options: TerrariumOptions = {}): Terrarium {
  const sim = new Simulation(scenario, options);
  const world = sim.state;
  try {
    layTerrain(world, scenario.obstacles ?? []);
    scenario.portals?.forEach((portal, i) => sim.motion.routes.portals.add(portal, `scenario.portals.${i}`));
    let vacant = world.lattice.columns * world.lattice.rows;
    for (const species of world.species) {
      const { name, count } = species.settings;
      if (species.cellular) vacant -= count;
      if (count > 0 && (vacant < 0 || populate(world, species, count) < count))
        throw noRoom(`scenario.species.${name}.count`, name);
    }
    world.faults.throwFirst();
  } catch (error) {
    sim.destroy();
    throw error;
  }
  world.population.settle();
  return sim;
}

/**
 * The simulation that continues from `sim.save()` or `sim.saveText()`. Give it the options that the original had.
 * What is in no feature must be set up again: systems, listeners, and registered components and state.
 */
export function restoreTerrarium(
  bytes: Uint8Array | ArrayBuffer | string,
  options: TerrariumOptions = {},
): Terrarium {
  return Simulation.restore(bytes, options);
}

/** Continues from `recorder.save()`, at the tick where it was saved. Give it the same options. */
export function openRecording<Input>(
  contents: FileContents,
  options: RecorderOptions<Input>,
): Recorder<Input> {
  return resumeRecording(contents, options, Simulation.restore);
}

/**
 * Tells where two peers have drifted apart, from their saves of the same tick; `null` if their hashes are equal.
 * Give it the options that `restoreTerrarium` would need.
 */
export function compareSaves(
  first: Uint8Array | ArrayBuffer | string,
  second: Uint8Array | ArrayBuffer | string,
  options: TerrariumOptions = {},
): SaveDifference | null {
  // A game's own bitECS world is left alone.
  const apart = { ...options, world: undefined };
  return firstDifference([Simulation.restore(first, apart), Simulation.restore(second, apart)]);
}
