// The layers of a map's file, as Phaser would make them.
import type { Point } from '../math/geometry.js';
import {
  chunksOf,
  FLIPPED_ACROSS,
  FLIPPED_DIAGONALLY,
  FLIPPED_DOWN,
  INDEX_BITS,
  ORIENTATIONS,
  TURNED_BY_120,
  type LayerInFile,
  type MapFile,
  type NestedLayer,
} from './format.js';
import { HEXAGONAL, type CellGrid } from './grids.js';
import type { LayerPlace } from './layout.js';
import type { MapObject } from './objects.js';
import { terrainOfLayer } from './properties.js';
import type { TileType } from './tile-types.js';
import { BLOCK, type PlacedTile, type TileLayer } from './tiles.js';

function gridOf(file: MapFile, { width = 0, height = 0 }: LayerInFile): CellGrid {
  return {
    orientation: ORIENTATIONS.indexOf(file.orientation),
    width,
    height,
    baseTileWidth: file.tilewidth,
    baseTileHeight: file.tileheight,
    hexSideLength: file.hexsidelength ?? 0,
    staggerAxis: file.staggeraxis ?? 'y',
    staggerIndex: file.staggerindex ?? 'odd',
  };
}

export const startOf = ({ startx = 0, starty = 0 }: LayerInFile): Point => ({ x: startx, y: starty });

/** The `gid` of each of a decoded layer's cells, row by row. */
function gidsOf(layer: LayerInFile): Uint32Array {
  const { width = 0, height = 0 } = layer;
  const start = startOf(layer);
  const gids = new Uint32Array(width * height);
  for (const chunk of chunksOf(layer)) {
    const corner = layer.chunks ? (chunk.y - start.y) * width + chunk.x - start.x : 0;
    (chunk.data as number[]).forEach((gid, at) => {
      gids[corner + Math.floor(at / chunk.width) * width + (at % chunk.width)] = gid;
    });
  }
  return gids;
}

type Turn = Pick<PlacedTile, 'rotation' | 'flipX' | 'flipY'>;

/** By the three flips of a `gid`, read as a number: the quarter turns that follow a mirroring, if there is one. */
const QUARTER_TURNS = [0, 3, 2, 3, 0, 1, 2, 1];

function turnOf(gid: number, { orientation }: CellGrid): Turn {
  const [across, down] = [!!(gid & FLIPPED_ACROSS), !!(gid & FLIPPED_DOWN)];
  const diagonally = !!(gid & FLIPPED_DIAGONALLY);
  if (orientation === HEXAGONAL) {
    const rotation = (diagonally ? Math.PI / 3 : 0) + (gid & TURNED_BY_120 ? (2 * Math.PI) / 3 : 0);
    return { rotation, flipX: across, flipY: down };
  }
  const flipX = (across !== down) !== diagonally;
  return { rotation: (QUARTER_TURNS[gid >>> 29] * Math.PI) / 2, flipX, flipY: false };
}

export function tileLayerOf(
  file: MapFile,
  nested: NestedLayer,
  typeOf: (index: number) => TileType,
  collides: (index: number) => boolean,
  tileShapes: boolean,
): TileLayer & LayerPlace {
  const { layer, offset } = nested;
  const grid = gridOf(file, layer);
  const gids = gidsOf(layer);
  const throughout = terrainOfLayer(nested);
  return {
    grid,
    start: startOf(layer),
    offset,
    tileShapes,
    scale: { x: 1, y: 1 },
    typeOf,
    terrainOf: ({ index }) => typeOf(index).terrain ?? throughout,
    tilesIn(block) {
      const tiles: PlacedTile[] = [];
      for (let y = block.y; y < Math.min(grid.height, block.y + BLOCK); y++) {
        for (let x = block.x; x < Math.min(grid.width, block.x + BLOCK); x++) {
          const gid = gids[y * grid.width + x];
          const index = gid & INDEX_BITS;
          if (index === 0) continue;
          const { width = 0, height = 0 } = typeOf(index).picture ?? {};
          const { rotation, flipX, flipY } = turnOf(gid, grid);
          tiles.push({ x, y, index, width, height, rotation, flipX, flipY, collides: collides(index) });
        }
      }
      return tiles;
    },
  };
}

export function objectsOf({ layer, offset }: NestedLayer): MapObject[] {
  return (layer.objects ?? []).map(({ x = 0, y = 0, gid = 0, ...object }) => ({
    ...object,
    x: x + offset.x,
    y: y + offset.y,
    gid: gid & INDEX_BITS,
    flippedHorizontal: !!(gid & FLIPPED_ACROSS),
    flippedVertical: !!(gid & FLIPPED_DOWN),
  }));
}
