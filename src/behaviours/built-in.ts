import type { Behaviour, Condition } from '../api/agent.js';
import { dance } from './dance.js';
import { flock } from './flock.js';
import { graze } from './graze.js';
import { hunt } from './hunt.js';
import { packHunt } from './pack-hunt.js';
import { seekGoal } from './seek-goal.js';
import { vary } from './vary.js';
import { wander } from './wander.js';

/** Those of the default tables and of the preset. */
export const BASIC_BEHAVIOURS: readonly Behaviour[] = [
  dance,
  flock,
  graze,
  hunt,
  packHunt,
  seekGoal,
  vary,
  wander,
];

export const BUILT_IN_CONDITIONS: Readonly<Record<string, Condition>> = {
  threatNear: (agent) => agent.threat !== 0,
  preyNear: (agent) => agent.prey !== 0,
  hungry: (agent) => agent.hungry,
  alone: (agent) => agent.neighbours === 0,
};
