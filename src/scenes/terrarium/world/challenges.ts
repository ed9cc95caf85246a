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
    start: { minnow: { count: 1200 }, pike: { count: 150, digestion: 1, energy: { drain: 3, meal: 4 } } },
    label: 'minnows',
    measure: (sim) => sim.count('minnow'),
    goal: 600,
    by: 'hold',
  },
  swift: {
    title: 'Swift minnows',
    brief:
      'Breed minnows a tenth faster in two minutes. Add pike: these catch the slow, but too many catch all.',
    seconds: 120,
    inputs: ['add', 'paint', 'wall', 'erase', 'lure', 'scare'],
    adds: ['pike'],
    // With no hunger, nothing but the pike selects.
    start: {
      minnow: {
        count: 400,
        energy: null,
        breeds: { maturity: 2, interval: 6, crowdLimit: 16 },
        evolves: { speed: 0.08 },
        behaviour: 'flock',
      },
      pike: { count: 0, chaseSpeed: 90, digestion: 0.5, energy: null, breeds: null, lifespan: 60 },
      crab: { count: 0 },
      otter: { count: 0 },
    },
    label: '% of the first speed',
    measure: (sim) => Math.floor(100 * (meanTrait(sim, 'minnow', 'speed') ?? 0)),
    goal: 110,
    by: 'reach',
  },
  bloom: {
    title: 'A bloom',
    brief: 'Raise the minnows from 200 to 1,000 in a minute. They breed when they are well fed.',
    seconds: 60,
    inputs: ['sow', 'stamp', 'paint', 'wall', 'erase', 'lure', 'scare'],
    start: {
      minnow: {
        count: 200,
        energy: { drain: 3 },
        breeds: { maturity: 3, interval: 10, above: 60, cost: 25 },
      },
      pike: { count: 3 },
    },
    label: 'minnows',
    measure: (sim) => sim.count('minnow'),
    goal: 1000,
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
