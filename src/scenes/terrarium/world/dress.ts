// A scenario names no textures, so that it works in any game. The scene puts its own art on one, and takes it off again.
import type { Look, Scenario, Species, Terrarium } from '../../../index.js';
import type { Plain } from './play-state.js';

export const ATLAS = 'TerrariumScene art';
/** Pixels a side of a frame in the atlas. */
export const FRAME_SIZE = 128;
export const FRAMES_A_LOOP = 8;

/** By species name. `length`: the picture's side in body radii. `beats`: loops a second. */
const ANIMALS: Record<string, { length: number; beats: number }> = {
  minnow: { length: 6.4, beats: 2.6 },
  crab: { length: 3.3, beats: 2 },
  pike: { length: 7.4, beats: 1.2 },
  otter: { length: 6.6, beats: 1.3 },
};
/** A larger layer is left to the plugin, which draws a texel a cell. */
const MOST_WEED_CELLS = 320;

export function hasArt({ look }: Species): boolean {
  return look.texture === ATLAS;
}

function lookFor({ name, radius, look }: Species): Look {
  const { length, beats } = ANIMALS[name];
  const frameRate = beats * FRAMES_A_LOOP;
  const scale = (length * radius * (look.scale ?? 1)) / FRAME_SIZE;
  const loop = (picture: string): string[] =>
    Array.from({ length: FRAMES_A_LOOP }, (_, frame) => `${picture} ${frame}`);
  return {
    texture: ATLAS,
    frame: loop(name),
    variants: { pale: { frame: loop(`pale ${name}`) } },
    frameRate,
    scale,
    behaviours: { hunt: { frameRate: 2.5 * frameRate }, packHunt: { frameRate: 1.6 * frameRate } },
    corpse: name === 'crab' ? { tint: '#7f9a9a', alpha: 0.5 } : { frame: 'bones 0', alpha: 0.5 },
  };
}

/** Species that are named after the scene's animals get their pictures, and the Life layer is left for `Weed`. */
export function dress(sim: Terrarium): { dressed: Scenario; plain: Plain } {
  const dressed = sim.scenario;
  const plain: Plain = { looks: {} };
  for (const species of sim.species) {
    const { name, look } = species;
    const settings = dressed.species?.[name];
    if (!settings || !Object.hasOwn(ANIMALS, name) || look.texture || look.animation) continue;
    plain.looks[name] = settings.look ?? null;
    settings.look = lookFor(species);
  }
  if (dressed.life && dressed.life.opacity !== 0) {
    const { columns, rows } = sim.layer('life');
    if (Math.max(columns, rows) <= MOST_WEED_CELLS) {
      plain.lifeOpacity = dressed.life.opacity ?? 0.3;
      dressed.life.opacity = 0;
    }
  }
  return { dressed, plain };
}

export function undress(scenario: Scenario, { looks, lifeOpacity }: Plain): Scenario {
  for (const [name, settings] of Object.entries(scenario.species ?? {})) {
    if (!Object.hasOwn(looks, name)) continue;
    if (looks[name]) settings.look = structuredClone(looks[name]);
    else delete settings.look;
  }
  if (scenario.life && lifeOpacity !== undefined) scenario.life.opacity = lifeOpacity;
  return scenario;
}
