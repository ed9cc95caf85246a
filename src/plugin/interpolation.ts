import type { Terrarium } from '../api/terrarium.js';

/** The distances after which the world repeats across and down: 0 where it does not wrap. */
export function periodsOf(sim: Terrarium): [number, number] {
  return sim.edges === 'wrap' ? [sim.width, sim.height] : [0, 0];
}

/** A coordinate between two ticks. It takes the short way over a wrapping edge, as the vertex shader does. */
export function interpolate(previous: number, current: number, blend: number, period = 0): number {
  const move = current - previous;
  if (period === 0) return previous + move * blend;
  const place = current - (move - period * Math.round(move / period)) * (1 - blend);
  return place - period * Math.floor(place / period);
}
