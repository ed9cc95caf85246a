import type * as Phaser from 'phaser';

type Frame = Phaser.Textures.Frame;

/** A frame of a texture, placed about an origin. */
export interface TableFrame {
  readonly frame: Frame;
  readonly index: number;
  readonly originX: number;
  readonly originY: number;
  /** Its left, top, width and height in pixels from the origin. A trimmed atlas frame keeps its place. */
  readonly box: readonly number[];
  /** Pixels from the origin to its farthest corner. */
  readonly reach: number;
  readonly builtIn: boolean;
  /** Its place in the table's `sources`. */
  readonly source: number;
}

/** The frames that quads refer to by number, from any number of textures. */
export class FrameTable {
  readonly frames: TableFrame[] = [];
  readonly sources: Phaser.Textures.TextureSource[] = [];
  private readonly byFrame = new Map<Frame, TableFrame[]>();

  /** The origin is by default the frame's own pivot, or else its centre. */
  obtain(frame: Frame, builtIn: boolean, origin?: { x: number; y: number }): TableFrame {
    const { x, y } =
      origin ?? (frame.customPivot ? { x: frame.pivotX, y: frame.pivotY } : { x: 0.5, y: 0.5 });
    const known = this.byFrame.get(frame) ?? [];
    const found = known.find(({ originX, originY }) => originX === x && originY === y);
    if (found) return found;

    if (!this.sources.includes(frame.source)) this.sources.push(frame.source);
    const [left, top] = [frame.x - x * frame.realWidth, frame.y - y * frame.realHeight];
    const entry = {
      frame,
      index: this.frames.length,
      originX: x,
      originY: y,
      box: [left, top, frame.cutWidth, frame.cutHeight],
      reach: Math.hypot(Math.max(-left, left + frame.cutWidth), Math.max(-top, top + frame.cutHeight)),
      builtIn,
      source: this.sources.indexOf(frame.source),
    };
    this.frames.push(entry);
    this.byFrame.set(frame, [...known, entry]);
    return entry;
  }
}
