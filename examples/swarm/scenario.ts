import type { Scenario } from 'phaser-terrarium';
import { HEIGHT, WIDTH } from './level.js';

export const SWARM_SIZE = 5000;
export const SWARM_SPEED = { calm: 80, furious: 100 };

export const scenario: Scenario = {
  seed: 'siege',
  width: WIDTH,
  height: HEIGHT,
  capacity: SWARM_SIZE + 500,
  species: {
    player: { count: 0, radius: 10 },
    beetle: {
      count: 0,
      radius: 3,
      sight: 20,
      spacing: 13,
      speed: SWARM_SPEED.calm,
      chaseSpeed: 130,
      separation: 1.8,
      cohesion: 0.5,
      hunts: ['player'],
      behaviour: 'flock',
      switches: [{ when: 'preyNear', to: 'hunt' }],
      destinationRadius: 10,
      look: { texture: 'beetle', frame: [0, 1], frameRate: 14, scale: 0.5 },
    },
    hare: {
      count: 70,
      radius: 6,
      sight: 110,
      speed: 25,
      fleeSpeed: 190,
      acceleration: 700,
      fears: ['player', 'beetle'],
      behaviour: 'wander',
      look: { texture: 'hare', frame: [0, 1], frameRate: 6, scale: 0.5 },
    },
    finch: {
      count: 260,
      radius: 3,
      sight: 70,
      spacing: 18,
      speed: 70,
      fleeSpeed: 220,
      acceleration: 500,
      fears: ['player'],
      behaviour: 'flock',
      look: { shape: 'bird', tint: '#bfe6ff', scale: 1.2, depth: 2 },
    },
  },
};
