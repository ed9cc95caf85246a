export * from './core.js';
export { TerrariumPlugin } from './plugin/plugin.js';
export type { TerrariumView } from './plugin/view.js';
export type { StartOptions } from './plugin/options.js';
export type { Link } from './plugin/links/link.js';
export type { Caught, Tracking } from './plugin/links/tracking.js';
export { bindSprites, type SpriteBinding, type SpriteOptions } from './plugin/links/sprites.js';
export { showLattice, type LatticeOptions } from './plugin/lattice.js';
export { showDebug, type DebugOptions } from './plugin/debug/debug-view.js';
