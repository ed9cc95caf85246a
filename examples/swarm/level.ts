import Phaser from 'phaser';

export const TILE = 32;

/** The tiles, in the order that `art.ts` paints them. */
export const TILES = { grass: 0, tufts: 1, flowers: 2, paving: 3, earth: 4, wall: 5, bush: 6 };

const LEGEND: Record<string, number> = {
  ':': TILES.paving,
  '~': TILES.earth,
  '#': TILES.wall,
  o: TILES.bush,
};

/** The top left quarter of the map. The rest mirrors it. */
const QUARTER = [
  'oooooooooooooooooooooooooooooo',
  'o~~~~~~~~~~~....oo............',
  'o~~~~~~~~~~~.....o............',
  'o~~~~~~~~~~~..................',
  'o~~~~~~~~~~~...........oo.....',
  'o~~~~~~~~~~............ooo....',
  'o~~~~~~~~~~...................',
  'o~~~~~~~~~....................',
  'o~~~~~~~......oo..............',
  'o............oo...............',
  'o.............................',
  'ooo..............####...####::',
  'oo...............#..........::',
  'o......oo........#..........::',
  'o......oo........#....o.....::',
  'o...........................::',
  'o.......................#:::::',
  'o.......................::::::',
  'o................#......::::::',
  'o...........::::::::::::::::::',
];

export const WIDTH = 2 * QUARTER[0].length * TILE;
export const HEIGHT = 2 * QUARTER.length * TILE;

const mirrored = <Item>(half: Item[]): Item[] => [...half, ...half.toReversed()];

/** Lays the map out, and returns its layer with the walls and bushes set to collide. */
export function addLevel(scene: Phaser.Scene): Phaser.Tilemaps.TilemapLayer {
  const random = new Phaser.Math.RandomDataGenerator(['meadow']);
  const meadow = (): number => random.weightedPick([TILES.grass, TILES.grass, TILES.tufts, TILES.flowers]);
  const data = mirrored(QUARTER).map((row) => mirrored([...row]).map((mark) => LEGEND[mark] ?? meadow()));

  const map = scene.make.tilemap({ data, tileWidth: TILE, tileHeight: TILE });
  const tileset = map.addTilesetImage('tiles') as Phaser.Tilemaps.Tileset;
  const layer = map.createLayer(0, tileset) as Phaser.Tilemaps.TilemapLayer;
  return layer.setCollision([TILES.wall, TILES.bush]);
}

/** A random place on the bare earth in the corners, where the beetles start. */
export function placeInNest(
  layer: Phaser.Tilemaps.TilemapLayer,
  random: () => number,
): { x: number; y: number } {
  for (;;) {
    const place = { x: random() * WIDTH, y: random() * HEIGHT };
    if (layer.getTileAtWorldXY(place.x, place.y)?.index === TILES.earth) return place;
  }
}
