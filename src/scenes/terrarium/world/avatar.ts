// The player's animal is an ordinary one, which eats, breeds, starves and is hunted. Only its steering is replaced.
import type { Terrarium } from '../../../index.js';
import { animalOf, isAlive, type Avatar, type PlayState } from './play-state.js';

const POINTS = { second: 1, meal: 10, young: 25 };
/** The player is this much quicker than the rest of the species at their quickest. */
const EDGE = 1.15;
const STEERING_WEIGHT = 4;

export function scoreOf(sim: Terrarium, { since, meals, young }: Avatar): number {
  const seconds = Math.floor((sim.tick - since) / sim.tickRate);
  return seconds * POINTS.second + meals * POINTS.meal + young * POINTS.young;
}

export function takeControl(sim: Terrarium, play: PlayState, id: number): void {
  const agent = sim.agent(id);
  endControl(sim, play, 'released');
  // A fair start, whatever state it was found in.
  agent.energy = Math.max(agent.energy, agent.species.energy?.start ?? 0);
  const species = agent.species.name;
  play.avatar = { ...animalOf(sim, id), species, since: sim.tick, meals: 0, young: 0, x: 0, y: 0 };
  play.result = null;
}

export function endControl(sim: Terrarium, play: PlayState, cause: string): void {
  if (!play.avatar) return;
  const score = scoreOf(sim, play.avatar);
  play.result = { species: play.avatar.species, cause, score };
  play.best = Math.max(play.best, score);
  play.avatar = null;
}

export function addAvatarRules(sim: Terrarium, play: PlayState): void {
  sim.addSystem({ name: 'avatar', update: () => steer(sim, play.avatar) }, { after: 'avoiding' });
  sim.on('consumed', ({ predator }) => {
    if (predator === play.avatar?.id) play.avatar.meals++;
  });
  sim.on('spawned', ({ parent }) => {
    if (parent === play.avatar?.id) play.avatar.young++;
  });
  sim.on('removed', ({ id, cause }) => {
    if (id === play.avatar?.id && !isAlive(sim, play.avatar)) endControl(sim, play, cause);
  });
}

function steer(sim: Terrarium, avatar: Avatar | null): void {
  if (!avatar || !isAlive(sim, avatar)) return;
  const agent = sim.agent(avatar.id);
  const { speed, chaseSpeed, fleeSpeed, hunts } = agent.species;
  const pushing = avatar.x !== 0 || avatar.y !== 0;
  agent.push(-agent.forceX, -agent.forceY, -agent.forceZ);
  agent.setTopSpeed(pushing ? EDGE * (hunts.length > 0 ? chaseSpeed : fleeSpeed) : speed / 2);
  if (pushing) agent.steer(avatar.x, avatar.y, 0, STEERING_WEIGHT);
  else agent.steer(agent.headingX, agent.headingY);
}
