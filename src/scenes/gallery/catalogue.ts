import type { Exhibit } from './exhibit.js';

/** Each scene by the name in its address. A scene, and Phaser with it, loads only when it is opened. */
export const CATALOGUE: Readonly<Record<string, () => Promise<Exhibit>>> = {
  murmuration: async () => new (await import('./murmuration.js')).MurmurationScene(),
  mill: async () => new (await import('./mill.js')).MillScene(),
  movers: async () => new (await import('./movers.js')).MoversScene(),
  ants: async () => new (await import('./ants.js')).AntsScene(),
  crowds: async () => new (await import('./crowds.js')).CrowdsScene(),
  evacuation: async () => new (await import('./evacuation.js')).EvacuationScene(),
  flights: async () => new (await import('./flights.js')).FlightsScene(),
  life: async () => new (await import('./life.js')).LifeScene(),
  elementary: async () => new (await import('./elementary.js')).ElementaryScene(),
  garden: async () => new (await import('./garden.js')).GardenScene(),
  wildfire: async () => new (await import('./wildfire.js')).WildfireScene(),
  cave: async () => new (await import('./cave.js')).CaveScene(),
};
