import alea from 'seedrandom/lib/alea.js';

/** Draws a number from 0 up to, but not including, 1. */
export type Random = () => number;

/** What a stream needs to continue from where it was. Plain JSON. */
export interface RandomState {
  c: number;
  s0: number;
  s1: number;
  s2: number;
}

export interface RandomStream extends Random {
  state(): RandomState;
}

/** The stream called `name` under a seed. Streams with different names leave each other's draws alone. */
export function createStream(seed: string | number, name: string, state?: RandomState): RandomStream {
  return alea(`${seed}\u0000${name}`, { state: state ?? true });
}

/** Scrambles 32 bits, one to one. Gives each agent its own noise from one draw a tick, in any order. */
export function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return bits ^ (bits >>> 16);
}
