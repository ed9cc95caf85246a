import type { Who } from '../api/orders.js';
import { show, TerrariumError } from '../validation/errors.js';
import { refuseGameObject } from '../validation/game-object.js';
import * as LIMITS from '../validation/limits.js';
import { requireAgent, speciesListed } from './lookup.js';
import type { World } from './world.js';

/** The ids that `who` means, each once. Puppets are left out of a list or a species, since a selection may well hold the player. */
export function commanded(world: World, who: Who, where: string): number[] {
  const { puppet } = world.data;
  refuseGameObject(who, `${where}: who`);
  if (typeof who === 'number') {
    requireAgent(world, who, where);
    if (puppet[who] === 0) return [who];
    throw new TerrariumError(
      `${where}: agent ${who} is a puppet, which takes no orders. Move it with place.`,
    );
  }
  if (typeof who !== 'string' && !Array.isArray(who) && !ArrayBuffer.isView(who)) {
    throw new TerrariumError(
      `${where}: who: expected an id, a list of ids, a species' name or a list of names, got ${show(who)}.`,
    );
  }
  const list = typeof who === 'string' ? [who] : (who as ArrayLike<number | string>);
  if (list.length > LIMITS.agents) {
    throw new TerrariumError(
      `${where}: who: the list has ${list.length} entries, and the limit is ${LIMITS.agents}. Give each agent once.`,
    );
  }
  const distinct = withoutRepeats(list);
  const named = typeof list[0] === 'string';
  const ids = named
    ? world.population.list(speciesListed(world, distinct as string[], where))
    : (distinct as number[]);
  if (!named) for (const id of ids) requireAgent(world, id, where);
  return ids.filter((id) => puppet[id] === 0);
}

function withoutRepeats<Item>(list: ArrayLike<Item>): Item[] {
  const seen = new Set<Item>();
  for (let i = 0; i < list.length; i++) seen.add(list[i]);
  return [...seen];
}
