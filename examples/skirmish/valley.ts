import type Phaser from 'phaser';
import type { Point, TerrariumView } from 'phaser-terrarium';
import { OURS, scenario, THEIRS } from './scenario.js';

/** The side of a tile on the ground, which is its height on the screen. */
export const TILE = 32;
/** Among the scenery's tiles. */
const PALISADE = 2;

export function loadValley({ load }: Phaser.Scene): void {
  load.tilemapTiledJSON('valley', new URL('./valley.tmj', import.meta.url).href);
  load.image('ground', new URL('./ground.svg?no-inline', import.meta.url).href);
  load.spritesheet('scenery', new URL('./scenery.svg?no-inline', import.meta.url).href, {
    frameWidth: 64,
    frameHeight: 112,
    spacing: 4,
  });
}

/** The map, the simulation on its ground, and the walls that the player adds. */
export class Valley {
  readonly view: TerrariumView;
  readonly banner: Point;
  timber = 12;
  private readonly scenery: Phaser.Tilemaps.TilemapLayer;
  private readonly images: Phaser.GameObjects.Group;

  constructor(private readonly scene: Phaser.Scene) {
    const map = scene.make.tilemap({ key: 'valley' });
    const tilesets = ['ground', 'scenery'].map(
      (name) => map.addTilesetImage(name) as Phaser.Tilemaps.Tileset,
    );
    for (const name of ['grass', 'river', 'paths']) map.createLayer(name, tilesets)?.setDepth(-2);
    // A layer has one depth, so the tall tiles are shown as Images, which units can pass behind.
    this.scenery = map.createLayer('scenery', tilesets)?.setVisible(false) as Phaser.Tilemaps.TilemapLayer;

    const sim = scene.terrarium.start(scenario, { map, projection: 'isometric' });
    this.view = scene.terrarium.view;
    [this.banner] = this.view.pathOf('banner');
    this.images = scene.add.group();
    this.scenery.forEachTile((tile) => tile.index > 0 && this.show(tile));
    this.view.sortByY(this.images);

    const centre = this.view.toScene({ x: sim.width / 2, y: sim.height / 2 });
    scene.cameras.main.centerOn(centre.x, centre.y);
  }

  /** Puts a palisade on the tile under a point of the ground. Returns why not, if it cannot. */
  build(point: Point): string | undefined {
    const { sim } = this.view;
    const [column, row] = [Math.floor(point.x / TILE), Math.floor(point.y / TILE)];
    const plot = { x: column * TILE, y: row * TILE, width: TILE, height: TILE };
    if (this.scenery.hasTileAt(column, row) || sim.isBlocked(point, OURS)) return undefined;
    if (this.timber === 0) return 'There is no timber left.';
    if (sim.inRectangle(plot).length > 0) return 'Someone is standing there.';
    if (sim.wouldCutOff(plot, sim.agents(THEIRS), this.banner)) return 'You must leave the enemy a way in.';

    this.timber--;
    // The tile's `terrain` property makes it a wall, and those on the march find another way.
    const tile = this.scenery.putTileAt(this.scenery.tileset[1].firstgid + PALISADE, column, row);
    this.show(tile as Phaser.Tilemaps.Tile);
    this.view.updateMap();
    return undefined;
  }

  private show(tile: Phaser.Tilemaps.Tile): void {
    const { x, y } = this.view.toScene({ x: (tile.x + 0.5) * TILE, y: (tile.y + 0.5) * TILE });
    const image = this.scene.add.image(x, y, 'scenery', tile.index - this.scenery.tileset[1].firstgid);
    this.images.add(image.setDisplayOrigin(TILE, image.height - TILE / 2));
  }
}
