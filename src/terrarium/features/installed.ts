import type { Agent, Behaviour, BehaviourState } from '../../api/agent.js';
import type { AnyFeature, ComponentField, Feature, FeatureContext } from '../../api/feature.js';
import type { Scenario, Species } from '../../api/scenario.js';
import type { Terrarium } from '../../api/terrarium.js';
import type { KnownBehaviours } from '../../features/behaviours/known.js';
import type { MotionState } from '../../motion/state.js';
import type { Registered, UserComponent } from '../../saves/registered.js';
import { settingsIn } from '../../scenario/feature-settings.js';
import { BUILT_IN_FEATURES } from '../../systems/schedule.js';
import { show, TerrariumError, unknownName } from '../../validation/errors.js';
import type { EventName } from '../../world/events.js';
import type { Faults } from '../../world/faults.js';
import type { World } from '../../world/world.js';
import type { Runner } from '../runner.js';
import { createContext, type Host } from './context.js';
import { readFeatures } from './read.js';

/** The features of one simulation. `makeKnown` comes before its world is made, and `install` after. */
export class InstalledFeatures {
  readonly all: readonly Feature[];
  /** Those that are not built in. */
  readonly own: readonly Feature[];
  /** In the order of `all`. */
  private readonly contexts: FeatureContext[] = [];

  constructor(
    given: readonly AnyFeature[] | undefined,
    private readonly faults: Faults,
  ) {
    this.all = readFeatures(given);
    this.own = this.all.filter((feature) => !BUILT_IN_FEATURES.includes(feature));
  }

  makeKnown(known: KnownBehaviours): void {
    for (const feature of this.all) {
      const where = `The feature "${feature.name}"`;
      for (const behaviour of feature.behaviours ?? []) {
        const bound = { ...behaviour } as Behaviour;
        for (const key of ['enter', 'update', 'updateAll'] as const) {
          const run = behaviour[key];
          if (run)
            bound[key] = this.bind(
              feature,
              `The behaviour "${behaviour.name}"`,
              (context, who: never, params, state) => run.call(behaviour, who, params, state, context),
            );
        }
        known.addBehaviour(bound, `${where}.behaviours`);
      }
      for (const [name, test] of Object.entries(feature.conditions ?? {}))
        known.addCondition(
          name,
          this.bind(feature, `The condition "${name}"`, (context, agent: Agent) => test(agent, context)),
          `${where}.conditions`,
        );
    }
  }

  install(
    sim: Terrarium,
    motion: MotionState,
    runner: Runner,
    registered: Registered,
    scenario: Scenario,
  ): void {
    const { world } = motion;
    const host: Host = {
      sim,
      motion,
      scenario,
      componentName: (feature, name) => this.componentName(feature, name),
      ownFields: () => this.ownFields(registered),
      announceBirth: (birth) =>
        this.all.forEach(
          (feature) => world.data.status[birth.child] && this.notify(feature, 'onBirth', birth),
        ),
    };
    for (const name of this.all.flatMap(({ events = [] }) => events)) world.events.names.add(name);
    for (const feature of this.all) {
      const where = `The feature "${feature.name}"`;
      const builtIn = !this.own.includes(feature);
      const context = createContext(feature, builtIn ? '' : 'feature:', host);
      this.contexts.push(context);
      for (const system of feature.systems ?? []) {
        const { name } = system;
        const culprit = `The system "${name}" of the feature "${feature.name}"`;
        const runsIf =
          system.runsIf && ((): boolean => this.attempt(culprit, () => !!system.runsIf?.(context)) ?? false);
        runner.insert(
          { name, builtIn, culprit, runsIf, update: () => system.update(sim, context) },
          system,
          `${where}.systems.${name}`,
        );
      }
      for (const [name, listener] of Object.entries(feature.on ?? {})) {
        if (!world.events.names.has(name))
          throw unknownName(`${where}.on`, 'event', name, world.events.names);
        sim.on(
          name as EventName,
          this.bind(feature, `The listener to "${name}"`, (_, event: never) =>
            listener(event, context),
          ) as () => void,
        );
      }
    }
    const joinable = this.all.filter(({ settings }) => settings);
    const catchers = this.all.filter(({ onCatch }) => onCatch);
    world.mayEat = (predator, prey) =>
      catchers.every((feature) => this.notify(feature, 'onCatch', { predator, prey }) !== false);
    world.population.onSettings = (id, before) =>
      joinable.forEach((feature) => this.enrol(world, feature, id, before));
  }

  /** Nothing for a built-in that a game's own feature stands in for. */
  find(feature: AnyFeature): FeatureContext | undefined {
    return this.contexts[this.all.indexOf(feature)];
  }

  contextOf(feature: AnyFeature, where = 'feature'): FeatureContext {
    const context = this.find(feature);
    if (context) return context;
    if (BUILT_IN_FEATURES.includes(feature))
      throw new TerrariumError(
        `${where}: your feature "${feature.name}" stands in for the built-in one. Rename it.`,
      );
    throw new TerrariumError(
      `${where}: this simulation was not given ${show(feature?.name)}. Pass it in options.features.`,
    );
  }

  /** A built-in's component gives its name up to one of a game's own. */
  private componentName(feature: Feature, name: string): string {
    const yields = !this.own.includes(feature) && this.own.some(({ components = {} }) => name in components);
    return yields ? `${feature.name}:${name}` : name;
  }

  /** Gives or takes a feature's components, as an agent's species now opts in or out. */
  private enrol(world: World, feature: Feature, id: number, before: Species | undefined): void {
    const { name, components = {}, optional = [] } = feature;
    const { status, speciesIndex } = world.data;
    const isMember = !!settingsIn(world.species[speciesIndex[id]].settings, name);
    const had = before && settingsIn(before, name);
    if (status[id] && isMember && had && feature.onChange)
      this.notify(feature, 'onChange', this.contextOf(feature).sim.agent(id), had);
    if (!status[id] || isMember === !!had) return;
    for (const key in components) {
      if (optional.includes(key)) continue;
      const listed = this.componentName(feature, key);
      const component = world.optional.all.find((other) => other.name === listed);
      if (isMember) component?.add(id);
      else component?.remove(id);
    }
    if (isMember && feature.onJoin) this.notify(feature, 'onJoin', this.contextOf(feature).sim.agent(id));
  }

  /** A hook runs in the middle of a change, which its failure must not cut short. */
  private notify(
    feature: Feature,
    hook: 'onJoin' | 'onChange' | 'onCatch' | 'onBirth',
    ...args: unknown[]
  ): unknown {
    const run = feature[hook];
    const culprit = run && `${hook} of the feature "${feature.name}"`;
    return (
      culprit && this.attempt(culprit, () => Reflect.apply(run, feature, [...args, this.contextOf(feature)]))
    );
  }

  private attempt<Result>(culprit: string, run: () => Result): Result | undefined {
    try {
      return run();
    } catch (cause) {
      this.faults.note(culprit, cause);
    }
  }

  /** Hands a function its feature's context, and has its failure name the feature before the caller can name less. */
  private bind<First, Result>(
    feature: Feature,
    what: string,
    run: (context: FeatureContext, first: First, params: object, state: BehaviourState<string>) => Result,
  ): (first: First, params?: object, state?: BehaviourState<string>) => Result {
    const { contexts, faults } = this;
    const index = this.all.indexOf(feature);
    return (first, params, state) => {
      try {
        return run(contexts[index], first, params as object, state as BehaviourState<string>);
      } catch (cause) {
        faults.note(`${what} of the feature "${feature.name}"`, cause);
        throw cause;
      }
    };
  }

  ownFields({ world, components }: Registered): Map<string, ComponentField> {
    const ofFeatures = this.own.flatMap((feature) =>
      Object.entries<UserComponent>(this.contextOf(feature).components),
    );
    const columns = [...world.columns.byName.values()];
    return new Map(
      [...ofFeatures, ...components].flatMap(([name, component]) =>
        Object.entries(component).map(([field, values]): [string, ComponentField] => [
          `${name}.${field}`,
          { component, values, width: columns.find(({ array }) => array === values)?.stride ?? 1 },
        ]),
      ),
    );
  }
}
