import type { BodyHeaderValues } from '../../bodies-memory.js';

/** The header of the memory in use, with each array as its address. */
export const header = {} as Record<keyof BodyHeaderValues, number>;
