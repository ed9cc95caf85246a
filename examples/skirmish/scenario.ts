import type { MapScenario } from 'phaser-terrarium';
import { lookOf } from './art.js';

export const OURS = ['spearman', 'archer', 'giant'];
export const THEIRS = ['raider', 'ogre'];

const unit = {
  sight: 220,
  solid: true,
  behaviour: 'idle',
  corpse: 20,
  terrain: { water: 0, mud: 0.45, road: 1.5 },
};
const small = { ...unit, radius: 7, speed: 42 };
// The postern is one tile wide, which is 32 pixels of ground, and the gate is two.
const large = { ...unit, radius: 19, speed: 32, mass: 10 };

/** The areas are objects of the map. */
export const scenario: MapScenario = {
  seed: 'skirmish',
  // The valley is known, so the fog only dims it. It lies over the scenery, and hides the enemy.
  layers: { fog: { type: 'fog', seenBy: OURS, opacity: 0.55, exploredOpacity: 0.7, depth: 0.9 } },
  projectiles: {
    arrow: {
      speed: 320,
      range: 260,
      hits: THEIRS,
      stoppedBy: [],
      look: { shape: 'dart', scale: 1.4, depth: 1 },
    },
  },
  species: {
    spearman: { ...small, count: 36, area: 'spearmen', health: { max: 18 }, look: lookOf('spearman') },
    archer: {
      ...small,
      count: 18,
      area: 'archers',
      seesThrough: ['wall'],
      health: { max: 6 },
      look: lookOf('archer'),
    },
    giant: { ...large, count: 2, area: 'giants', health: { max: 160 }, look: lookOf('giant') },
    raider: { ...small, count: 0, health: { max: 9 }, look: lookOf('raider') },
    ogre: { ...large, count: 0, health: { max: 80 }, look: lookOf('ogre') },
  },
};

export interface Arms {
  damage: number;
  /** Pixels of ground between its body and its foe's. */
  reach: number;
  /** Seconds between blows. */
  pause: number;
  /** A club hits all round its foe, and an arrow flies over walls. */
  weapon: 'blade' | 'club' | 'bow';
}

export const ARMS: Record<string, Arms> = {
  spearman: { damage: 2, reach: 14, pause: 1, weapon: 'blade' },
  archer: { damage: 2, reach: 170, pause: 2, weapon: 'bow' },
  giant: { damage: 4, reach: 12, pause: 2, weapon: 'club' },
  raider: { damage: 2, reach: 6, pause: 1, weapon: 'blade' },
  ogre: { damage: 4, reach: 12, pause: 2, weapon: 'club' },
};

/** The enemy's companies. Each musters at the start of the map's line of that name, and sets off along it at `second`. */
export const COMPANIES = [
  { way: 'van', second: 15, formation: 'wedge', units: { raider: 36 }, cry: 'Raiders make for the ford!' },
  { way: 'main', second: 30, formation: 'grid', units: { ogre: 2, raider: 25 }, cry: 'Ogres take the road!' },
  { way: 'rear', second: 65, formation: 'grid', units: { ogre: 2, raider: 35 }, cry: 'Here come the last!' },
] as const;
