import type { Shape } from '../math/geometry.js';
import type { Scenario } from '../api/scenario.js';
import { cos, sin, TAU } from '../math/trigonometry.js';

const PATCH_CORNERS = 40;
/** Hunters are few, so chance alone could carry them to where they catch nothing. */
const HUNTERS_TRAIT = { mutation: 0.03, min: 0.75, max: 1.25 };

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
 * down before they can eat the last of it. Hunters cannot enter the reeds or see into them, and all four species evolve.
 */
const terrarium: Scenario = {
  width: 1920,
  height: 1200,
  tickRate: 20,
  capacity: 12_000,
  grid: { shape: 'hex', cellSize: 16 },
  life: { cellSize: 10, rate: 2, density: 0.15, regrowth: 0.016, colour: '#3f9b6b', opacity: 0.3 },
  opaque: ['wall', 'reeds'],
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
      count: 240,
      flocks: 8,
      movement: 'cells',
      radius: 6,
      speed: 22,
      fleeSpeed: 48,
      terrain: { shore: 0.8 },
      sight: 70,
      cohesion: 3,
      alignment: 1.5,
      behaviour: { flock: 5, graze: 4, vary: 1 },
      energy: { drain: 0.6 },
      grazes: { energy: 28, interval: 0.4 },
      breeds: { maturity: 6, interval: 16, above: 55, cost: 25, crowdLimit: 3 },
      evolves: { speed: 0.04, size: { mutation: 0.04, min: 0.6, max: 1.4 } },
      lifespan: 150,
      corpse: 4,
      corpseSeeds: 6,
      look: { shape: 'bug', tint: '#f2836b' },
    },
    minnow: {
      count: 1200,
      flocks: 12,
      radius: 2.5,
      speed: 58,
      fleeSpeed: 92,
      terrain: { shore: 0, reeds: 0.8 },
      // They see across a whole shoal but align only with the nearest, and never stop: so they mill.
      sight: 80,
      alignmentRange: 12,
      fieldOfView: 270,
      cohesion: 3.5,
      minSpeed: 50,
      turnRate: 240,
      fear: 0.5,
      fears: ['otter'],
      behaviour: { flock: 7, graze: 3 },
      params: { graze: { weight: 1.5, flocking: 0.3 } },
      decisionInterval: 6,
      energy: { drain: 0.6 },
      grazes: { energy: 40, interval: 0.2 },
      breeds: { maturity: 5, interval: 20, above: 55, cost: 25, crowdLimit: 40 },
      evolves: { speed: 0.025, size: 0.03 },
      lifespan: 120,
      look: { shape: 'fish', tint: '#a5e6f2' },
    },
    pike: {
      count: 18,
      radius: 7,
      solid: true,
      speed: 46,
      chaseSpeed: 150,
      terrain: { shore: 0, reeds: 0, shallows: 0.8 },
      sight: 130,
      fieldOfView: 200,
      spacing: 55,
      separation: 5,
      hunts: ['minnow'],
      behaviour: 'wander',
      switches: [{ when: 'preyNear', to: 'hunt' }],
      decisionInterval: 0.3,
      cohesion: 0,
      alignment: 0,
      digestion: 2,
      energy: { drain: 0.3, meal: 6 },
      breeds: { maturity: 8, interval: 20, above: 55, cost: 25, preyEach: 55, territory: 2000 },
      evolves: { speed: HUNTERS_TRAIT, sight: HUNTERS_TRAIT },
      // Long enough to outlive a lean spell in which none is born.
      lifespan: 300,
      corpse: 6,
      corpseSeeds: 20,
      look: { shape: 'dart', tint: '#f4c552' },
    },
    otter: {
      count: 15,
      flocks: 3,
      radius: 9,
      solid: true,
      speed: 62,
      chaseSpeed: 115,
      terrain: { shore: 0.7, reeds: 0 },
      sight: 110,
      hunts: ['crab'],
      behaviour: { flock: 3, vary: 1, dance: 1 },
      switches: [{ when: 'hungry', to: 'packHunt' }],
      params: { packHunt: { patience: 2, range: 150 } },
      digestion: 2,
      energy: { drain: 0.4, meal: 20, hungryBelow: 80 },
      breeds: { maturity: 8, interval: 24, above: 55, cost: 25, preyEach: 13, territory: 1200 },
      evolves: { speed: HUNTERS_TRAIT, sight: HUNTERS_TRAIT },
      lifespan: 150,
      corpse: 6,
      corpseSeeds: 30,
      look: { shape: 'diamond', tint: '#c99a72' },
    },
  },
};

/** Ready-made scenarios. `terrarium` is the one that the included scene plays. */
export const presets: { readonly terrarium: Scenario } = { terrarium };
