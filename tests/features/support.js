import { restoreTerrarium } from 'phaser-terrarium/core';
import { expect } from 'vitest';

export function listen(sim, name) {
  const heard = [];
  sim.on(name, (event) => heard.push(event));
  return heard;
}

/** Restores a world on the other kernel, and steps the two side by side. Returns the restored one. */
export function expectRestoredInStep(sim, options, ticks) {
  const restored = restoreTerrarium(sim.save(), { ...options, kernel: 'js' });
  for (let tick = 0; tick <= ticks; tick++) {
    expect(restored.hash(), `${tick} ticks on`).toBe(sim.hash());
    for (const world of [sim, restored]) world.step();
  }
  return restored;
}
