// The agent kernels. Each has a twin in ../twin that gives the same bits; ../simd.ts calls them.
export { bin } from './agents/bin';
export { addFlocking } from './agents/flocking';
export { isSound, move } from './agents/move';
export { senseFlock, senseFlockVaried } from './agents/sense-flock';
export { senseNearest } from './agents/sense-nearest';
export { senseRare } from './agents/sense-rare';
