// The page side of the tests of maps: small Tiled maps of every kind, and a comparison with what Phaser draws.

const CELLS = {
  orthogonal: { tilewidth: 12, tileheight: 10 },
  isometric: { tilewidth: 24, tileheight: 12 },
  staggered: { tilewidth: 24, tileheight: 12, staggeraxis: 'y', staggerindex: 'odd' },
  hexagonal: { tilewidth: 16, tileheight: 14, hexsidelength: 6, staggeraxis: 'y', staggerindex: 'odd' },
};

const pairs = (...numbers) => numbers.flatMap((x, at) => (at % 2 ? [] : { x, y: numbers[at + 1] }));

/** The corners of a whole cell, within its box. */
function cornersOfCell({ orientation, tilewidth: w, tileheight: h, hexsidelength: side = 0, staggeraxis }) {
  if (orientation === 'orthogonal') return pairs(0, 0, w, 0, w, h, 0, h);
  if (staggeraxis === 'x') {
    const tip = (w - side) / 2;
    return pairs(0, h / 2, tip, 0, w - tip, 0, w, h / 2, w - tip, h, tip, h);
  }
  const tip = (h - side) / 2;
  return pairs(w / 2, 0, w, tip, w, h - tip, w / 2, h, 0, h - tip, 0, tip);
}

export function kit({ scene, terrarium, shot, Phaser }) {
  let loaded = 0;

  /** Loads a map as a file would be. */
  function load(json) {
    const key = `map ${loaded++}`;
    scene.cache.tilemap.add(key, { format: Phaser.Tilemaps.Formats.TILED_JSON, data: json });
    return scene.make.tilemap({ key });
  }

  /**
   * A map whose tile 1 is a white cell and whose tile 2 is blank. Each of `tiles` is one more, with its `shape` painted
   * white. A layer with `tiles` is filled by calling that with each column and row. Returns it with its created layers.
   */
  function makeMap({ orientation = 'orthogonal', layers, tiles = [], picture, ...fields }) {
    const json = { version: 1.9, orientation, width: 7, height: 6, ...CELLS[orientation], ...fields };
    const { width, height } = json;
    const [tilewidth, tileheight] = picture ?? [json.tilewidth, json.tileheight];
    const pictures = [{ shape: cornersOfCell({ ...json, tilewidth, tileheight }) }, {}, ...tiles];
    const name = `tiles ${loaded}`;
    const texture = scene.textures.createCanvas(name, pictures.length * tilewidth, tileheight);
    texture.context.fillStyle = '#fff';
    pictures.forEach(({ shape = [] }, at) => {
      texture.add(at, 0, at * tilewidth, 0, tilewidth, tileheight);
      texture.context.beginPath();
      for (const { x, y } of shape) texture.context.lineTo(x + at * tilewidth, y);
      texture.context.fill();
    });
    texture.refresh();
    const sizes = { tilewidth, tileheight, imagewidth: texture.width, imageheight: tileheight };
    const described = tiles.map((tile, at) => ({ id: at + 2, ...tile }));
    json.tilesets = [{ name, image: name, firstgid: 1, ...sizes, tiles: described }];
    json.layers = layers.map(({ tiles: tileAt, ...layer }, at) => {
      const common = { name: `layer ${at}`, x: 0, y: 0, opacity: 1, visible: true, type: 'objectgroup' };
      if (!tileAt) return { ...common, ...layer };
      const data = Array.from({ length: width * height }, (_, i) => tileAt(i % width, Math.floor(i / width)));
      const { startx: x, starty: y } = layer;
      const cells = json.infinite ? { chunks: [{ x, y, width, height, data }] } : { data };
      return { ...common, type: 'tilelayer', width, height, ...cells, ...layer };
    });
    const map = load(json);
    const tileset = map.addTilesetImage(name);
    return { map, layers: map.layers.map((_, at) => map.createLayer(at, tileset).setSkipCull(true)) };
  }

  /** Compares the obstacles with the lit pixels, away from the edges of those. `toWorld` takes a place on the screen. */
  function compareWithPicture(toWorld = (place) => place) {
    const picture = shot();
    const isLit = (x, y) => picture.at(x, y)[0] > 127;
    const counts = { lit: 0, dark: 0, wrong: 0 };
    for (let y = 2.5; y < 118; y++) {
      for (let x = 2.5; x < 198; x++) {
        const lit = isLit(x, y);
        const around = pairs(-2, 0, 2, 0, 0, -2, 0, 2, -1, -1, 1, 1, -1, 1, 1, -1);
        if (around.some((step) => isLit(x + step.x, y + step.y) !== lit)) continue;
        counts[lit ? 'lit' : 'dark']++;
        counts.wrong += terrarium.sim.isBlocked(toWorld({ x, y })) !== lit;
      }
    }
    return counts;
  }

  /** A repeatable scatter of whole numbers below `count`. */
  const scatter = (count) => {
    const random = new Phaser.Math.RandomDataGenerator(['tiles']);
    return () => random.between(0, count - 1);
  };

  const property = (name, value) => ({ properties: [{ name, type: typeof value, value }] });

  return { load, makeMap, compareWithPicture, scatter, pairs, property };
}
