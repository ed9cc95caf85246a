// Everything that a player can do to the world. Inputs are recorded, so they use only repeatable arithmetic.
import { readPattern, TerrariumError } from '../../../index.js';
import type { Point, SpeciesSettings, Terrarium } from '../../../index.js';
import { endControl, takeControl } from './avatar.js';
import { CHALLENGES, runningChallenge } from './challenges.js';
import { PLAY_VERSION, type PlayState } from './play-state.js';
import { cornersOf, isStone, paint } from './terrain.js';

export type Input =
  | { type: 'add'; species: string; x: number; y: number }
  | { type: 'stamp'; pattern: string; x: number; y: number }
  | { type: 'sow' | 'wall' | 'erase' | 'lure' | 'scare' | 'steer'; x: number; y: number }
  | { type: 'paint'; terrain: string; x: number; y: number }
  | { type: 'challenge'; name: string }
  | { type: 'control'; id: number }
  | { type: 'release' }
  | { type: 'configure'; species: string; changes: SpeciesSettings };

/** Pixels. */
export const REACH = { add: 30, sow: 50, wall: 16, paint: 48, erase: 30, lure: 280, scare: 170 };
const LURE_SECONDS = 4;
const LURE_WEIGHT = 2;
/** Pixels a second, at the middle of a scare. */
const SCARE_SPEED = 520;
/** The share of cells that sowing brings to life. Conway's rule thrives near a third. */
const SOWN_SHARE = 0.35;
/** How many of a species that hunts nothing are added at once. */
const HANDFUL = 8;

export function applyInput(sim: Terrarium, play: PlayState, input: Input): void {
  const challenge = runningChallenge(play);
  if (challenge && !challenge.inputs.includes(input.type))
    throw new TerrariumError('That is not allowed in this challenge.');
  if (challenge?.adds && input.type === 'add' && !challenge.adds.includes(input.species))
    throw new TerrariumError(`Only ${challenge.adds.join(' and ')} may be added in this challenge.`);
  switch (input.type) {
    case 'paint':
      paint(sim, { x: input.x, y: input.y, radius: REACH.paint, terrain: input.terrain });
      // An older release would not know this input.
      play.version = PLAY_VERSION;
      return;
    case 'challenge':
      play.challenge = { name: input.name, figure: CHALLENGES[input.name].measure(sim) };
      return;
    case 'add':
      return add(sim, input.species, input);
    case 'sow':
      return sow(sim, input);
    case 'stamp':
      return stamp(sim, input.pattern, input);
    case 'wall':
      return void sim.addObstacle({ x: input.x, y: input.y, radius: REACH.wall });
    case 'erase':
      return wallsNear(sim, input).forEach((id) => sim.removeObstacle(id));
    case 'lure':
      play.lure = { x: input.x, y: input.y, until: sim.tick + LURE_SECONDS * sim.tickRate };
      return;
    case 'scare':
      return scare(sim, input);
    case 'control':
      return takeControl(sim, play, input.id);
    case 'steer':
      if (play.avatar) Object.assign(play.avatar, { x: input.x, y: input.y });
      return;
    case 'release':
      return endControl(sim, play, 'released');
    case 'configure':
      return sim.configure(input.species, input.changes);
    default:
      throw new TerrariumError('The recording has an input that this scene does not know.');
  }
}

/** The system that draws every animal near the lure towards it. */
export function pullToLure(sim: Terrarium, play: PlayState): void {
  if (play.lure && sim.tick >= play.lure.until) play.lure = null;
  const { lure } = play;
  if (!lure) return;
  sim.each(undefined, (agent) => {
    const { x, y, distance } = agent.offsetTo(lure.x, lure.y, agent.z);
    // Aimed a little to one side, so that they wheel around it and do not pile up.
    if (distance < REACH.lure)
      agent.steer(x - y / 2, y + x / 2, 0, LURE_WEIGHT * Math.min((4 * distance) / REACH.lure, 1));
  });
}

/** The ids of the stones that the eraser touches. */
export function wallsNear(sim: Terrarium, place: Point): number[] {
  const within = (x: number, y: number, reach: number): boolean => x * x + y * y <= reach * reach;
  const touched = [...sim.obstacles].filter(([, shape]) => {
    if (!isStone(shape)) return false;
    if ('radius' in shape) return within(shape.x - place.x, shape.y - place.y, shape.radius + REACH.erase);
    const corners = cornersOf(sim, shape);
    const gap = (axis: 'x' | 'y'): number => {
      const offsets = corners.map((corner) => corner[axis] - place[axis]);
      return Math.max(Math.min(...offsets), -Math.max(...offsets), 0);
    };
    return within(gap('x'), gap('y'), REACH.erase);
  });
  return touched.map(([id]) => id);
}

function add(sim: Terrarium, species: string, { x, y }: Point): void {
  const hunter = sim.species.some(({ name, hunts }) => name === species && hunts.length > 0);
  // The first may throw, with nothing changed. Once it is in, a full world just ends the handful.
  sim.spawn(species, { x, y });
  const random = sim.random('tools');
  const near = (middle: number): number => middle + (2 * random() - 1) * REACH.add;
  try {
    for (let i = 1; !hunter && i < HANDFUL; i++) sim.spawn(species, { x: near(x), y: near(y) });
  } catch (error) {
    if (!(error instanceof TerrariumError)) throw error;
  }
}

function sow(sim: Terrarium, { x, y }: Point): void {
  const layer = sim.layer('life', 'life');
  const random = sim.random('tools');
  const cells = Math.ceil(REACH.sow / layer.cellSize);
  for (let down = -cells; down <= cells; down++) {
    for (let across = -cells; across <= cells; across++) {
      if (across * across + down * down <= cells * cells && random() < SOWN_SHARE)
        layer.setAt(x + across * layer.cellSize, y + down * layer.cellSize, 1);
    }
  }
}

/** Clears a margin first, or the cells already there would wreck the pattern at once. */
function stamp(sim: Terrarium, text: string, { x, y }: Point): void {
  const MARGIN = 4;
  const layer = sim.layer('life', 'life');
  const pattern = readPattern(text);
  const left = Math.round(x / layer.cellSize - pattern.width / 2);
  const top = Math.round(y / layer.cellSize - pattern.height / 2);
  // This one throws, before anything is cleared, if the layer cannot hold the pattern's states.
  layer.stamp(pattern, left, top);
  for (let row = -MARGIN; row < pattern.height + MARGIN; row++) {
    for (let column = -MARGIN; column < pattern.width + MARGIN; column++)
      layer.set(left + column, top + row, 0);
  }
  layer.stamp(pattern, left, top);
}

function scare(sim: Terrarium, { x, y }: Point): void {
  for (const id of sim.inCircle({ x, y, radius: REACH.scare })) {
    const agent = sim.agent(id);
    const way = agent.offsetTo(x, y, agent.z);
    const push = (SCARE_SPEED * (1 - (0.7 * way.distance) / REACH.scare)) / (way.distance || 1);
    sim.impulse(id, { x: -way.x * push, y: -way.y * push });
  }
}
