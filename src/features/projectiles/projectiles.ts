import type { ProjectileKind } from '../../api/combat.js';
import { defineFeature } from '../../api/feature.js';
import { didYouMean, show } from '../../validation/errors.js';
import * as LIMITS from '../../validation/limits.js';
import { RANGES } from './fire.js';
import { fly } from './flight.js';
import type { Shots } from './shot.js';

const defaults: ProjectileKind = {
  speed: 400,
  damage: 1,
  pierce: 1,
  hits: null,
  radius: 2,
  range: 5000,
  knockback: 0,
  turnRate: 1e6,
  stoppedBy: ['wall'],
  look: {},
};

export const projectiles = defineFeature({
  name: 'projectiles',
  kinds: defaults,
  ranges: { ...RANGES, radius: [0, 10_000], knockback: [0, LIMITS.speed], turnRate: [0, 1e6] },
  checkKind({ pierce, hits }, speciesNames) {
    if (!Number.isInteger(pierce)) return `pierce: expected a whole number, got ${pierce}`;
    for (const name of hits === null ? [] : [hits].flat()) {
      if (speciesNames.includes(name)) continue;
      const hint = didYouMean(name, speciesNames);
      return `hits: there is no species named ${show(name)}.${hint} Use some of: ${speciesNames.join(', ')}`;
    }
  },
  state: { fired: 0, flying: [] } as Shots,
  hashed: ({ fired, flying }) =>
    fired === 0
      ? undefined
      : [fired, flying.map((shot) => ({ ...shot, by: shot.by?.serial, target: shot.target?.serial }))],
  events: ['hit', 'projectileEnded'],
  systems: [
    {
      name: 'projectiles',
      after: 'consumption',
      runsIf: ({ state }) => state.fired > 0,
      update: (_sim, feature) => fly(feature),
    },
  ],
});
