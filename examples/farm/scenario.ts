// Each species keeps to its own ground. The terrains and the named places are in farm.json, which Tiled opens.
import type { Look, MapScenario } from 'phaser-terrarium';
import { flier, FRAME, remains, ROW, still, walker } from './looks.js';

const hen = (row: number): Look => ({ ...walker(row, 6), corpse: remains(FRAME.feathers) });

export const scenario: MapScenario = {
  capacity: 300,
  species: {
    farmer: { count: 0, radius: 5, solid: true, terrain: { water: 0 } },
    corn: {
      count: 0,
      speed: 0,
      behaviour: 'idle',
      corpse: 300,
      look: { ...still(FRAME.corn), corpse: remains(FRAME.stubble) },
    },
    egg: { count: 0, radius: 4, speed: 0, behaviour: 'idle', look: still(FRAME.egg) },
    hen: {
      count: 16,
      area: 'yard',
      terrain: { water: 0 },
      solid: true,
      radius: 4,
      speed: 16,
      fleeSpeed: 44,
      sight: 36,
      behaviour: { wander: 3, idle: 2 },
      corpse: 20,
      look: {
        ...hen(ROW.whiteHen),
        variants: { brown: hen(ROW.brownHen) },
      },
    },
    duck: {
      count: 9,
      terrain: { ground: 0, path: 0, field: 0 },
      solid: true,
      radius: 5,
      speed: 12,
      fleeSpeed: 36,
      fears: ['farmer', 'fox'],
      behaviour: { flock: 2, wander: 1 },
      look: walker(ROW.duck, 10),
    },
    crow: {
      count: 7,
      area: 'sky',
      terrain: { wall: 1 },
      radius: 4,
      speed: 50,
      sight: 60,
      hunts: ['corn'],
      fears: ['farmer'],
      digestion: 12,
      behaviour: { flock: 2, hunt: 1 },
      look: flier(ROW.crow),
    },
    fox: {
      count: 1,
      area: 'den',
      terrain: { water: 0, path: 1.2 },
      solid: true,
      radius: 5,
      speed: 42,
      chaseSpeed: 52,
      hunts: ['hen'],
      digestion: 6,
      behaviour: 'idle',
      look: walker(ROW.fox, 14),
    },
  },
};
