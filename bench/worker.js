import { createTerrarium, hostTerrarium } from '../src/core.ts';

hostTerrarium({
  create: (scenario) => createTerrarium(scenario),
  apply: () => {},
  feed: { precision: 0.25 },
});
