import type { Point, Shape } from '../api/geometry.js';
import type { Scenario, SpeciesSettings } from '../api/scenario.js';
import { kindNamed } from '../state/agent-view.js';
import type { State } from '../state/state.js';
import { TerrariumError } from '../validation/errors.js';
import { parse } from '../validation/fields.js';
import { copyJson, deepFreeze } from '../validation/json.js';
import type { Registry } from './registry.js';
import { applyDesigns, designSpecies } from './rules.js';
import type { Design } from './rules.js';
import { readScenario, readSpecies } from './scenario-schema.js';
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
    const scenario = readScenario(input);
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

  configure(state: State, species: string, input: SpeciesSettings): void {
    const { settings } = kindNamed(state, species, 'configure').rules;
    const where = `configure("${species}")`;
    const changes = readSpecies(input, where);
    for (const fixed of ['count', 'movement'] as const) {
      if (changes[fixed] === undefined || changes[fixed] === settings[fixed]) continue;
      throw new TerrariumError(
        `${where}.${fixed}: it cannot change while running. Spawn and remove agents, or start anew.`,
      );
    }
    const before = this.scenario.species?.[species] ?? {};
    const after = { ...before, ...changes };
    for (const group of ['energy', 'grazes', 'breeds'] as const) {
      if (changes[group]) after[group] = { ...before[group], ...changes[group] };
    }
    if (changes.params) {
      const merged = Object.entries(changes.params).map(
        ([name, params]) => [name, { ...before.params?.[name], ...params }] as const,
      );
      after.params = { ...before.params, ...Object.fromEntries(merged) };
    }
    const scenario = this.withSpecies(species, after);
    applyDesigns(state, this.design(scenario));
    this.scenario = scenario;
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

  /** Runs a registration. It may stand in for a built-in that is in use, so the species are designed anew, or it is undone. */
  register(state: State, add: () => void): void {
    const { behaviours, conditions } = this.registry;
    const before = [new Map(behaviours), new Map(conditions)] as const;
    try {
      add();
      applyDesigns(state, this.design());
    } catch (error) {
      Object.assign(this.registry, { behaviours: before[0], conditions: before[1] });
      throw error;
    }
  }

  private withSpecies(name: string, settings: SpeciesSettings): this['scenario'] {
    return { ...this.scenario, species: { ...this.scenario.species, [name]: settings } };
  }
}

function drawSeed(): string {
  return crypto.getRandomValues(new Uint32Array(1))[0].toString(36);
}
