import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../../support/run.js';

/** The Tiled editor's example maps, which may not be copied into this project. */
const PUBLIC_MAPS = process.env.TILED_MAPS ?? join(ROOT, '../shared/maps/tiled');

function expectMatch({ lit, dark, wrong }) {
  expect(wrong).toBe(0);
  expect(Math.min(lit, dark)).toBeGreaterThan(200);
}

/** Adds the tools of maps-kit.js to the stage that `play` gives a script. */
export const withMapsKit = (play) => (script, argument) =>
  play(
    `async (stage, argument) => (${script})({ ...stage, ...(await import('/tests/browser/maps-kit.js')).kit(stage) }, argument)`,
    argument,
  );

export function maps(on, { phaser }) {
  const play = withMapsKit(on('CANVAS'));

  const flat = { tilewidth: 14, tileheight: 16, staggeraxis: 'x' };
  it.each([
    { orientation: 'orthogonal' },
    { orientation: 'orthogonal', picture: [16, 15] },
    { orientation: 'orthogonal', infinite: true },
    { orientation: 'isometric', width: 5 },
    { orientation: 'staggered', height: 12 },
    { orientation: 'staggered', infinite: true },
    { orientation: 'hexagonal' },
    { orientation: 'hexagonal', staggerindex: 'even' },
    { orientation: 'hexagonal', ...flat },
    { orientation: 'hexagonal', ...flat, staggerindex: 'even' },
  ])('blocks what Phaser draws of the layer %j', async (fields) => {
    const counts = await play(({ terrarium, makeMap, scatter, compareWithPicture }, fields) => {
      const draw = scatter(3);
      const layers = [{ tiles: () => (draw() ? 1 : 2), startx: -2, starty: 2, offsetx: 30 }];
      const [layer] = makeMap({ ...fields, layers }).layers;
      layer
        .setCollision(1)
        .setScale(1.5, 1.25)
        .setX(layer.x + 20);
      terrarium.start({}, { x: -60, y: -20 });
      terrarium.view.addObstacles([layer]);
      return compareWithPicture(({ x, y }) => ({ x: x + 60, y: y + 20 }));
    }, fields);
    expectMatch(counts);
  });

  it('reads a tile layer as tiles, however it is held', async () => {
    const found = await play(({ scene, terrarium, makeMap }) => {
      const [layer] = makeMap({ layers: [{ tiles: (x, y) => (x === 1 && y === 2 ? 1 : 2) }] }).layers;
      layer.setCollision(1);
      terrarium.start({});
      const { add } = scene;
      const holders = [
        () => [[layer]],
        () => add.group([layer]),
        () => add.layer([layer]),
        () => add.container(0, 0, [add.container(0, 0, [layer])]),
      ];
      return holders.map((hold) => terrarium.view.shapesOf(hold()));
    });
    expect(found).toEqual(Array(4).fill([{ x: 12, y: 20, width: 12, height: 10 }]));
  });

  it('flips and turns a tile’s own shapes with it, unless told to fill its cell', async () => {
    const { shaped, filled } = await play(({ terrarium, makeMap, pairs, compareWithPicture }) => {
      const shape = pairs(1, 1, 22, 1, 22, 8, 10, 10, 8, 18, 1, 18);
      const objects = [{ x: 1, y: 1, polygon: shape.map(({ x, y }) => ({ x: x - 1, y: y - 1 })) }];
      const [layer] = makeMap({
        ...{ width: 4, height: 2, tilewidth: 24, tileheight: 24 },
        tiles: [{ shape, objectgroup: { objects } }],
        // The top three bits of a tile's number hold its eight ways to lie.
        layers: [{ tiles: (x, y) => 3 + (4 * y + x) * 2 ** 29 }],
      }).layers;
      layer.setScale(2).setCollisionFromCollisionGroup();
      const sim = terrarium.start({});
      const link = terrarium.view.addObstacles(layer);
      const shaped = compareWithPicture();
      link.destroy();
      terrarium.view.addObstacles(layer, { tileShapes: false });
      return { shaped, filled: [...sim.obstacles.values()] };
    });
    expectMatch(shaped);
    expect(filled).toEqual([{ x: 0, y: 0, width: 192, height: 96 }]);
  });

  it('puts tile objects where Phaser puts their Sprites', async () => {
    const orientations = phaser === 4 ? ['orthogonal', 'isometric'] : ['orthogonal'];
    for (const orientation of orientations) {
      const counts = await play(({ terrarium, makeMap, pairs, compareWithPicture }, orientation) => {
        const shape = pairs(0, 0, 24, 0, 24, 6, 8, 8, 6, 24, 0, 24);
        const size = { width: 48, height: 36, visible: true };
        const objects = [
          { gid: 3, x: 70, y: 40, ...size },
          { gid: 3 + 2 ** 31, x: 130, y: 40, rotation: 30, ...size },
          { gid: 3 + 2 ** 30, x: 120, y: 100, rotation: -50, ...size },
        ];
        const { map } = makeMap({
          ...{ orientation, picture: [24, 24] },
          tiles: [{ shape, objectgroup: { objects: [{ x: 0, y: 0, polygon: shape }] } }],
          layers: [{ tiles: () => 2 }, { name: 'trees', objects }],
        });
        map.createFromObjects('trees', {});
        terrarium.start({});
        terrarium.view.addObstacles(map.getObjectLayer('trees'));
        return compareWithPicture();
      }, orientation);
      expectMatch(counts);
    }
  });

  it('reads the shapes of a tile from a collection of images', async () => {
    const shapes = await play(({ terrarium, load, property }) => {
      const objectgroup = { objects: [{ x: 4, y: 20, width: 8, height: 8, ellipse: true }] };
      const tree = {
        id: 0,
        image: 'tree.png',
        imagewidth: 16,
        imageheight: 32,
        objectgroup,
        ...property('terrain', 'trunk'),
      };
      const map = load({
        ...{ version: 1.9, orientation: 'orthogonal', width: 9, height: 9, tilewidth: 16, tileheight: 16 },
        tilesets: [{ name: 'props', firstgid: 1, tilewidth: 16, tileheight: 32, tiles: [tree] }],
        layers: [
          { type: 'objectgroup', name: 'props', objects: [{ gid: 1, x: 50, y: 80, width: 32, height: 64 }] },
        ],
      });
      terrarium.start({});
      return terrarium.view.shapesOf(map);
    });
    expect(shapes).toEqual([{ x: 66, y: 64, radius: 8, terrain: 'trunk' }]);
  });

  it('blocks an object layer’s shapes as a canvas draws them, turned too', async () => {
    const counts = await play(({ scene, terrarium, makeMap, pairs, property, compareWithPicture }) => {
      const objects = [
        { x: 20, y: 5, width: 50, height: 16, rotation: 25 },
        { x: 100, y: 30, width: 60, height: 24, rotation: -20, ellipse: true },
        { x: 30, y: 60, rotation: 10, polygon: pairs(0, 0, 40, 0, 20, 15, 40, 45, -10, 40) },
        { x: 110, y: 70, rotation: 15, polyline: pairs(0, 0, 60, -10, 50, 25), ...property('thickness', 10) },
        { x: 90, y: 100, point: true },
        { x: 160, y: 5, width: 30, height: 20, text: { text: 'Here be dragons' } },
      ];
      const { map } = makeMap({ layers: [{ name: 'walls', offsetx: 4, objects }] });
      const { context } = scene.textures.createCanvas('walls', 200, 120);
      Object.assign(context, {
        fillStyle: '#fff',
        strokeStyle: '#fff',
        lineWidth: 10,
        lineCap: 'round',
        lineJoin: 'round',
      });
      for (const { x, y, width, height, rotation, ellipse, polygon, polyline } of objects.slice(0, 4)) {
        context.setTransform(new DOMMatrix().translate(x + 4, y).rotate(rotation));
        context.beginPath();
        if (ellipse) context.ellipse(width / 2, height / 2, width / 2, height / 2, 0, 0, 7);
        else if (width) context.rect(0, 0, width, height);
        for (const point of polygon ?? polyline ?? []) context.lineTo(point.x, point.y);
        context[polyline ? 'stroke' : 'fill']();
      }
      scene.add.image(100, 60, 'walls');
      terrarium.start({});
      terrarium.view.addObstacles(map.getObjectLayer('walls'));
      return compareWithPicture();
    });
    expectMatch(counts);
  });

  it('blocks what Phaser draws of turned Game Objects and of its Shapes', async () => {
    const counts = await play(({ scene, terrarium, compareWithPicture }) => {
      const { add } = scene;
      const white = 0xffffff;
      const things = [
        add.image(30, 20, 'dot').setScale(12, 2).setOrigin(0.2, 0.9).setAngle(30),
        add.circle(90, 20, 14, white).setScale(1.5, 1).setAngle(20),
        add.ellipse(140, 20, 44, 20, white).setAngle(-30),
        add.arc(180, 25, 16, 0, 200, false, white),
        add.isobox(70, 105, 44, 0, white, white, white),
        add.star(25, 75, 5, 10, 22, white),
        add.triangle(70, 70, 0, 30, 15, 0, 34, 30, white).setAngle(15),
        add.polygon(110, 65, [0, 0, 30, 0, 12, 12, 30, 30, 0, 30], white),
        add
          .container(160, 80, [add.rectangle(-15, 0, 10, 40, white), add.circle(15, 0, 9, white)])
          .setAngle(40),
      ];
      terrarium.start({});
      terrarium.view.addObstacles(things);
      return compareWithPicture();
    });
    expectMatch(counts);
  });

  it('blocks Matter’s bodies and Phaser.Geom’s shapes where Phaser says that they are', async () => {
    const steps = await on('HEADLESS')(({ Phaser, scene, terrarium, frames }) => {
      const { Ellipse, Triangle, Polygon } = Phaser.Geom;
      const matter = (scene.sys.matterPhysics = new Phaser.Physics.Matter.MatterPhysics(scene));
      matter.boot();
      const { Bodies, Body, Query } = Phaser.Physics.Matter.Matter;
      const plank = matter.add.image(40, 40, 'dot', null, { isStatic: true }).setScale(16, 2).setAngle(35);
      const parts = [Bodies.rectangle(120, 30, 50, 8), Bodies.rectangle(100, 45, 8, 30)];
      const hook = Body.create({
        parts: [...parts, Bodies.rectangle(130, 50, 9, 9, { isSensor: true })],
        isStatic: true,
      });
      matter.world.add(hook);
      const geoms = [
        new Ellipse(40, 95, 60, 20),
        new Triangle(90, 80, 130, 85, 100, 115),
        new Polygon([150, 70, 195, 75, 165, 90, 170, 115]),
      ];
      const sim = terrarium.start({});
      terrarium.view.addObstacles([plank, hook, geoms]);
      const check = () => {
        const solid = matter.world.getAllBodies().flatMap((body) => (body === hook ? parts : body));
        const covers = (x, y) =>
          Query.point(solid, { x, y }).length > 0 || geoms.some((geom) => geom.contains(x, y));
        const counts = { lit: 0, dark: 0, wrong: 0 };
        for (let y = 0.3; y < 120; y += 1.5) {
          for (let x = 0.3; x < 200; x += 1.5) {
            const lit = covers(x, y);
            if ([-0.2, 0.2].some((step) => covers(x + step, y) !== lit || covers(x, y + step) !== lit))
              continue;
            counts[lit ? 'lit' : 'dark']++;
            counts.wrong += sim.isBlocked({ x, y }) !== lit;
          }
        }
        return counts;
      };
      const changes = [
        () => {},
        () => Body.rotate(hook, 1),
        () => (geoms[0].x += 9),
        () => matter.world.remove(hook),
      ];
      return changes.map((change) => [change(), frames(), check()].at(-1));
    });
    steps.forEach(expectMatch);
  });

  it('names terrain by tile, object and layer, and keeps the layers in order through changes', async () => {
    const steps = await play(({ terrarium, makeMap, property, frames }) => {
      const [WATER, ROAD] = [3, 4];
      const mud = { x: 0, y: 40, width: 84, height: 8, ...property('terrain', 'mud') };
      const { map, layers } = makeMap({
        tiles: ['water', 'road'].map((name) => property('terrain', name)),
        layers: [
          { tiles: (x) => (x < 5 ? WATER : 2), ...property('terrain', 'grass') },
          { tiles: () => 0 },
          { tiles: (x, y) => (y === 1 ? ROAD : 0) },
          { objects: [mud, { x: 0, y: 0, width: 84, height: 60, name: 'no terrain' }] },
        ],
      });
      const sim = terrarium.start({ obstacles: [{ x: 0, y: 20, width: 84, height: 10 }] }, { map });
      sim.addObstacle({ x: 0, y: 30, width: 84, height: 10, terrain: 'ice' });
      const changes = [
        () => {},
        () => layers[0].putTileAt(2, 0, 0),
        () => layers[1].setCollision(1).fill(1),
        () => layers[2].removeTileAt(0, 1),
        () => layers[1].destroy(),
      ];
      const column = () => [5, 15, 25, 35, 45, 55].map((y) => sim.terrainAt({ x: 6, y })).join(' ');
      return changes.map((change) => [change(), frames(), column()].at(-1));
    });
    expect(steps).toEqual([
      'water road wall ice mud water',
      'grass road wall ice mud water',
      'wall road wall ice mud wall',
      'wall wall wall ice mud wall',
      'grass water wall ice mud water',
    ]);
  });

  it('starts animals spread over their own ground and named areas, and doubles nothing after a restore', async () => {
    const result = await play(({ terrarium, makeMap, property, frames, restoreTerrarium }) => {
      const { map } = makeMap({
        ...{ width: 40, height: 20 },
        tiles: [property('terrain', 'water')],
        layers: [
          { tiles: (x) => (x < 20 ? 3 : 2) },
          { objects: [{ name: 'yard', x: 400, y: 20, width: 50, height: 30 }] },
        ],
      });
      const species = { duck: { count: 400, terrain: { ground: 0 } }, hen: { count: 20, area: 'yard' } };
      const sim = terrarium.start({ seed: 1, species }, { map });
      const ducks = [0, 1, 2, 3].map(
        (at) => sim.agents('duck').filter((id) => Math.floor(sim.agent(id).x / 60) === at).length,
      );
      const hens = sim.inRectangle({ x: 400, y: 20, width: 50, height: 30 }, 'hen').length;
      const saved = sim.save();
      const playOn = () => [frames(5), terrarium.sim.obstacles.size, terrarium.sim.hash()];
      const original = playOn();
      terrarium.start(restoreTerrarium(saved), { map });
      const restored = playOn();
      const again = terrarium.start(sim.scenario, { map }).obstacles.size;
      return { size: [sim.width, sim.height], ducks, hens, original, restored, again };
    });
    expect(result).toMatchObject({ size: [480, 200], hens: 20, restored: result.original, again: 1 });
    expect(result.ducks.reduce((sum, count) => sum + count)).toBe(400);
    expect(Math.min(...result.ducks)).toBeGreaterThan(70);
  });

  it.each(['isometric', 'staggered'])(
    'runs on the ground of an %s map, where a tile is square',
    async (orientation) => {
      const { counts, side, diagonal, size, gap } = await play(
        ({ scene, terrarium, makeMap, scatter, compareWithPicture, frames }, orientation) => {
          const draw = scatter(3);
          const { map, layers } = makeMap({
            orientation,
            width: 5,
            height: 4,
            layers: [{ tiles: () => (draw() ? 1 : 2) }],
          });
          const layer = layers[0]
            .setCollision(1)
            .setPosition(orientation === 'isometric' ? 70 : 5, 8)
            .setScale(1.5);
          const sim = terrarium.start(
            { species: { player: { count: 0 } } },
            { map, projection: 'isometric' },
          );
          const { view } = terrarium;
          const ground = ({ x, y }) => view.pointAt(Object.assign(scene.input.activePointer, { x, y }));
          const counts = compareWithPicture(ground);
          const [top, right, bottom] = [
            [18, 0],
            [36, 9],
            [18, 18],
          ].map(([x, y]) => ground({ x: layer.x + x, y: layer.y + y }));
          const player = scene.add.zone(layer.x + 18, layer.y + 18);
          const { id } = view.track(player, 'player');
          frames(2);
          const between = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);
          return {
            counts,
            side: between(top, right),
            diagonal: between(top, bottom),
            size: [sim.width, sim.height],
            gap: between(sim.agent(id), bottom),
          };
        },
        orientation,
      );
      expectMatch(counts);
      expect([side, diagonal, gap]).toEqual(
        [18, 18 * Math.SQRT2, 0].map((length) => expect.closeTo(length, 2)),
      );
      const tiles = orientation === 'isometric' ? [5, 4] : [5.5 * Math.SQRT2, 2.5 * Math.SQRT2];
      expect(size).toEqual(tiles.map((count) => expect.closeTo(18 * count, 2)));
    },
  );

  it('lays an isometric map’s named objects on its ground as Tiled has them, for a species to patrol', async () => {
    const { path, yard, destination, visited } = await play(({ terrarium, makeMap, pairs, frames }) => {
      const objects = [
        { name: 'round', x: 20, y: 20, polyline: pairs(0, 0, 200, 0, 200, 150) },
        { name: 'yard', x: 24, y: 36, width: 48, height: 48, ellipse: true },
        { name: 'gate', x: 100, y: 7, point: true },
      ];
      const { map, layers } = makeMap({
        orientation: 'isometric',
        width: 20,
        height: 20,
        layers: [{ tiles: () => 2 }, { objects }],
      });
      layers[0].setPosition(300, -40);
      const guard = {
        count: 1,
        area: 'gate',
        behaviour: 'followPath',
        params: { followPath: { points: 'round', loop: true } },
      };
      const sim = terrarium.start(
        { seed: 1, species: { guard, guest: { count: 0, destination: 'gate' } } },
        { map, projection: 'isometric' },
      );
      const path = terrarium.view.pathOf('round');
      const visited = new Set();
      for (let look = 0; look < 200; look++) {
        frames(1, 60);
        path.forEach((stop, at) => sim.nearest(stop, { within: 20 }) && visited.add(at));
      }
      return {
        path,
        yard: terrarium.view.shapesOf('yard'),
        destination: sim.species[1].destination,
        visited: visited.size,
      };
    });
    expect(path).toEqual([
      { x: 20, y: 20 },
      { x: 220, y: 20 },
      { x: 220, y: 170 },
    ]);
    expect({ yard, destination, visited }).toMatchObject({
      yard: [{ x: 48, y: 60, radius: 24 }],
      destination: [{ x: 100, y: 7 }],
      visited: 3,
    });
  });

  it('keeps agents on an isometric map that is not projected', async () => {
    const off = await play(({ terrarium, makeMap, frames }) => {
      const { map, layers } = makeMap({ orientation: 'isometric', layers: [{ tiles: () => 1 }] });
      const sim = terrarium.start({ seed: 1, species: { hen: { count: 100 } } }, { map });
      frames(60);
      const { x, y } = terrarium.view;
      return sim
        .agents()
        .filter((id) => !layers[0].getIsoTileAtWorldXY(sim.agent(id).x + x, sim.agent(id).y + y));
    });
    expect(off).toEqual([]);
  });

  it('makes one small edit for one changed tile of a large map', async () => {
    const { total, added, removed, blocked } = await on('HEADLESS')(
      ({ Phaser, scene, terrarium, frames }) => {
        const random = new Phaser.Math.RandomDataGenerator(['rooms']);
        const tileAt = (x, y) => Number((x % 8 === 0 || y % 8 === 0) && random.frac() < 0.9);
        const data = Array.from({ length: 256 }, (_, y) =>
          Array.from({ length: 256 }, (_, x) => tileAt(x, y)),
        );
        const map = scene.make.tilemap({ data, tileWidth: 4, tileHeight: 4 });
        const layer = map.createLayer(0, map.addTilesetImage('flags')).setCollision(1);
        const sim = terrarium.start({}, { map: layer });
        const before = new Set(sim.obstacles.keys());
        layer.putTileAt(1, 203, 250);
        frames(4);
        const added = [...sim.obstacles].filter(([id]) => !before.delete(id)).map(([, shape]) => shape);
        const link = terrarium.view.addObstacles(layer);
        layer.putTileAt(1, 251, 251);
        link.update();
        return {
          total: sim.obstacles.size,
          added,
          removed: before.size,
          blocked: sim.isBlocked({ x: 1006, y: 1006 }),
        };
      },
    );
    expect(total).toBeGreaterThan(2000);
    expect({ added, removed, blocked }).toEqual({
      added: [{ x: 812, y: 1000, width: 4, height: 4 }],
      removed: 0,
      blocked: true,
    });
  });

  it.skipIf(!existsSync(PUBLIC_MAPS))('agrees with Phaser on the Tiled editor’s example maps', async () => {
    for (const file of readdirSync(PUBLIC_MAPS)) {
      const { points, wrong } = await play(
        comparePublicMap,
        JSON.parse(readFileSync(join(PUBLIC_MAPS, file), 'utf8')),
      );
      expect({ file, wrong }).toEqual({ file, wrong: 0 });
      expect(points).toBeGreaterThan(100);
    }
  });
}

/** Tries points near the middle of each tile, and points in and beside each object. */
function comparePublicMap({ Phaser, scene, terrarium, load }, json) {
  const map = load(json);
  const tilesets = json.tilesets
    .filter(({ image }) => image)
    .map(({ name, imagewidth, imageheight }) => {
      scene.textures.createCanvas(name, imagewidth, imageheight);
      return map.addTilesetImage(name);
    });
  const counts = { points: 0, wrong: 0 };
  const check = (things, places) => {
    const sim = terrarium.start({ width: 9000, height: 9000 }, { x: -3000, y: -3000 });
    terrarium.view.addObstacles(things);
    for (const [x, y, expected] of places)
      counts.wrong += sim.isBlocked({ x: x + 3000, y: y + 3000 }) !== expected;
    counts.points += places.length;
  };
  map.layers.forEach((_, at) => {
    const layer = map.createLayer(at, tilesets);
    const tiles = layer.layer.data.flat().filter(Boolean);
    for (const tile of tiles) tile.setCollision(tile.index > 0 && (tile.index + tile.x) % 3 > 0);
    const [across, down] = [map.tileWidth, map.tileHeight];
    const corner = json.orientation === 'hexagonal' ? 0 : 0.5;
    const places = tiles.flatMap((tile) => {
      const { x, y } = layer.tileToWorldXY(tile.x, tile.y);
      return [
        [-0.45, 0],
        [0.45, 0],
        [0, -0.45],
        [0, 0.45],
      ].map(([dx, dy]) => [x + (corner + dx) * across, y + (corner + dy) * down, tile.collides]);
    });
    check(layer, places);
  });
  for (const { name, objects } of map.objects) {
    const sprites = map.createFromObjects(name, { key: 'dot' }, false);
    objects.forEach((object, at) => {
      if (object.point || object.polyline) return;
      const { Ellipse, Polygon, Rectangle } = Phaser.Geom;
      const inside = object.polygon
        ? new Polygon(object.polygon)
        : object.ellipse
          ? new Ellipse(0, 0, 4, 4)
          : new Rectangle(-2, -2, 4, 4);
      const matrix = (
        object.polygon ? scene.add.zone(object.x, object.y) : sprites[at]
      ).getWorldTransformMatrix();
      const steps = [-2.2, -1.8, -0.7, 0.9, 1.8, 2.2].map((step) => step * (object.polygon ? 41 : 1));
      check(
        map.layers.length > 0 ? object : [map, object],
        steps.flatMap((x) => steps.map((y) => [matrix.getX(x, y), matrix.getY(x, y), inside.contains(x, y)])),
      );
    });
  }
  return counts;
}
