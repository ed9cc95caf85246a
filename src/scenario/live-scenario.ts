import type { Feature } from '../api/feature.js';
import type { Portal } from '../api/routes.js';
import type { Scenario, SpeciesNames } from '../api/scenario.js';
import type { KnownBehaviours } from '../features/behaviours/known.js';
import type { Point, Shape } from '../math/geometry.js';
import { destinationSchema } from '../space/shape-schemas.js';
import { copyJson, deepFreeze } from '../validation/json.js';
import { parse } from '../validation/schema.js';
import { speciesListed } from '../world/lookup.js';
import type { WorldSettings } from '../world/settings.js';
import type { World } from '../world/world.js';
import { readScenario } from './schema.js';
import { resolveAllSpecies, type ResolvedSpecies } from './species/derive.js';
import { resolveWorld } from './world-defaults.js';

/** The scenario as the user wrote it and has changed it since. Defaults are worked out from it after each change. */
export class LiveScenario {
  scenario: Scenario & { seed: string | number };
  readonly shape: WorldSettings;

  constructor(
    input: Scenario,
    readonly known: KnownBehaviours,
    readonly features: readonly Feature[],
  ) {
    const scenario = readScenario(input, features);
    this.shape = resolveWorld(scenario);
    this.scenario = { ...scenario, seed: scenario.seed ?? drawSeed() };
  }

  resolve(scenario: Scenario = this.scenario): ResolvedSpecies[] {
    return resolveAllSpecies(scenario, this.shape, this.known, this.features);
  }

  copy(obstacles: Shape[], portals: Portal[] = []): Scenario {
    const { capacity } = this.shape;
    // The default capacity follows from the species, which may change; the arrays do not.
    const pinned = resolveWorld(this.scenario).capacity === capacity ? {} : { capacity };
    return copyJson(
      {
        version: 1,
        ...this.scenario,
        ...pinned,
        obstacles: obstacles.length > 0 ? obstacles : undefined,
        portals: portals.length > 0 ? portals : undefined,
      },
      'scenario',
    );
  }

  /** Games call this on every frame, so it leaves out the work of `configure`: nothing else follows from it. */
  setDestination(world: World, names: SpeciesNames, input: Point | readonly Point[] | null): void {
    const among = speciesListed(world, names, 'setDestination');
    const destination = copyJson(
      parse(destinationSchema, input, 'setDestination: destination'),
      'destination',
    );
    const given = { ...this.scenario.species };
    for (const species of among) {
      const { name } = species.settings;
      given[name] = { ...given[name], destination };
      species.settings = deepFreeze({
        ...species.settings,
        destination: destination && [destination].flat(),
      });
    }
    this.scenario = { ...this.scenario, species: given };
  }
}

function drawSeed(): string {
  return crypto.getRandomValues(new Uint32Array(1))[0].toString(36);
}
