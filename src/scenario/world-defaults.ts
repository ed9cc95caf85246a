import type { Scenario } from '../api/scenario.js';
import { TerrariumError, unknownName } from '../validation/errors.js';
import type { WorldSettings } from '../world/settings.js';
import { DEFAULT_COUNT } from './species-defaults.js';
import * as LIMITS from '../validation/limits.js';

const DEFAULT_BIN_LIMIT = 24;
/** Room for spawning that every world has by default. */
const SPARE_CAPACITY = 10_000;

/** The scenario's own fields with every default filled in, and the checks that span them. */
export function resolveWorld(scenario: Scenario): WorldSettings {
  const species = Object.values(scenario.species ?? {});
  const { width = 800, height = 600, depth = 0, binLimit = DEFAULT_BIN_LIMIT } = scenario;
  const agents = species.reduce((sum, { count = DEFAULT_COUNT }) => sum + count, 0);
  const counts = Object.entries(scenario.species ?? {}).map(
    ([name, { count = DEFAULT_COUNT }]) => `${name} ${count}`,
  );
  const room = species.some(({ breeds }) => breeds) ? 4 * agents : Math.ceil(agents / 16);
  const { capacity = Math.min(agents + Math.max(room, SPARE_CAPACITY), LIMITS.agents) } = scenario;

  const refuse = (field: string, problem: string): never => {
    throw new TerrariumError(`scenario.${field}: ${problem}.`);
  };
  if (species.length > LIMITS.species)
    refuse('species', `${species.length} species are past the limit. Use at most ${LIMITS.species}`);
  if (Object.keys(scenario.layers ?? {}).length > LIMITS.layers)
    refuse('layers', `too many. Use at most ${LIMITS.layers}`);
  if (scenario.life && scenario.layers?.life)
    refuse('layers.life', 'scenario.life has that name already. Rename this layer');
  for (const [name, layer] of Object.entries(scenario.layers ?? {})) {
    const names = Object.keys(scenario.species ?? {});
    const stray =
      layer.type === 'fog' ? [layer.seenBy].flat().find((one) => !names.includes(one)) : undefined;
    if (stray !== undefined) throw unknownName(`scenario.layers.${name}.seenBy`, 'species', stray, names);
  }
  if (agents > capacity)
    refuse(
      'capacity',
      `${capacity} is less than the counts (${counts.join(', ')}), ${agents} in all. Raise it, up to ${LIMITS.agents}, or lower a count`,
    );

  return {
    width: Math.fround(width),
    height: Math.fround(height),
    depth: Math.fround(depth),
    wrap: scenario.edges === 'wrap',
    binLimit: binLimit || LIMITS.agents,
    search: scenario.search ?? 'grid',
    tickRate: scenario.tickRate ?? 60,
    capacity,
    gridShape: scenario.grid?.shape ?? 'hex',
    cellSize: scenario.grid?.cellSize ?? 8,
    opaque: Object.freeze([...(scenario.opaque ?? ['wall'])]),
  };
}
