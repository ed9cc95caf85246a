import type { Terrarium } from '../api/terrarium.js';

/** The distances after which the world repeats across and down: 0 where it does not wrap. */
export function periodsOf(sim: Terrarium): [number, number] {
  return sim.edges === 'wrap' ? [sim.width, sim.height] : [0, 0];
}

/** A coordinate between two ticks. It takes the short way over a wrapping edge. */
export function interpolate(previous: number, current: number, blend: number, period = 0): number {
  const move = current - previous;
  if (period === 0 || 2 * Math.abs(move) <= period) return previous + move * blend;
  const place = current - (move - Math.sign(move) * period) * (1 - blend);
  return place - period * Math.floor(place / period);
}
