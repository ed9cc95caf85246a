import * as Phaser from 'phaser';
import type { Colour } from '../api/look.js';
import { colourNumber } from '../components/look-colours.js';
import { byName, colourSchema, fields, parse } from '../validation/schema.js';
import { RANK, type Drawn } from './drawing/parts.js';
import { drawShape, TerrainColours, watchObstacles } from './drawing/terrain.js';
import type { Link } from './links/link.js';
import { linksOf } from './links/links.js';
import { cameraShowing } from './placement.js';
import type { TerrariumView } from './view.js';

export interface ObstacleColours {
  /** Of walls. */
  colour?: Colour;
  /** Of each terrain, by name. */
  terrain?: Record<string, Colour>;
}

const optionsSchema = fields({ colour: colourSchema, terrain: byName(colourSchema) });

/** Pixels. */
const FENCE_WIDTH = 2;

export function showObstacles(view: TerrariumView, options: ObstacleColours): Link {
  const { colour, terrain } = parse(optionsSchema, options, 'showObstacles.options');
  const { backgroundColor, transparent } = cameraShowing(view);
  // Bare ground that is laid over another shape has to hide it.
  const ground = (transparent ? view.scene.game.config.backgroundColor : backgroundColor).color;
  const chosen = Object.entries({ ground, ...(colour !== undefined && { wall: colour }), ...terrain });
  const colours = new TerrainColours(chosen.map(([name, each]) => [name, colourNumber(each)]));
  let graphics: Phaser.GameObjects.Graphics;
  let holder: Drawn;
  let changed: () => boolean;
  return linksOf(view).add({
    attach() {
      graphics = new Phaser.GameObjects.Graphics(view.scene);
      changed = watchObstacles(view.sim);
      holder = view.picture.parts.layFlat(graphics, RANK.obstacles);
    },
    refresh() {
      if (!changed()) return;
      graphics.clear();
      for (const shape of view.sim.obstacles.values()) {
        const colour = colours.of(shape.terrain);
        drawShape(graphics.fillStyle(colour).lineStyle(FENCE_WIDTH, colour), view.sim, shape, false);
      }
    },
    end: () => holder.destroy(),
  });
}
