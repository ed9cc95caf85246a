/** Input past these is refused before any memory is taken. docs/scenario.md lists them. */
export const LIMITS = {
  agents: 4_000_000,
  otherEntities: 4_000_000,
  species: 64,
  /** Of one species, blends included. */
  behaviours: 255,
  layers: 16,
  /** Pixels. At this size a 32-bit position still resolves a sixteenth of a pixel. */
  worldSide: 1_000_000,
  /** Pixels a second. */
  speed: 1_000_000,
  /** Of the lattice, when there are cellular movers. */
  cells: 4096 * 4096,
  cellsAcross: 65_535,
  flowCells: 2048 * 2048,
  obstacles: 200_000,
  polygonPoints: 4096,
  destinations: 1024,
  saveBytes: 2_000_000_000,
} as const;
