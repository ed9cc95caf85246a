import { addComponent, hasComponent } from 'bitecs';
import type { Heritable } from '../../api/scenario.js';
import { userColumnName } from '../../components/columns.js';
import { clamp } from '../../math/numbers.js';
import type { Random } from '../../math/random.js';
import { unknownName } from '../../validation/errors.js';
import { generationOf } from '../../world/agents/lifecycle.js';
import { isTraitName, traitOf, writeTraits } from '../../world/agents/traits.js';
import type { World } from '../../world/world.js';

/** Gives a newborn its generation, and the mean of its parents' heritable numbers, mutated. `mate` may be `parent`. */
export function inherit(world: World, child: number, parent: number, mate: number): void {
  const { Lineage } = world.optional;
  Lineage.arrays.generation[child] = 1 + generationOf(world, parent);
  Lineage.add(child);

  const { evolves, name: species } = world.species[world.data.speciesIndex[child]].settings;
  for (const name in evolves) {
    const vary = (a: number, b: number): number =>
      mutate((a + b) / 2, evolves[name], world.streams.get('evolution'));
    if (isTraitName(name)) {
      writeTraits(world, child, { [name]: vary(traitOf(world, parent, name), traitOf(world, mate, name)) });
      continue;
    }
    const dot = name.lastIndexOf('.');
    const component = world.registeredComponents.get(name.slice(0, dot));
    const field = name.slice(dot + 1);
    if (!component || !Object.hasOwn(component, field)) {
      world.faults.note('Inheriting', unregistered(world, `scenario.species.${species}.evolves`, name));
      continue;
    }
    const values = component[field];
    const width = world.columns.byName.get(userColumnName(name.slice(0, dot), field))?.stride ?? 1;
    for (let slot = 0; slot < width; slot++) {
      const value = vary(values[parent * width + slot], values[mate * width + slot]);
      // An array of integers would cut towards 0, which is a trend.
      values[child * width + slot] =
        values instanceof Float32Array || values instanceof Float64Array ? value : Math.round(value);
    }
    if (hasComponent(world.population.ecs, parent, component))
      addComponent(world.population.ecs, child, component);
  }
}

function unregistered({ registeredComponents }: World, where: string, name: string): Error {
  const known = [...registeredComponents].flatMap(([component, fields]) =>
    Object.keys(fields).map((field) => `${component}.${field}`),
  );
  return unknownName(where, 'field of a component from registerComponent', name, known);
}

function mutate(value: number, { mutation, min, max }: Required<Heritable>, random: Random): number {
  // The sum of twelve draws is close to normal with a deviation of 1, and the same in every engine.
  let noise = -6;
  for (let i = 0; i < 12; i++) noise += random();
  const mutated = clamp(value, min, max) + noise * mutation;
  // Mirrored at a bound, where clamping alone would heap the young.
  return clamp(mutated < min ? 2 * min - mutated : mutated > max ? 2 * max - mutated : mutated, min, max);
}
