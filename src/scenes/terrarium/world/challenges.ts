// Short games in the pond. Each changes how it starts, limits the tools, and is judged once a second.
import { presets, type Scenario, type SpeciesSettings, type Terrarium } from '../../../index.js';
import type { Input } from './inputs.js';
import type { PlayState } from './play-state.js';
import { meanTrait } from './traits.js';

export interface Challenge {
  title: string;
  brief: string;
  seconds: number;
  /** The inputs that it allows. */
  inputs: readonly Input['type'][];
  /** The species that may be added, where adding is allowed. */
  adds?: readonly string[];
  start: Record<string, SpeciesSettings>;
  /** What is measured, and the figure to `reach` before the end, or to `hold` until then. */
  label: string;
  measure(sim: Terrarium): number;
  goal: number;
  by: 'reach' | 'hold';
}

export const CHALLENGES: Readonly<Record<string, Challenge>> = {
  pike: {
    title: 'Too many pike',
    brief: 'Keep 600 minnows alive for a minute. Pike cannot enter reeds.',
    seconds: 60,
    inputs: ['paint', 'wall', 'erase', 'lure', 'scare'],
    start: { minnow: { count: 1500 }, pike: { count: 200 } },
    label: 'minnows',
    measure: (sim) => sim.count('minnow'),
    goal: 600,
    by: 'hold',
  },
  swift: {
    title: 'Swift minnows',
    brief: 'Breed minnows that are a tenth faster, in three minutes. Hunters catch the slow.',
    seconds: 180,
    inputs: ['add', 'sow', 'paint', 'wall', 'erase', 'lure', 'scare'],
    adds: ['pike'],
    start: { minnow: { count: 1000, evolves: { speed: 0.1 } }, pike: { count: 0 } },
    label: '% of the first speed',
    measure: (sim) => Math.floor(100 * (meanTrait(sim, 'minnow', 'speed') ?? 0)),
    goal: 110,
    by: 'reach',
  },
  bloom: {
    title: 'A bloom',
    brief: 'Raise the minnows from 300 to 2,500 in a minute. They breed when they are well fed.',
    seconds: 60,
    inputs: ['sow', 'stamp', 'paint', 'wall', 'erase', 'lure', 'scare'],
    start: { minnow: { count: 300 }, pike: { count: 6 } },
    label: 'minnows',
    measure: (sim) => sim.count('minnow'),
    goal: 2500,
    by: 'reach',
  },
};

export function scenarioOf({ start }: Challenge): Scenario {
  const pond = presets.terrarium;
  const species = Object.entries(pond.species ?? {}).map(([name, settings]) => [
    name,
    { ...settings, ...start[name] },
  ]);
  return { ...pond, species: Object.fromEntries(species) };
}

/** The challenge that is being played, until it has ended. */
export function runningChallenge({ challenge }: PlayState): Challenge | undefined {
  return challenge && !challenge.outcome ? CHALLENGES[challenge.name] : undefined;
}

/** The system that ends a challenge. */
export function judge(sim: Terrarium, play: PlayState): void {
  const rules = runningChallenge(play);
  if (!rules || !play.challenge || sim.tick % sim.tickRate !== 0) return;
  const met = (play.challenge.figure = rules.measure(sim)) >= rules.goal;
  const over = sim.tick >= rules.seconds * sim.tickRate;
  if (over || met === (rules.by === 'reach')) play.challenge.outcome = met ? 'won' : 'lost';
}
