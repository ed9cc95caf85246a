import type { ComponentField, Feature, FeatureContext } from '../../api/feature.js';
import type { Scenario } from '../../api/scenario.js';
import type { Terrarium } from '../../api/terrarium.js';
import { COURTING } from '../../components/agent-data.js';
import type { Field } from '../../components/optional-component.js';
import { AgentView } from '../../motion/agent-view.js';
import type { MotionState } from '../../motion/state.js';
import { typeNameOf } from '../../saves/array-types.js';
import { resolveKinds, settingsIn } from '../../scenario/feature-settings.js';
import { taken, TerrariumError, unknownName } from '../../validation/errors.js';
import { copyJson, isFlatJson } from '../../validation/json.js';
import { callable, isRecord, objectSchema, oneOf, parse } from '../../validation/schema.js';
import { motionSchema } from '../../world/agents/commands.js';
import { removeAgent, spawnAgent } from '../../world/agents/lifecycle.js';
import type { EventName } from '../../world/events.js';
import { requireAgent, speciesNamed } from '../../world/lookup.js';
import type { World } from '../../world/world.js';
import { spaceCalls } from './space-calls.js';

/** What a feature's context needs of its simulation. */
export interface Host {
  readonly sim: Terrarium;
  readonly motion: MotionState;
  readonly scenario: Scenario;
  /** What one of a feature's components is called in `sim.components`. */
  componentName(feature: Feature, name: string): string;
  ownFields(): ReadonlyMap<string, ComponentField>;
  announceBirth(birth: { child: number; parent: number; mate: number }): void;
}

const causeSchema = oneOf('eaten', 'starved', 'aged');

/** Gives a feature its components and its saved state. `scope` keeps the names of its columns and its stream apart from the rest. */
export function createContext(feature: Feature, scope: string, host: Host): FeatureContext {
  const { name } = feature;
  const { sim, motion } = host;
  const { world } = motion;
  const view = new AgentView(sim, motion);
  const settingsOf = (id: number, where: string): unknown =>
    settingsIn(requireAgent(world, id, where).settings, name);

  return {
    sim,
    components: defineComponents(host, feature),
    kinds: resolveKinds(host.scenario, feature),
    state: defineState(world, feature),
    column(column, Type) {
      const array = world.columns.obtain(scope ? `${scope}${name}.${column}` : column, Type);
      if (array instanceof Type) return array;
      throw new TerrariumError(
        `column("${column}"): it holds a ${typeNameOf(array)} already. Keep that type.`,
      );
    },
    ownFields: host.ownFields,

    each(visit) {
      parse(callable, visit, 'each: visit');
      for (const species of sim.species) {
        const settings = settingsIn(species, name) as object | null;
        if (settings) sim.each(species.name, (agent) => visit(agent, settings));
      }
    },
    agent(id) {
      view.use(requireAgent(world, id, 'agent'));
      view.id = id;
      return view;
    },
    isMember: (id) => !!settingsOf(id, 'isMember'),
    settingsOf(id) {
      const settings = settingsOf(id, 'settingsOf');
      if (settings) return settings;
      const species = sim.agent(id).species.name;
      throw new TerrariumError(
        `settingsOf: agent ${id} is no member. Give the species "${species}" ${name}: true.`,
      );
    },

    emit(event, fields) {
      const { events = [] } = feature;
      if (!events.includes(event)) throw unknownName('emit', `event of the feature "${name}"`, event, events);
      // Checked even if nobody listens, so that a listener changes nothing.
      const isFlat = isRecord(fields) && isFlatJson(fields);
      const checked = isFlat
        ? fields
        : copyJson(parse(objectSchema, fields, `emit("${event}")`), `emit("${event}")`);
      if (world.events.wanted(event as EventName))
        world.events.post(event as EventName, { ...checked } as never);
    },
    random: () => world.streams.get(scope + name)(),

    ...spaceCalls(world),
    ...controlCalls(motion, name),
    ...lifeCalls(host),
  };
}

/** Each is allocated when it is first read. */
function defineComponents(
  { motion: { world }, componentName }: Host,
  feature: Feature,
): FeatureContext['components'] {
  const arrays = {};
  for (const [name, definitions] of Object.entries(feature.components ?? {})) {
    const listed = componentName(feature, name);
    if (listed in world.population.components) throw taken(`The feature "${feature.name}".components`, name);
    const fields = Object.entries(definitions).map(([field, definition]): [string, Field] => {
      const {
        type,
        width,
        initial = 0,
      } = typeof definition === 'function' ? { type: definition, width: 1 } : definition;
      // As the array rounds it, or no value would ever equal the blank.
      return [field, { Type: type, stride: width, blank: new type(1).fill(initial)[0] }];
    });
    const component = world.optional.define(listed, Object.fromEntries(fields), true);
    Object.defineProperty(arrays, name, { get: () => component.arrays, enumerable: true });
  }
  return arrays;
}

function defineState(world: World, { name, state: start = {}, hashed }: Feature): object {
  const where = `The state of the feature "${name}"`;
  const state = copyJson(start, where);
  world.saved.set(`feature:${name}`, {
    save: () => (Object.keys(state).length > 0 ? copyJson(state, where) : undefined),
    hashed: hashed && (() => hashed(state)),
    load: (saved: object) => Object.assign(state, saved),
  });
  return state;
}

function controlCalls(
  { world, control }: MotionState,
  feature: string,
): Pick<FeatureContext, 'takeControl' | 'releaseControl' | 'controlled'> {
  const tag = world.optional.define(`control:${feature}`, {}, true);
  const claim = control.claimHolders(tag);
  return {
    takeControl(id) {
      requireAgent(world, id, 'takeControl');
      if (world.data.puppet[id])
        throw new TerrariumError(`takeControl: agent ${id} is a puppet. Move it with place.`);
      tag.add(id);
    },
    releaseControl(id) {
      requireAgent(world, id, 'releaseControl');
      tag.remove(id);
    },
    controlled: () =>
      tag.count > 0 ? world.population.list(world.species).filter((id) => control.isBy(id, claim)) : [],
  };
}

function lifeCalls({
  motion: { world },
  announceBirth,
}: Host): Pick<FeatureContext, 'giveBirth' | 'endCourtships' | 'kill' | 'removeCorpses'> {
  const { roster, intent, status, position } = world.data;
  return {
    giveBirth(parent, motion = {}, mate = parent) {
      const species = requireAgent(world, parent, 'giveBirth');
      requireAgent(world, mate, 'giveBirth: mate');
      const checked = parse(motionSchema, motion, 'giveBirth: motion');
      const { x = position.x[parent], y = position.y[parent] } = checked;
      const child = spawnAgent(world, species, { ...checked, x, y }, parent);
      if (child !== 0) announceBirth({ child, parent, mate });
      return child;
    },
    endCourtships(name) {
      const species = speciesNamed(world, name, 'endCourtships');
      if (!(species.intents & COURTING)) return;
      species.intents &= ~COURTING;
      for (let i = species.bins.start, end = i + species.bins.count; i < end; i++)
        intent[roster[i]] &= ~COURTING;
    },
    kill(id, cause) {
      parse(causeSchema, cause, 'kill: cause');
      if (status[id]) removeAgent(world, id, cause);
    },
    removeCorpses(test) {
      parse(callable, test, 'removeCorpses: test');
      const { corpses } = world;
      const kept = corpses.filter((corpse) => !test(corpse));
      kept.forEach((corpse, i) => (corpses[i] = corpse));
      corpses.length = kept.length;
    },
  };
}
