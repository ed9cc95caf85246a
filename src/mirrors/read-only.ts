// Every method is refused unless it is listed here, so a new one cannot change a mirror by oversight.
import type { Agent } from '../api/agent.js';
import type { Mirror } from '../api/feed.js';
import { TerrariumError } from '../validation/errors.js';

export const MIRROR_METHODS = [
  ...[
    'apply',
    'destroy',
    'on',
    'off',
    'layer',
    'agents',
    'ids',
    'count',
    'has',
    'agent',
    'each',
    'lookOf',
    'healthOf',
    'isAsleep',
  ],
  ...['inCircle', 'inRectangle', 'inShape', 'alongRay', 'nearest', 'kNearest'],
  ...['isBlocked', 'terrainAt', 'findPath', 'wouldCutOff', 'castRay', 'canSee', 'sightOf'],
  // These change only what is the mirror's own.
  ...['registerComponent', 'random', 'watchSystems'],
] as (keyof Mirror)[];

export const AGENT_METHODS: (keyof Agent)[] = [
  'offsetTo',
  'offsetToAgent',
  'canReach',
  'canSee',
  'near',
  'nearest',
  'other',
];

export const LAYER_MEMBERS = [
  ...['get', 'getAt', 'hasFoodAt', 'count', 'paint', 'draw', 'nearest', 'typeOf'],
  ...['isVisible', 'isExplored', 'shown'],
];

function refuse(member: string | symbol): never {
  throw new TerrariumError(
    `${String(member)}: a mirror is read-only, and holds only what its feed carries. Send an input to the server or worker that runs the simulation, and do it there.`,
  );
}

/** An object whose fields can be read, and whose `allowed` members alone can be called or set. `guard` sees all that it hands out. */
export function readOnly<Target extends object>(
  target: Target,
  allowed: readonly string[],
  guard: (value: unknown) => unknown = (value) => value,
): Target {
  const methods = new Map<string | symbol, (...args: unknown[]) => unknown>();
  return new Proxy(target, {
    get(_, key) {
      const value: unknown = Reflect.get(target, key);
      if (typeof value !== 'function' || key in Object.prototype) return guard(value);
      if (!allowed.includes(key as string)) return () => refuse(key);
      if (!methods.has(key)) methods.set(key, (...args) => guard(value.apply(target, args)));
      return methods.get(key);
    },
    set: (_, key, value) => (allowed.includes(key as string) ? Reflect.set(target, key, value) : refuse(key)),
  });
}
