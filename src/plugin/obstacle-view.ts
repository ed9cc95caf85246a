import * as Phaser from 'phaser';
import type { Colour } from '../api/look.js';
import type { Terrarium } from '../api/terrarium.js';
import { byDefault, colourSchema, fields, parse } from '../validation/schema.js';
import { colourNumber } from '../components/look-colours.js';
import { RANK } from './drawing/parts.js';
import type { Link } from './links/link.js';
import { linksOf } from './links/links.js';
import type { TerrariumView } from './view.js';

const SLATE = 0x56657a;

const optionsSchema = fields({ colour: byDefault(colourSchema, SLATE) });

/** Draws a simulation's obstacles in one colour, over the layers and under the agents. */
export function showObstacles(view: TerrariumView, options: { colour?: Colour } = {}): Link {
  const colour = colourNumber(parse(optionsSchema, options, 'showObstacles.options').colour);
  let graphics: Phaser.GameObjects.Graphics;
  let drawn: number[];
  return linksOf(view).add({
    attach() {
      graphics = new Phaser.GameObjects.Graphics(view.scene);
      drawn = [];
      view.picture.parts.layFlat(graphics, RANK.obstacles);
    },
    refresh() {
      const ids = [...view.sim.obstacles.keys()];
      if (ids.length === drawn.length && ids.every((id, at) => id === drawn[at])) return;
      drawn = ids;
      draw(graphics.clear().fillStyle(colour), view.sim);
    },
    end: () => graphics.destroy(),
  });
}

function draw(graphics: Phaser.GameObjects.Graphics, sim: Terrarium): void {
  for (const shape of sim.obstacles.values()) {
    if ('radius' in shape) {
      graphics.fillCircle(shape.x, shape.y, shape.radius);
    } else if ('width' in shape) {
      graphics.fillRect(shape.x, shape.y, shape.width, shape.height);
    } else {
      const corners = 'points' in shape ? shape.points : sim.grid.cornersOf(shape);
      graphics.fillPoints(corners as Phaser.Math.Vector2[], true);
    }
  }
}
