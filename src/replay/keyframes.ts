/** A save made at a tick, before any of that tick's inputs. */
export interface Keyframe {
  readonly tick: number;
  readonly bytes: Uint8Array;
}

/**
 * Drops keyframes until at most `limit` are left. The first and last stay, and the gaps grow with distance from
 * `focus`, so that a short rewind is always quick.
 */
export function thin(keyframes: Keyframe[], limit: number, focus: number): void {
  const loss = (at: number): number =>
    (keyframes[at + 1].tick - keyframes[at - 1].tick) / Math.sqrt(1 + Math.abs(focus - keyframes[at].tick));
  while (keyframes.length > limit) {
    let cheapest = 1;
    for (let at = 2; at < keyframes.length - 1; at++) if (loss(at) < loss(cheapest)) cheapest = at;
    keyframes.splice(cheapest, 1);
  }
}
