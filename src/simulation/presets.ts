import type { Scenario } from '../api/scenario.js';

const terrarium: Scenario = {
  width: 1600,
  height: 1000,
  life: { cellSize: 8 },
  species: {
    minnow: { count: 3000 },
    pike: { count: 10, hunts: ['minnow'] },
  },
};

/** Ready-made scenarios. `terrarium` is the one that the included scene plays. */
export const presets: { readonly terrarium: Scenario } = { terrarium };
