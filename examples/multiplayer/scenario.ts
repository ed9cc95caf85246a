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
/** In half fields, with each pair opposite. */
const PLACES = [
  [0, 1],
  [2, 1],
  [1, 0],
  [1, 2],
  [0, 0],
  [2, 2],
  [2, 0],
  [0, 2],
];

export const SEATS: Seat[] = PLACES.map(([across, down], seat) => ({
  dogs: `dogs${seat + 1}`,
  colour: COLOURS[seat],
  pen: { x: 70 + across * (FIELD.width / 2 - 70), y: 70 + down * (FIELD.height / 2 - 70), radius: 55 },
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
  obstacles: [
    { x: 290, y: 200, radius: 26 },
    { x: 670, y: 440, radius: 26 },
  ],
  species: {
    sheep: {
      count: 300,
      area: { x: FIELD.width / 2, y: FIELD.height / 2, radius: 150 },
      radius: 4,
      sight: 50,
      speed: 22,
      fleeSpeed: 80,
      fears: SEATS.map(({ dogs }) => dogs),
      behaviour: 'browse',
      blends: { browse: { flock: 1, wander: 0.5, keepWithin: 0.3 } },
      params: { keepWithin: { area: { x: FIELD.width / 2, y: FIELD.height / 2, radius: 220 } } },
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
