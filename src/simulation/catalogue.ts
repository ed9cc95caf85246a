import type { Behaviour } from '../api/agent.js';
import type { LayerKind } from '../automata/layers.js';
import { lifeLayerSchema, SimulatedLife } from '../automata/layers/life.js';
import { BASIC_BEHAVIOURS } from '../behaviours/built-in.js';
import type { CellKernelMaker } from '../kernels/create-kernels.js';
import { ASK_FOR_EXTRAS } from '../validation/errors.js';

/** The parts that a simulation is made from. A game's bundle holds only those of the catalogues that it imports. */
export interface Catalogue {
  readonly behaviours: readonly Behaviour[];
  readonly layerKinds: Readonly<Record<string, LayerKind>>;
  /** Without it, cellular movers run on their twin. */
  readonly cellKernel?: CellKernelMaker;
  /** Follows a list of names in an error, and tells how to get others. */
  readonly more: string;
}

/** What the plugin has unless it is given the extras. */
export const BASIC_CATALOGUE: Catalogue = {
  behaviours: BASIC_BEHAVIOURS,
  layerKinds: { life: [lifeLayerSchema, SimulatedLife] },
  more: ` (for more, ${ASK_FOR_EXTRAS})`,
};
