import { restoreTerrarium } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { create } from '../simulation/support.js';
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

  it('stay in step on a way that goes more than half way round the world', () => {
    const obstacles = [box(0, 0, 10, 600), box(700, 250, 10, 100)];
    const sim = create({ edges: 'wrap', obstacles, species: { a: { count: 0, behaviour: 'idle' } } });
    sim.send(sim.spawn('a', { x: 30, y: 300 }), { x: 770, y: 300 });
    sim.step(5);
    expect(restoreTerrarium(sim.save()).hash()).toBe(sim.hash());
  });

  it('stay in step while a large mesh is being made, whether or not it was made before', () => {
    const dice = diceFrom(1);
    const grid = scattered(160, dice, 0.25);
    const tiles = openTiles(grid);
    const sim = onGrid(grid, { a: { count: 0, radius: 4, behaviour: 'idle' } });
    const id = sim.spawn('a', { ...tiles[0], vx: 0, vy: 0 });
    sim.send(id, tiles.at(-1));
    sim.step(2);
    expect(sim.motion.routes.waiting).toBe(true);
    const restored = restoreTerrarium(sim.save());
    const way = restored.findPath(id, tiles.at(-1));
    for (const world of [sim, restored]) {
      world.addObstacle(box(way[3].x - 8, way[3].y - 8, TILE, TILE));
      world.addObstacle(box(2000, 2000, 99, 99));
      world.step(20);
    }
    expect(sim.motion.routes.waiting).toBe(false);
    expect(restored.hash()).toBe(sim.hash());
  });
});
