import { defineFeature } from '../../api/feature.js';
import { health, MOST_HEALTH, wound } from './health.js';

/** A hunter wounds prey that has health, and eats it only with the bite that kills. */
export const bite = defineFeature({
  name: 'bite',
  settings: { damage: 10, interval: 1 },
  ranges: { damage: [0, MOST_HEALTH], interval: [0, 1e6] },
  onCatch({ predator, prey }, { sim, isMember, settingsOf, column }) {
    if (!isMember(predator) || sim.healthOf(prey) === null) return true;
    const { damage, interval } = settingsOf(predator);
    const readyAt = column('biteAt', Int32Array);
    if (readyAt[predator] > sim.tick) return false;
    readyAt[predator] = sim.tick + Math.max(1, Math.round(interval * sim.tickRate));
    return wound(sim.feature(health), prey, damage, predator);
  },
});
