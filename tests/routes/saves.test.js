import { restoreTerrarium } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { diceFrom, openTiles, scattered, TILE } from './maps.js';
import { box, onGrid, seeds } from './support.js';

describe('ways in a restored world', () => {
  it.each(['bounce', 'wrap'])(
    'stay in step, amid searches, fields and edits, where the edges %s',
    (edges) => {
      const dice = diceFrom(edges);
      const grid = scattered(128, dice, 0.15);
      const tiles = openTiles(grid);
      const somewhere = () => tiles[dice.below(tiles.length)];
      const kind = { count: 40, radius: 4, speed: 200, behaviour: 'idle' };
      const species = {
        loner: { ...kind, count: 150 },
        band: { ...kind, solid: true },
        hound: { ...kind, movement: 'cells' },
        pilgrim: { ...kind, behaviour: 'flock', destination: [somewhere(), somewhere()] },
        hare: { ...kind, count: 1 },
      };
      const sim = onGrid(grid, species, { edges, capacity: 300 });
      for (const id of sim.agents(['loner', 'hare'])) sim.send(id, somewhere());
      sim.send('band', somewhere());
      sim.send('hound', { agent: sim.agents('hare')[0] });

      const walls = [];
      const events = [
        ({ x, y }) =>
          (world) =>
            walls.push(world.addObstacle(box(x - 8, y - 8, 3 * TILE, TILE))),
        (_, wall = walls.pop() ?? 1) =>
          (world) =>
            world.removeObstacle(wall),
        (point) => (world) => world.setDestination('pilgrim', point),
        (point) => (world) => world.send('band', point),
        (point, id = dice.pick(...sim.agents('loner'))) =>
          (world) =>
            world.place(id, point),
        (_, id = dice.pick(...sim.agents('loner'))) =>
          (world) =>
            world.remove(id),
      ];
      let restored;
      for (const tick of seeds(150)) {
        const event = tick % 6 === 5 ? dice.pick(...events)(somewhere()) : () => {};
        for (const world of restored ? [sim, restored] : [sim]) event(world);
        if (tick % 29 === 5 || tick === 1) restored = restoreTerrarium(sim.save(), { kernel: 'js' });
        // Only one of the two is asked questions.
        if (tick % 10 === 0) sim.findPath(somewhere(), somewhere(), { species: 'band' });
        if (tick % 10 === 5)
          sim.wouldCutOff(box(500, 500, 99, 99), somewhere(), somewhere(), { species: 'band' });
        sim.step();
        restored?.step();
        if (restored && tick % 4 === 0) expect(restored.hash(), `tick ${tick}`).toBe(sim.hash());
      }
    },
  );
});
