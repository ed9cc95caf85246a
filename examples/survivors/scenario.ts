import type { Look, Pose, Scenario } from 'phaser-terrarium';
import { FEET } from './art.js';

/** The side of the world, which repeats without end. */
export const FIELD = 2048;

export const FOES = ['ghoul', 'skeleton', 'bat'];

/** The frames with these endings, for each side that a sheet has. Left mirrors right. */
function facing(...endings: (string | number)[]): Pose['directions'] {
  const frames = (side: string): string[] => endings.map((ending) => `${side}-${ending}`);
  return { down: frames('down'), up: frames('up'), right: frames('right') };
}

function undead(texture: string): Look {
  return {
    texture,
    origin: FEET,
    directions: facing(1, 0, 2, 0),
    stride: 18,
    standing: { directions: facing(0) },
    actions: { bite: { directions: facing('bite'), frameRate: 4 } },
    dying: { frame: ['fall-0', 'fall-1', 'fall-2'] },
    variants: { elite: { texture: 'elite' }, frozen: { texture: 'frozen' } },
  };
}

export const scenario: Scenario = {
  seed: 'night',
  width: FIELD,
  height: FIELD,
  edges: 'wrap',
  capacity: 10_000,
  projectiles: {
    spark: {
      speed: 240,
      range: 200,
      radius: 3,
      hits: FOES,
      stoppedBy: [],
      look: { texture: 'spark', depth: 1 },
    },
  },
  species: {
    hero: { count: 0, radius: 5, solid: true },
    ghoul: {
      count: 0,
      radius: 5.5,
      speed: 30,
      health: { max: 3 },
      solid: true,
      behaviour: 'idle',
      corpse: 3,
      look: undead('ghoul'),
    },
    skeleton: {
      count: 0,
      radius: 5,
      speed: 48,
      health: { max: 2 },
      solid: true,
      behaviour: 'idle',
      corpse: 3,
      look: undead('skeleton'),
    },
    bat: {
      count: 0,
      radius: 4,
      speed: 85,
      health: { max: 1 },
      sight: 40,
      spacing: 18,
      behaviour: 'flock',
      terrain: { wall: 1 },
      corpse: 0,
      look: {
        texture: 'bat',
        frame: ['flap-0', 'flap-1', 'flap-2', 'flap-1'],
        frameRate: 14,
        face: 'none',
        origin: { x: 0.5, y: 1.1 },
        depth: 2,
        actions: { bite: { scale: 1.4 } },
        variants: { frozen: { texture: 'frozen bat' } },
      },
    },
    gem: {
      count: 0,
      radius: 2,
      speed: 220,
      acceleration: 1500,
      behaviour: 'idle',
      terrain: { wall: 1 },
      look: {
        texture: 'gem',
        frame: ['glint-0', 'glint-0', 'glint-0', 'glint-1'],
        frameRate: 6,
        face: 'none',
        origin: FEET,
      },
    },
  },
};
