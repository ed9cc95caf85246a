import { TerrariumError } from '../../validation/errors.js';
import type { CellState } from '../define-layer.js';
import { createBrush } from '../layers/base.js';
import type { CellGrid } from './cell-grid.js';

/** Turns a grid's states into pixels. */
export class Painter {
  /** Each state's pixel, with red in the highest byte. */
  private readonly palette: Uint32Array;
  /** For each pixel at the last scale, the index in the grid of the cell under it, or -1. */
  private indices?: Int32Array;

  constructor(
    private readonly grid: CellGrid,
    states: readonly CellState[],
    opacity: number,
  ) {
    this.palette = Uint32Array.from(states, ({ colour }) => {
      const pixel = new Uint8ClampedArray(4);
      if (colour !== undefined) createBrush({ colour, opacity })(pixel, 0, 1);
      return new DataView(pixel.buffer).getUint32(0);
    });
  }

  /** One pixel a cell. */
  paint(pixels: Uint8ClampedArray): void {
    const { grid, palette } = this;
    const { columns, rows } = grid.shape;
    const view = this.viewOf(pixels, 1, 'paint');
    for (let row = 0, byte = 0; row < rows; row++) {
      for (let at = grid.indexOf(0, row), end = at + columns; at < end; at++, byte += 4)
        view.setUint32(byte, palette[grid.cells[at]]);
    }
  }

  /** `indexAt` finds the cell under a point, which is measured in cells' widths. */
  draw(pixels: Uint8ClampedArray, scale: number, indexAt: (x: number, y: number) => number): void {
    const { grid, palette } = this;
    const view = this.viewOf(pixels, scale, 'draw');
    const across = grid.shape.columns * scale;
    const length = across * grid.shape.rows * scale;
    if (this.indices?.length !== length) {
      this.indices = new Int32Array(length).map((_, pixel) =>
        indexAt(((pixel % across) + 0.5) / scale, (Math.floor(pixel / across) + 0.5) / scale),
      );
    }
    const { indices } = this;
    for (let pixel = 0; pixel < length; pixel++)
      view.setUint32(4 * pixel, indices[pixel] < 0 ? 0 : palette[grid.cells[indices[pixel]]]);
  }

  private viewOf(pixels: Uint8ClampedArray, scale: number, where: string): DataView {
    const [width, height] = [this.grid.shape.columns * scale, this.grid.shape.rows * scale];
    if (!Number.isInteger(scale) || scale < 1)
      throw new TerrariumError(`${where}: expected a whole scale from 1.`);
    if (!(pixels.length >= 4 * width * height))
      throw new TerrariumError(`${where}: expected four bytes for each of ${width} x ${height} pixels.`);
    return new DataView(pixels.buffer, pixels.byteOffset, pixels.byteLength);
  }
}
