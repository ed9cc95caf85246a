import * as LIMITS from '../validation/limits.js';
import { between, having } from '../validation/schema.js';

export const coordinate = between(-10 * LIMITS.worldSide, 10 * LIMITS.worldSide);
export const extent = between(0, 20 * LIMITS.worldSide);
export const degrees = between(-1e6, 1e6);
const size = between(-20 * LIMITS.worldSide, 20 * LIMITS.worldSide);

export const placeEntries = { x: coordinate, y: coordinate };
export const boxEntries = { ...placeEntries, width: size, height: size };

/** It lets other fields pass, so that a pointer or a Game Object can be handed in as it is. */
export const pointSchema = having('a point { x, y }', placeEntries, { z: coordinate });
