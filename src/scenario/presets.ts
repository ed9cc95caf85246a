import type { Shape } from '../api/geometry.js';
import type { Scenario } from '../api/scenario.js';
import { cos, sin, TAU } from '../math/trigonometry.js';

const PATCH_CORNERS = 40;

/** An oval of terrain with a wavy edge, in whole pixels. Patches with one centre have the same waves. */
function patch(terrain: string, x: number, y: number, halfWidth: number, halfHeight: number): Shape {
  const points = Array.from({ length: PATCH_CORNERS }, (_, corner) => {
    const angle = (TAU * corner) / PATCH_CORNERS;
    const reach = 1 + 0.1 * sin(3 * angle + x) + 0.05 * sin(5 * angle + y);
    return {
      x: Math.round(x + reach * halfWidth * cos(angle)),
      y: Math.round(y + reach * halfHeight * sin(angle)),
    };
  });
  return { points, terrain };
}

/**
 * A pond with two food chains on one Life layer: pike eat minnows, and otters eat crabs.
 * Grazers are held in check by the weed. Hunters breed only where prey is plentiful, so their numbers follow it
 * down before they can eat the last of it. Hunters cannot enter the reeds, and all four species evolve.
 */
const terrarium: Scenario = {
  width: 1920,
  height: 1200,
  tickRate: 30,
  capacity: 12_000,
  grid: { shape: 'hex', cellSize: 16 },
  life: { cellSize: 10, rate: 2, density: 0.15, regrowth: 0.03, colour: '#3f9b6b', opacity: 0.3 },
  obstacles: [
    patch('shallows', 1900, 1190, 800, 520),
    patch('shallows', 130, 1090, 470, 300),
    patch('shallows', 1130, 30, 460, 230),
    patch('reeds', 130, 1090, 270, 160),
    patch('reeds', 1130, 30, 250, 130),
    patch('reeds', 1800, 800, 150, 110),
    patch('shore', 1900, 1190, 480, 290),
    { x: 520, y: 390, radius: 52 },
    { x: 585, y: 440, radius: 30 },
    { x: 1380, y: 820, radius: 60 },
    { x: 1305, y: 862, radius: 28 },
    { x: 1290, y: 290, radius: 34 },
  ],
  species: {
    crab: {
      count: 360,
      flocks: 12,
      terrain: { shore: 0.8 },
      evolves: { speed: 0.04, size: 0.04 },
      movement: 'cells',
      radius: 6,
      speed: 22,
      fleeSpeed: 48,
      sight: 48,
      cohesion: 3,
      alignment: 1.5,
      behaviour: { flock: 5, graze: 4, vary: 1 },
      energy: { drain: 1.05 },
      grazes: { energy: 20, interval: 0.3 },
      breeds: { maturity: 6, interval: 14, above: 60, cost: 25, crowdLimit: 7 },
      lifespan: 150,
      corpse: 4,
      corpseSeeds: 6,
      look: { shape: 'bug', tint: '#f2836b' },
    },
    minnow: {
      count: 2200,
      flocks: 14,
      terrain: { shore: 0, reeds: 0.7 },
      evolves: { speed: 0.04, size: 0.04, sight: 0.04 },
      radius: 2.5,
      speed: 58,
      fleeSpeed: 105,
      sight: 30,
      fears: ['otter'],
      behaviour: { flock: 7, graze: 3 },
      energy: { drain: 1.05 },
      grazes: { energy: 25, interval: 0.2 },
      breeds: { maturity: 5, interval: 14, above: 55, cost: 25 },
      lifespan: 120,
      look: { shape: 'fish', tint: '#a5e6f2' },
    },
    pike: {
      count: 24,
      solid: true,
      terrain: { shore: 0, reeds: 0, shallows: 0.8 },
      evolves: { speed: 0.04, sight: 0.04 },
      radius: 7,
      speed: 46,
      chaseSpeed: 135,
      sight: 55,
      fieldOfView: 200,
      spacing: 55,
      separation: 5,
      hunts: ['minnow'],
      behaviour: 'wander',
      switches: [{ when: 'preyNear', to: 'hunt' }],
      decisionInterval: 0.3,
      cohesion: 0,
      alignment: 0,
      digestion: 0.6,
      energy: { drain: 2, meal: 8, hungryBelow: 100 },
      breeds: { maturity: 8, interval: 16, above: 65, cost: 30, preyEach: 55, territory: 500 },
      lifespan: 70,
      corpse: 6,
      corpseSeeds: 20,
      look: { shape: 'dart', tint: '#f4c552' },
    },
    otter: {
      count: 12,
      flocks: 3,
      solid: true,
      terrain: { shore: 0.7, reeds: 0 },
      evolves: { speed: 0.04, sight: 0.04 },
      radius: 9,
      speed: 62,
      chaseSpeed: 115,
      sight: 110,
      hunts: ['crab'],
      behaviour: { flock: 3, vary: 1, dance: 1 },
      switches: [{ when: 'hungry', to: 'packHunt' }],
      params: { packHunt: { patience: 2, range: 150 } },
      digestion: 1,
      energy: { drain: 1.5, meal: 14, hungryBelow: 85 },
      breeds: { maturity: 8, interval: 18, above: 60, cost: 30, preyEach: 16, territory: 600 },
      lifespan: 110,
      corpse: 6,
      corpseSeeds: 30,
      look: { shape: 'diamond', tint: '#c99a72' },
    },
  },
};

/** Ready-made scenarios. `terrarium` is the one that the included scene plays. */
export const presets: { readonly terrarium: Scenario } = { terrarium };
