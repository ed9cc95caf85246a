import { elementarySettingsSchema, SimulatedElementary } from '../automata/layers/elementary.js';
import { growthSettingsSchema, SimulatedGrowth } from '../automata/layers/growth.js';
import { lifeLayerSchema } from '../automata/layers/life.js';
import { PatternedLife } from '../automata/layers/patterned-life.js';
import { pheromoneSettingsSchema, SimulatedPheromone } from '../automata/layers/pheromone.js';
import { arrive } from '../behaviours/arrive.js';
import { BASIC_BEHAVIOURS } from '../behaviours/built-in.js';
import { evade } from '../behaviours/evade.js';
import { flee } from '../behaviours/flee.js';
import { followLeader } from '../behaviours/follow-leader.js';
import { followPath } from '../behaviours/follow-path.js';
import { hide } from '../behaviours/hide.js';
import { keepWithin } from '../behaviours/keep-within.js';
import { pursue } from '../behaviours/pursue.js';
import { seek } from '../behaviours/seek.js';
import { simdCells } from '../kernels/simd-cells.js';
import type { Catalogue } from './catalogue.js';

/** Everything, as the core's own functions have it. */
export function fullCatalogue(): Catalogue {
  return {
    behaviours: [
      ...BASIC_BEHAVIOURS,
      arrive,
      evade,
      flee,
      followLeader,
      followPath,
      hide,
      keepWithin,
      pursue,
      seek,
    ],
    layerKinds: {
      life: [lifeLayerSchema, PatternedLife],
      elementary: [elementarySettingsSchema, SimulatedElementary],
      growth: [growthSettingsSchema, SimulatedGrowth],
      pheromone: [pheromoneSettingsSchema, SimulatedPheromone],
    },
    cellKernel: simdCells,
    more: '',
  };
}
