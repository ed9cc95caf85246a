import type { Point } from '../math/geometry.js';
import { clamp } from '../math/numbers.js';
import { confine } from './bounds.js';
import type { Ground } from './ground.js';

/** Times that a body is moved out of the nearest wall, before the place is taken to be too tight for it. */
const TRIES = 4;
/** The share of its radius by which a body may lie in a wall. */
const PLAY = 0.02;

/** Where a body at a free point ends up when the walls have pushed it out, if it fits there. It may lie past a wrapping edge. */
export function fitBody(ground: Ground, { x, y }: Point, radius: number): Point | undefined {
  const { probe } = ground;
  const { width, height, wrap } = ground.map.bounds;
  for (let tries = 0; tries < TRIES; tries++) {
    if (!wrap) [x, y] = [clamp(x, radius, width - radius), clamp(y, radius, height - radius)];
    probe.x = confine(x, width, wrap);
    probe.y = confine(y, height, wrap);
    probe.distance = (1 - PLAY) * radius;
    if (!ground.any || !ground.measureNearest()) return { x, y };
    if (probe.distance <= 0) return undefined;
    x += probe.normalX * (radius - probe.distance);
    y += probe.normalY * (radius - probe.distance);
  }
  return undefined;
}
