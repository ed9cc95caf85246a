export { defineLayer } from './define-layer.js';
export type { CellState, CustomLayer, LayerRule, RuleCell } from './define-layer.js';
export { elementaryForms, stepElementary } from './elementary.js';
export { createGrowth, type Growth } from './growth/growth.js';
export { createLife, type Life } from './life/life.js';
export type { Pattern } from './patterns/pattern.js';
export { readPattern } from './patterns/read.js';
export { writePattern } from './patterns/write.js';
