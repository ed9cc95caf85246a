import type { Agent, Behaviour, Condition } from '../../api/agent.js';
import { arrive } from './arrive.js';
import { dance } from './dance.js';
import { evade } from './evade.js';
import { flee } from './flee.js';
import { flock } from './flock.js';
import { followLeader } from './follow-leader.js';
import { followPath } from './follow-path.js';
import { graze } from './graze.js';
import { hide } from './hide.js';
import { hunt } from './hunt.js';
import { idle } from './idle.js';
import { keepWithin } from './keep-within.js';
import { packHunt } from './pack-hunt.js';
import { pursue } from './pursue.js';
import { seek } from './seek.js';
import { seekGoal } from './seek-goal.js';
import { vary } from './vary.js';
import { wander } from './wander.js';

export const BUILT_IN_BEHAVIOURS: readonly Behaviour[] = [
  arrive,
  dance,
  evade,
  flee,
  flock,
  followLeader,
  followPath,
  graze,
  hide,
  hunt,
  idle,
  keepWithin,
  packHunt,
  pursue,
  seek,
  seekGoal,
  vary,
  wander,
];

const isHiding = ({ behaviour, species }: Agent): boolean =>
  behaviour === hide.name || species.blends[behaviour]?.hide > 0;

export const BUILT_IN_CONDITIONS: Readonly<Record<string, Condition>> = {
  // One that hides goes on minding the threat that it is hidden from, or it would come straight out again.
  threatNear: (agent) => (isHiding(agent) ? agent.threat : agent.danger) !== 0,
  preyNear: (agent) => agent.prey !== 0,
  hungry: (agent) => agent.hungry,
  alone: (agent) => agent.neighbours === 0,
};
