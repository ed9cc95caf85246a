import { hasComponent, query } from 'bitecs';
import { expect } from 'vitest';
import { createMirror, createTerrarium } from '../../src/core.js';

/** A simulation and its mirror. `sync(ticks)` runs the first, tells the second, and returns the message. */
export function mirrored(scenario, { feed: feedOptions, prepare, ...options } = {}) {
  const sim = createTerrarium({ seed: 1, ...scenario }, options);
  prepare?.(sim);
  const feed = sim.createFeed(feedOptions);
  const mirror = createMirror(scenario);
  const sync = (ticks = 0) => {
    sim.step(ticks);
    const bytes = feed.next();
    mirror.apply(bytes);
    return bytes;
  };
  sync();
  return { sim, feed, mirror, sync };
}

const layerBytes = (layer) => {
  const pixels = new Uint8ClampedArray(4 * layer.columns * layer.rows);
  layer.paint(pixels);
  return pixels.join();
};

/** All that a mirror should have exactly, read through the public interface. */
function exactParts(world, ids) {
  const { Look, Identity } = world.components;
  return {
    tick: world.tick,
    agents: ids.map((id) => {
      const { serial, species, behaviour, traits, age } = world.agent(id);
      const look = [world.lookOf(id), hasComponent(world.world, id, Look), Look.flashUntil[id]];
      return JSON.stringify([
        id,
        serial,
        species.name,
        behaviour,
        traits,
        age,
        Identity.puppet[id],
        look,
        world.healthOf(id),
      ]);
    }),
    species: world.species.map((species) => JSON.stringify({ ...species, destination: null })),
    obstacles: JSON.stringify([...world.obstacles]),
    portals: [...world.portals],
    layers: world.layers.map(layerBytes),
  };
}

/** `ids` are those that the mirror should have. */
export function expectAlike(mirror, sim, ids = sim.agents(), precision = 0.25) {
  expect(mirror.agents()).toEqual(ids);
  expect(query(mirror.world, [mirror.components.Position])).toHaveLength(ids.length);
  expect(exactParts(mirror, ids)).toEqual(exactParts(sim, ids));
  const off = ids.filter((id) => {
    const [shown, real] = [mirror.agent(id), sim.agent(id)];
    const { x, y } = real.offsetTo(shown.x, shown.y);
    const turned = Math.hypot(
      ...['X', 'Y', 'Z'].map((axis) => shown[`heading${axis}`] - real[`heading${axis}`]),
    );
    const far = Math.max(Math.abs(x), Math.abs(y), Math.abs(shown.z - real.z));
    return !(far <= precision / 2 + 1e-3 && turned < (sim.depth > 0 ? 0.1 : 0.02));
  });
  expect(off).toEqual([]);
}
