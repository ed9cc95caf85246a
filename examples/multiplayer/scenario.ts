// What the server and the page both know.
import type { Circle, Scenario, SpeciesSettings } from 'phaser-terrarium/core';

export const PORT = 2567;
export const FIELD = { width: 960, height: 640 };
export const DOGS_EACH = 4;

export interface Seat {
  /** The species of its dogs. */
  dogs: string;
  colour: number;
  pen: Circle;
}

const COLOURS = [0xff5d5d, 0x4db8ff, 0xffd23f, 0xc58cff, 0xff9a3d, 0x4fe3c1, 0xff8fd0, 0xb5e853];
const MIDDLE = { x: FIELD.width / 2, y: FIELD.height / 2 };
/** The pens lie round the middle, at these degrees, so that each pair of players is opposite. */
const ANGLES = [180, 0, 270, 90, 225, 45, 315, 135].map((degrees) => (degrees * Math.PI) / 180);

export const SEATS: Seat[] = ANGLES.map((angle, seat) => ({
  dogs: `dogs${seat + 1}`,
  colour: COLOURS[seat],
  pen: { x: MIDDLE.x + 265 * Math.cos(angle), y: MIDDLE.y + 265 * Math.sin(angle), radius: 45 },
}));

const dogsOf = ({ dogs, colour, pen }: Seat): [string, SpeciesSettings] => [
  dogs,
  {
    count: 0,
    area: pen,
    radius: 7,
    speed: 150,
    solid: true,
    behaviour: 'idle',
    look: { shape: 'dart', tint: colour },
  },
];

export const scenario: Scenario = {
  ...FIELD,
  capacity: 1000,
  obstacles: [{ ...MIDDLE, radius: 26 }],
  species: {
    sheep: {
      count: 300,
      area: { ...MIDDLE, radius: 150 },
      radius: 4,
      sight: 50,
      speed: 22,
      fleeSpeed: 80,
      fear: 4,
      fears: SEATS.map(({ dogs }) => dogs),
      behaviour: 'browse',
      blends: { browse: { flock: 1, wander: 0.5, keepWithin: 0.1 } },
      params: { keepWithin: { area: { ...MIDDLE, radius: 170 } } },
      look: { shape: 'disc', tint: 0xf3efe2 },
    },
    ...Object.fromEntries(SEATS.map(dogsOf)),
  },
};

/** From a player: send these dogs there. */
export interface Order {
  dogs: number[];
  to: { x: number; y: number };
}

/** From the server: by seat, the sheep penned and the player's session, or `null` where nobody sits. */
export type Players = ({ session: string; score: number } | null)[];
