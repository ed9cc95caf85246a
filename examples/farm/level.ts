import type Phaser from 'phaser';
import type { Point, Shape } from 'phaser-terrarium';
import { FRAME } from './looks.js';

/** The buildings and trees stand this many pixels above the bottom of their pictures. */
const FOOTING = 4;

/** Draws the map, and returns it with the Sprites of its buildings and trees. */
export function createLevel(scene: Phaser.Scene): {
  map: Phaser.Tilemaps.Tilemap;
  props: Phaser.GameObjects.Sprite[];
} {
  const map = scene.make.tilemap({ key: 'farm' });
  const tiles = map.addTilesetImage('tiles') as Phaser.Tilemaps.Tileset;
  map.addTilesetImage('props');
  for (const { name } of map.layers) map.createLayer(name, tiles);
  const props = map.createFromObjects('props', {}) as Phaser.GameObjects.Sprite[];
  // Sorting goes by y, so each is placed by its feet.
  for (const prop of props)
    prop.setY(prop.getBottomCenter().y - FOOTING).setOrigin(0.5, 1 - FOOTING / prop.height);
  return { map, props };
}

export function createBale({ matter }: Phaser.Scene, { x, y }: Point): Phaser.Physics.Matter.Image {
  const shape = { type: 'rectangle', width: 20, height: 14 };
  return matter.add.image(x, y, 'sprites', FRAME.bale, { shape, frictionAir: 0.4, density: 0.0005 });
}

/** Makes a shape of the simulation's solid for Matter too. */
export function addStaticBody({ matter }: Phaser.Scene, shape: Shape): void {
  const fixed = { isStatic: true, friction: 0 };
  if ('radius' in shape) {
    matter.add.circle(shape.x, shape.y, shape.radius, fixed);
  } else if ('width' in shape) {
    matter.add.rectangle(
      shape.x + shape.width / 2,
      shape.y + shape.height / 2,
      shape.width,
      shape.height,
      fixed,
    );
  } else if ('points' in shape) {
    const corners = shape.points.map(({ x, y }) => ({ x, y }));
    const { x, y } = matter.vertices.centre(corners);
    matter.add.fromVertices(x, y, corners, fixed);
  }
}
