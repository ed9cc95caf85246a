import { addComponent, hasComponent } from 'bitecs';
import { isTraitName, type Traits } from '../../api/agent.js';
import { defineFeature } from '../../api/feature.js';
import type { Heritable } from '../../api/scenario.js';
import { clamp } from '../../math/numbers.js';
import type { Random } from '../../math/random.js';
import { unknownName } from '../../validation/errors.js';

/** Gives a newborn the mean of its parents' heritable numbers, mutated. */
export const evolution = defineFeature({
  name: 'evolution',
  onBirth({ child, parent, mate }, { sim, agent, random, ownFields }) {
    const { evolves, name: species } = agent(child).species;
    if (!evolves) return;
    const traits: Partial<Traits> = {};
    let unknown: string | undefined;
    for (const name in evolves) {
      const inherit = (one: number, other: number): number =>
        mutate((one + other) / 2, evolves[name], random);
      if (isTraitName(name)) {
        traits[name] = inherit(sim.lastingTraitsOf(parent)[name], sim.lastingTraitsOf(mate)[name]);
        continue;
      }
      const field = ownFields().get(name);
      if (!field) {
        unknown ??= name;
        continue;
      }
      const { component, values, width } = field;
      // An array of integers would cut towards 0, which is a trend.
      const fit = values instanceof Float32Array || values instanceof Float64Array ? Number : Math.round;
      for (let slot = 0; slot < width; slot++)
        values[child * width + slot] = fit(
          inherit(values[parent * width + slot], values[mate * width + slot]),
        );
      if (hasComponent(sim.world, parent, component)) addComponent(sim.world, child, component);
    }
    sim.setTraits(child, traits);
    if (unknown === undefined) return;
    const what = 'field of a component from a feature or registerComponent';
    throw unknownName(`scenario.species.${species}.evolves`, what, unknown, ownFields().keys());
  },
});

function mutate(value: number, { mutation, min, max }: Required<Heritable>, random: Random): number {
  // The sum of twelve draws is close to normal with a deviation of 1, and the same in every engine.
  let noise = -6;
  for (let i = 0; i < 12; i++) noise += random();
  const mutated = clamp(value, min, max) + noise * mutation;
  // Mirrored at a bound, where clamping alone would heap the young.
  return clamp(mutated < min ? 2 * min - mutated : mutated > max ? 2 * max - mutated : mutated, min, max);
}
