import type { NumberArray } from '../math/arrays.js';

export type UserComponent = Record<string, NumberArray>;
