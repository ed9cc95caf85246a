import type { Colour } from '../../api/look.js';
import type { Terrarium } from '../../api/terrarium.js';
import { between, byDefault, colourSchema, fields, parse } from '../../validation/schema.js';
import { colourNumber, cssColour } from '../../world/agents/look-colours.js';
import type { PlacedView } from '../coordinates/placement.js';
import { DRAW_ORDER, type DisplayObject } from '../drawing/display-tree.js';
import type { Link } from '../links/link.js';
import type { LinkedView } from '../links/links.js';
import { FrameTable } from '../quads/frame-table.js';
import { flagsOf, QuadBuffer } from '../quads/quad-buffer.js';
import { QuadObject } from '../quads/quad-object.js';
import { blankCanvas, LINEAR, MIPMAPPED, REPEAT, Textures, upload } from '../quads/textures.js';
import type { Viewport } from '../quads/viewport.js';
import { WebGLQuads } from '../quads/webgl-quads.js';

export interface LatticeOptions {
  colour?: Colour;
  alpha?: number;
}

const optionsSchema = fields({
  colour: byDefault(colourSchema, 0xffffff),
  alpha: byDefault(between(0, 1), 0.2),
});

/** Pixels of the texture that holds two cells by two, after which both kinds of lattice repeat. */
const TILE = 256;
/** A line's share of the width of a cell. */
const LINE = 1 / 16;

function paintTile({ grid, width, height }: Terrarium, colour: number): HTMLCanvasElement {
  const context = blankCanvas(TILE, TILE);
  const [cellWidth, cellHeight] = [width / grid.columns, height / grid.rows];
  const cells = new Path2D();
  for (let row = 0; row < Math.min(2, grid.rows); row++) {
    const corners = grid.cornersOf({ column: 0, row }).map(({ x, y }) => `${x} ${y}`);
    for (let across = -1; across <= 2; across++) {
      for (let down = -2; down <= 2; down += 2) {
        cells.addPath(new Path2D(`M${corners.join(' ')}Z`), { e: across * cellWidth, f: down * cellHeight });
      }
    }
  }
  context.scale(TILE / 2 / cellWidth, TILE / 2 / cellHeight);
  Object.assign(context, { strokeStyle: cssColour(colour), lineWidth: cellWidth * LINE });
  context.stroke(cells);
  return context.canvas;
}

/** One quad over the whole world with a repeating texture, so its cost does not grow with the cells. */
class Lattice extends QuadObject {
  private readonly tile: HTMLCanvasElement;

  constructor(view: PlacedView, colour: number) {
    const quads = new QuadBuffer(new FrameTable());
    super(view, () => ({ quads, from: 0, to: 1 }));
    const { width, height, grid } = view.sim;
    const textures = new Textures(view.scene.sys.textures);
    const webgl = WebGLQuads.of(view.scene);
    this.tile = paintTile(view.sim, colour);
    this.once('destroy', () => {
      textures.destroy();
      webgl?.release(quads);
    });

    const frame = textures.add('lattice', this.tile, width, height);
    upload(frame, this.tile, MIPMAPPED, LINEAR, REPEAT);
    // `v0` is 1 in Phaser 4, whose textures are upside down, and 0 in Phaser 3.
    frame.u1 = grid.columns / 2;
    frame.v1 = frame.v0 + ((1 - 2 * frame.v0) * grid.rows) / 2;
    const entry = quads.table.obtain(frame, false, { x: 0, y: 0 });
    quads.reserve(1);
    quads.numbers.set([0, 0, 1, 0, entry.index, 0xffffff, 1, flagsOf(entry, false)]);
    quads.count = 1;
  }

  protected override drawOnCanvas(context: CanvasRenderingContext2D, { matrix }: Viewport): void {
    const { width, height, grid } = this.view.sim;
    const pattern = context.createPattern(this.tile, 'repeat') as CanvasPattern;
    pattern.setTransform({ a: (2 * width) / grid.columns / TILE, d: (2 * height) / grid.rows / TILE });
    matrix.setToContext(context);
    context.fillStyle = pattern;
    context.imageSmoothingEnabled = true;
    context.imageSmoothingQuality = 'medium';
    context.fillRect(0, 0, width, height);
  }
}

/** Draws the lattice that cellular movers walk on, over the layers and under the agents. */
export function showLattice(view: LinkedView<'tree'>, options: LatticeOptions): Link {
  const { colour, alpha } = parse(optionsSchema, options, 'showLattice.options');
  let container: DisplayObject;
  return view.links.add({
    attach() {
      const lattice = new Lattice(view, colourNumber(colour)).setAlpha(alpha);
      container = view.renderer.tree.putOnGround(lattice, DRAW_ORDER.lattice);
    },
    end: () => container.destroy(),
  });
}
