import { TRAIT_NAMES, type Traits } from '../../api/agent.js';
import { defineFeature, type ContextOf } from '../../api/feature.js';

/** One trait of one agent, while it is not what it will go back to. */
interface Timer {
  id: number;
  serial: number;
  trait: keyof Traits;
  lasting: number;
  /** The last one holds. Each ends sooner than the one before it. */
  effects: { value: number; until: number }[];
}

interface Timers {
  byKey: Record<number, Timer>;
  /** No effect ends before this tick. It is 0 with none. */
  due: number;
}

/** Traits that go back when their time is up. Of those that overlap, the latest holds, and uncovers the earlier as it ends. */
export const timedTraits = defineFeature({
  name: 'timedTraits',
  state: { byKey: {}, due: 0 } as Timers,
  hashed: ({ byKey, due }) =>
    due === 0 ? undefined : Object.values(byKey).map((timer) => ({ ...timer, id: undefined })),
  systems: [
    { name: 'timedTraits', runsIf: ({ state }) => state.due > 0, update: (_sim, feature) => expire(feature) },
  ],
});

type Context = ContextOf<typeof timedTraits>;

const keyOf = (serial: number, trait: keyof Traits): number =>
  serial * TRAIT_NAMES.length + TRAIT_NAMES.indexOf(trait);

export function setTraitsFor(feature: Context, id: number, traits: Partial<Traits>, seconds: number): void {
  const { sim, state } = feature;
  const { serial } = feature.agent(id);
  const until = sim.tick + Math.max(1, Math.round(seconds * sim.tickRate));
  const lasting = lastingTraitsOf(feature, id);
  for (const trait of TRAIT_NAMES) {
    const value = traits[trait];
    if (value === undefined) continue;
    const earlier = state.byKey[keyOf(serial, trait)]?.effects.filter((effect) => effect.until > until) ?? [];
    apply(feature, { id, serial, trait, lasting: lasting[trait], effects: [...earlier, { value, until }] });
    state.due = Math.min(state.due || until, until);
  }
}

/** A trait that is set for good has nothing to go back to. */
export function endTimers(feature: Context, id: number, traits: Partial<Traits> | null): void {
  const { byKey, due } = feature.state;
  if (due === 0) return;
  const { serial } = feature.agent(id);
  for (const trait of TRAIT_NAMES)
    if (!traits || traits[trait] !== undefined) Reflect.deleteProperty(byKey, keyOf(serial, trait));
}

export function lastingTraitsOf(feature: Context, id: number): Traits {
  const { serial, traits } = feature.agent(id);
  const lasting = (trait: keyof Traits): number =>
    feature.state.byKey[keyOf(serial, trait)]?.lasting ?? traits[trait];
  return { speed: lasting('speed'), size: lasting('size'), sight: lasting('sight') };
}

/** Setting a trait ends its timer, which is then put back if it has effects left. */
function apply({ sim, state }: Context, timer: Timer): void {
  const { id, serial, trait, lasting, effects } = timer;
  sim.setTraits(id, { [trait]: effects.at(-1)?.value ?? lasting });
  if (effects.length > 0) state.byKey[keyOf(serial, trait)] = timer;
}

function expire(feature: Context): void {
  const { sim, state } = feature;
  const next = sim.tick + 1;
  if (state.due > next) return;
  let due = Infinity;
  for (const timer of Object.values(state.byKey)) {
    const { id, serial, trait } = timer;
    if (!sim.has(id) || sim.components.Identity.serial[id] !== serial) {
      Reflect.deleteProperty(state.byKey, keyOf(serial, trait));
      continue;
    }
    if (timer.effects[timer.effects.length - 1].until <= next) {
      timer.effects = timer.effects.filter(({ until }) => until > next);
      apply(feature, timer);
    }
    due = Math.min(due, timer.effects.at(-1)?.until ?? Infinity);
  }
  state.due = due < Infinity ? due : 0;
}
