// Released names that the plugin no longer needs.
import type { Extras } from '../plugin/options.js';

/** @deprecated Everything works without it. */
export const extras: Extras = {};
