// How the layers and objects of one map lie against each other.
import { expect, it } from 'vitest';
import { withMapsKit } from './maps.js';

export function mapLayers(on) {
  const play = withMapsKit(on('CANVAS'));

  it('keeps objects and the world’s size apart from a parallax background', async () => {
    const { size, shapes } = await play(({ scene, terrarium, makeMap, property, frames }) => {
      const pond = { x: 10, y: 20, width: 30, height: 10, ...property('terrain', 'water') };
      const { map, layers } = makeMap({
        layers: [{ tiles: () => 2 }, { tiles: () => 2 }, { objects: [pond] }],
      });
      layers[0].setScrollFactor(0.5);
      scene.cameras.main.setScroll(40, 0);
      const sim = terrarium.start({}, { map });
      scene.cameras.main.setScroll(80, 20);
      frames();
      return { size: [sim.width, sim.height], shapes: [...sim.obstacles.values()] };
    });
    expect(size).toEqual([84, 60]);
    expect(shapes).toEqual([{ x: 10, y: 20, width: 30, height: 10, terrain: 'water' }]);
  });

  it('reads again only the blocks that hold shapes when a layer moves', async () => {
    const { reads, shapes } = await play(({ terrarium, makeMap }) => {
      const [layer] = makeMap({ width: 40, height: 1, layers: [{ tiles: (x) => (x ? 2 : 1) }] }).layers;
      const sim = terrarium.start({}, { map: layer.setCollision(1) });
      let reads = 0;
      Object.defineProperty(layer.getTileAt(35, 0), 'collides', { get: () => (reads++, false) });
      const readsIn = (change) => [(reads = 0), change(), terrarium.view.updateMap(), reads].at(-1);
      return {
        reads: [readsIn(() => {}), readsIn(() => layer.setX(5))],
        shapes: [...sim.obstacles.values()],
      };
    });
    expect(reads[1]).toBe(reads[0]);
    expect(shapes).toEqual([{ x: 5, y: 0, width: 12, height: 10 }]);
  });

  it('does not let a layer that is raised in Tiled move or enlarge the world', async () => {
    const worlds = await play(({ terrarium, makeMap }) =>
      [['orthogonal'], ['isometric'], ['isometric', 'isometric']].map(([orientation, projection]) => {
        const [flat, raised] = [{ tiles: () => 2 }, { tiles: () => 2, offsety: -12 }];
        return [[flat], [flat, raised], [raised, flat]].map((layers) => {
          const { map } = makeMap({ orientation, layers });
          const { width, height, obstacles } = terrarium.start({}, { map, projection });
          return [width, height, terrarium.view.toScene({ x: 0, y: 0 }), [...obstacles.values()]];
        });
      }),
    );
    for (const [plain, ...others] of worlds) expect(others).toEqual([plain, plain]);
  });

  // Each `middle` is where Tiled has the middle of the layer's first tile.
  const infinite = { infinite: true, start: { startx: -16, starty: 32 } };
  const flat = { tilewidth: 14, tileheight: 16, staggeraxis: 'x' };
  const LAID = [
    { orientation: 'orthogonal', ...infinite, middle: [-186, 325] },
    { orientation: 'isometric', ...infinite, middle: [-186, 390] },
    { orientation: 'staggered', ...infinite, middle: [-372, 198] },
    { orientation: 'hexagonal', ...infinite, middle: [-248, 327] },
    { orientation: 'hexagonal', ...flat, ...infinite, middle: [-153, 520] },
    { orientation: 'hexagonal', staggerindex: 'even', middle: [16, 7] },
    { orientation: 'hexagonal', ...flat, staggerindex: 'even', middle: [7, 16] },
  ];
  it('puts an object on the tile that it lies on in Tiled, wherever Phaser puts that', async () => {
    const { found, drawn } = await play(({ terrarium, makeMap }, maps) => {
      terrarium.start({});
      const [found, drawn] = [[], []];
      for (const { start, middle, ...fields } of maps) {
        const objects = [{ x: middle[0], y: middle[1], point: true }];
        const { map, layers } = makeMap({ ...fields, layers: [{ tiles: () => 2, ...start }, { objects }] });
        found.push(...terrarium.view.pathOf(map.objects[0].objects[0]));
        drawn.push({ x: layers[0].x + map.tileWidth / 2, y: layers[0].y + map.tileHeight / 2 });
      }
      return { found, drawn };
    }, LAID);
    expect(found).toEqual(drawn);
  });

  it('counts all of an object layer that is listed, before or after its map', async () => {
    const counts = await play(({ terrarium, makeMap }) => {
      const { map } = makeMap({ layers: [{ objects: [{ x: 5, y: 5, width: 9, height: 9 }] }] });
      const [walls] = map.objects;
      terrarium.start({});
      return [map, [map, walls], [walls, map]].map((things) => terrarium.view.shapesOf(things).length);
    });
    expect(counts).toEqual([0, 1, 1]);
  });

  it('fills the cell of a tile whose only collision object is a point', async () => {
    const shapes = await play(({ terrarium, makeMap }) => {
      const tiles = [{ objectgroup: { objects: [{ name: 'torch', x: 6, y: 2, point: true }] } }];
      const [layer] = makeMap({ width: 1, height: 1, tiles, layers: [{ tiles: () => 3 }] }).layers;
      return [...terrarium.start({}, { map: layer.setCollision(3) }).obstacles.values()];
    });
    expect(shapes).toEqual([{ x: 0, y: 0, width: 12, height: 10 }]);
  });

  it('runs a new scenario on a map that has lost some of its things', async () => {
    const counts = await play(({ scene, terrarium }) => {
      const crates = [20, 60].map((x) => scene.add.zone(x, 20, 10, 10));
      const before = terrarium.start({}, { map: crates }).obstacles.size;
      crates[0].destroy();
      return [before, terrarium.view.run({}).obstacles.size];
    });
    expect(counts).toEqual([2, 1]);
  });

  it('offsets a tile’s shapes on a scaled layer as WebGL offsets its picture', async () => {
    const counts = await withMapsKit(on('WEBGL'))(({ terrarium, makeMap, pairs, compareWithPicture }) => {
      const shape = pairs(0, 0, 12, 0, 12, 10, 0, 10);
      const [layer] = makeMap({
        tiles: [{ shape, objectgroup: { objects: [{ x: 0, y: 0, polygon: shape }] } }],
        layers: [{ tiles: (x, y) => (x === 2 && y === 2 ? 3 : 2) }],
      }).layers;
      layer.setScale(3, 2).setCollision(3).tileset[0].tileOffset.set(4, 8);
      terrarium.start({});
      terrarium.view.addObstacles(layer);
      return compareWithPicture();
    });
    expect(counts.wrong).toBe(0);
    expect(counts.lit).toBeGreaterThan(200);
  });
}
