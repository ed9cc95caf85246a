export { elementaryForms, stepElementary } from './elementary.js';
export type { Pattern } from './patterns/pattern.js';
export { readPattern } from './patterns/read.js';
