import type { Point, Rectangle, Scenario } from 'phaser-terrarium';

const box = (x: number, y: number, width: number, height: number): Rectangle => ({ x, y, width, height });

export const MAT = { x: 50, y: 490 };
export const GEM = { x: 900, y: 480 };
/** Anyone can walk through it. While it is shut, it stops sight and stones. */
export const DOOR = { ...box(290, 170, 60, 10), terrain: 'door' };
export const STAIRS = { from: { x: 420, y: 50 }, to: { x: 540, y: 50 }, seconds: 0.5 };

/** Each guard's round. The last one takes the stairs. */
export const PATROLS: Point[][] = [
  [
    { x: 410, y: 480 },
    { x: 410, y: 240 },
    { x: 200, y: 240 },
    { x: 200, y: 480 },
  ],
  [
    { x: 600, y: 470 },
    { x: 850, y: 470 },
    { x: 850, y: 300 },
    { x: 600, y: 300 },
  ],
  [
    { x: 890, y: 90 },
    { x: 80, y: 90 },
  ],
];

/** The ground floor is on the left, and the upper floor on the right. */
export const scenario: Scenario = {
  seed: 'manor',
  width: 960,
  height: 540,
  opaque: ['wall', 'door', 'plant'],
  obstacles: [
    box(465, 0, 30, 540),
    ...[box(0, 170, 290, 10), box(350, 170, 115, 10), box(110, 300, 10, 240), box(260, 310, 90, 100)],
    ...[box(495, 200, 130, 10), box(695, 200, 265, 10), box(680, 350, 90, 60), box(690, 0, 10, 60)],
    { x: 150, y: 215, radius: 24, terrain: 'plant' },
    { x: 530, y: 250, radius: 26, terrain: 'plant' },
    { x: 925, y: 380, radius: 26, terrain: 'plant' },
  ],
  portals: [STAIRS],
  projectiles: {
    stone: {
      speed: 420,
      radius: 3,
      hits: [],
      stoppedBy: ['wall', 'door'],
      look: { shape: 'disc', tint: 0xdddddd },
    },
  },
  species: {
    thief: {
      count: 0,
      radius: 8,
      speed: 105,
      solid: true,
      behaviour: 'idle',
      look: { shape: 'disc', tint: 0x6fe3ff },
    },
    guard: {
      count: 0,
      radius: 9,
      speed: 55,
      turnRate: 240,
      sight: 170,
      fieldOfView: 70,
      solid: true,
      behaviour: 'idle',
      look: { shape: 'dart', tint: 0xffb14d },
    },
  },
};
