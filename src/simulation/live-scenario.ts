import type { Point, Shape } from '../api/geometry.js';
import type { Scenario, SpeciesSettings } from '../api/scenario.js';
import { kindNamed } from '../state/lookup.js';
import type { State } from '../state/state.js';
import { parse } from '../validation/schema.js';
import { copyJson, deepFreeze } from '../validation/json.js';
import type { Registry } from './registry.js';
import { designSpecies } from './rules.js';
import type { Design } from './rules.js';
import { readScenario } from './scenario-schema.js';
import { destinationSchema } from './shape-schemas.js';
import { resolveWorld } from './world-defaults.js';
import type { WorldSettings } from './world-defaults.js';

/** The scenario as the user wrote it and has changed it since. Defaults are worked out from it after each change. */
export class LiveScenario {
  scenario: Scenario & { seed: string | number };
  readonly world: WorldSettings;

  constructor(
    input: Scenario,
    private readonly registry: Registry,
  ) {
    const scenario = readScenario(input, registry.catalogue);
    this.world = resolveWorld(scenario);
    this.scenario = { ...scenario, seed: scenario.seed ?? drawSeed() };
  }

  design(scenario: Scenario = this.scenario): Design[] {
    return designSpecies(scenario, this.world, this.registry);
  }

  copy(obstacles: Shape[]): Scenario {
    const { capacity } = this.world;
    // The default capacity follows from the species, which may change; the arrays do not.
    const pinned = resolveWorld(this.scenario).capacity === capacity ? {} : { capacity };
    return copyJson(
      { version: 1, ...this.scenario, ...pinned, obstacles: obstacles.length > 0 ? obstacles : undefined },
      'scenario',
    );
  }

  /** Games call this on every frame, so it leaves out the work of `configure`: nothing else follows from it. */
  setDestination(state: State, species: string, input: Point | readonly Point[] | null): void {
    const { rules } = kindNamed(state, species, 'setDestination');
    const destination = copyJson(
      parse(destinationSchema, input, 'setDestination: destination'),
      'destination',
    );
    this.scenario = this.withSpecies(species, { ...this.scenario.species?.[species], destination });
    rules.settings = deepFreeze({ ...rules.settings, destination: destination && [destination].flat() });
  }

  withSpecies(name: string, settings: SpeciesSettings): this['scenario'] {
    return { ...this.scenario, species: { ...this.scenario.species, [name]: settings } };
  }
}

function drawSeed(): string {
  return crypto.getRandomValues(new Uint32Array(1))[0].toString(36);
}
