import { TerrariumError } from './errors.js';

/** Told by its shape, since the core does not import Phaser. */
export function isGameObject(value: unknown): boolean {
  const { setActive, addToDisplayList } = (value ?? {}) as Record<string, unknown>;
  return typeof setActive === 'function' && typeof addToDisplayList === 'function';
}

/** For a target, which a user expects to be followed as it moves. */
export function refuseGameObject(value: unknown, where: string): void {
  if (!isGameObject(value)) return;
  throw new TerrariumError(
    `${where}: got a Game Object, which the simulation cannot follow by itself. Call view.track(gameObject, 'player'), and name that species or the tracked agent; or pass { x, y } for where it is now.`,
  );
}
