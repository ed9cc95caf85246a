import type { Terrarium } from '../../api/terrarium.js';
import type { Point } from '../../math/geometry.js';
import { show, TerrariumError } from '../../validation/errors.js';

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

/** Where an agent is at `blend`, between the tick before last (0) and the last (1). */
export function positionOf(sim: Terrarium, id: number, blend: number): Required<Point> {
  if (!sim.has(id)) throw new TerrariumError(`positionOf: no living agent has the id ${show(id)}.`);
  const { Position, PreviousPosition } = sim.components;
  const [across, down] = periodsOf(sim);
  return {
    x: interpolate(PreviousPosition.x[id], Position.x[id], blend, across),
    y: interpolate(PreviousPosition.y[id], Position.y[id], blend, down),
    z: interpolate(PreviousPosition.z[id], Position.z[id], blend),
  };
}
