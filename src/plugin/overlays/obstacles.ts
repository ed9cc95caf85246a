import * as Phaser from 'phaser';
import type { Colour } from '../../api/look.js';
import { byName, colourSchema, fields, parse } from '../../validation/schema.js';
import { colourNumber } from '../../world/agents/look-colours.js';
import { cameraShowing } from '../coordinates/placement.js';
import { DRAW_ORDER, type DisplayObject } from '../drawing/display-tree.js';
import type { Link } from '../links/link.js';
import type { LinkedView } from '../links/links.js';
import { drawObstacles, TerrainColours } from './terrain.js';

export interface ObstacleColours {
  /** Of walls. */
  colour?: Colour;
  /** Of each terrain, by name. */
  terrain?: Record<string, Colour>;
}

const optionsSchema = fields({ colour: colourSchema, terrain: byName(colourSchema) });

/** Pixels. */
const FENCE_WIDTH = 2;

export function showObstacles(view: LinkedView<'tree'>, options: ObstacleColours): Link {
  const { colour, terrain } = parse(optionsSchema, options, 'showObstacles.options');
  const { backgroundColor, transparent } = cameraShowing(view);
  // Bare ground that is laid over another shape has to hide it.
  const ground = (transparent ? view.scene.game.config.backgroundColor : backgroundColor).color;
  const chosen = Object.entries({ ground, ...(colour !== undefined && { wall: colour }), ...terrain });
  const colours = new TerrainColours(chosen.map(([name, each]) => [name, colourNumber(each)]));
  let graphics: Phaser.GameObjects.Graphics;
  let container: DisplayObject;
  let drawn: number[];
  return view.links.add({
    attach() {
      graphics = new Phaser.GameObjects.Graphics(view.scene);
      drawn = [];
      container = view.renderer.tree.putOnGround(graphics, DRAW_ORDER.obstacles);
    },
    refresh() {
      const ids = [...view.sim.obstacles.keys()];
      if (ids.length === drawn.length && ids.every((id, at) => id === drawn[at])) return;
      drawn = ids;
      drawObstacles(graphics.clear(), view.sim, colours, FENCE_WIDTH);
    },
    end: () => container.destroy(),
  });
}
