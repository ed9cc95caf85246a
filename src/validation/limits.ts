// Input past these is refused before any memory is taken. docs/scenario.md lists them.

export const agents = 4_000_000;
export const otherEntities = 4_000_000;
export const species = 64;
/** Of one species, blends included. */
export const behaviours = 255;
export const layers = 16;
/** Pixels. At this size a 32-bit position still resolves a sixteenth of a pixel. */
export const worldSide = 1_000_000;
/** Pixels a second. */
export const speed = 1_000_000;
/** A multiple of a species' speed, size or sight. */
export const trait = 100;
/** Of the lattice, when there are cellular movers. */
export const cells = 4096 * 4096;
export const cellsAcross = 65_535;
export const obstacles = 200_000;
/** In all the layers of a map's file. */
export const mapTiles = 2 * 4096 * 4096;
export const polygonPoints = 4096;
export const portals = 256;
export const destinations = 1024;
/** In flight at once. */
export const projectiles = 50_000;
export const saveBytes = 2_000_000_000;
/** Values for each agent in one field of a registered component. */
export const componentWidth = 1024;
/** Values for each agent, in all the components that a feed is asked to carry. */
export const feedWidth = 256;
/** A feed keeps no more than this for one message. */
export const feedEvents = 100_000;

/** Each may control agents, which takes one bit of 32. Orders and the built-in features have the rest. */
export const features = 24;
