import type * as Phaser from 'phaser';

type Frame = Phaser.Textures.Frame;

/** A frame of a texture, placed about an origin. */
export interface TableFrame {
  readonly frame: Frame;
  readonly index: number;
  readonly originX: number;
  readonly originY: number;
  /** Its left, top, width and height in pixels from the origin. A trimmed atlas frame keeps its place. */
  box: readonly number[];
  /** Pixels from the origin to its farthest corner. */
  reach: number;
  /** The texture's pixels for each pixel of the box. */
  resolution: number;
  readonly builtIn: boolean;
  /** Its place in the table's `sources`. */
  readonly source: number;
}

/** The frames that quads refer to by number, from any number of textures. */
export class FrameTable {
  readonly frames: TableFrame[] = [];
  readonly sources: Phaser.Textures.TextureSource[] = [];
  /** Goes up when a frame changes its size, so that what was worked out from the old one can be dropped. */
  revision = 0;
  private readonly byFrame = new Map<Frame, TableFrame[]>();

  /** `heedsResolution` says whether the renderer draws a Sprite smaller by its source's `resolution`. */
  constructor(private readonly heedsResolution = true) {}

  /** The origin is by default the frame's own pivot, or else its centre. */
  obtain(frame: Frame, builtIn: boolean, origin?: { x: number; y: number }): TableFrame {
    const { x, y } =
      origin ?? (frame.customPivot ? { x: frame.pivotX, y: frame.pivotY } : { x: 0.5, y: 0.5 });
    const known = this.byFrame.get(frame) ?? [];
    const found = known.find(({ originX, originY }) => originX === x && originY === y);
    if (found) return found;

    if (!this.sources.includes(frame.source)) this.sources.push(frame.source);
    const entry = {
      frame,
      index: this.frames.length,
      originX: x,
      originY: y,
      box: [],
      reach: 0,
      resolution: 1,
      builtIn,
      source: this.sources.indexOf(frame.source),
    };
    this.measure(entry);
    this.frames.push(entry);
    this.byFrame.set(frame, [...known, entry]);
    return entry;
  }

  /** Follows the frames' sizes, of which Phaser reports no changes. */
  refresh(): void {
    // The game may have removed a texture.
    for (const entry of this.frames) if (entry.frame.source && this.measure(entry)) this.revision++;
  }

  /** Returns whether it has changed. */
  private measure(entry: TableFrame): boolean {
    const { frame, originX, originY, box } = entry;
    const resolution = this.heedsResolution ? frame.source.resolution : 1;
    const left = (frame.x - originX * frame.realWidth) / resolution;
    const top = (frame.y - originY * frame.realHeight) / resolution;
    const width = frame.cutWidth / resolution;
    const height = frame.cutHeight / resolution;
    const isInPlace = left === box[0] && top === box[1] && width === box[2] && height === box[3];
    if (isInPlace && resolution === entry.resolution) return false;
    entry.resolution = resolution;
    entry.box = [left, top, width, height];
    entry.reach = Math.hypot(Math.max(-left, left + width), Math.max(-top, top + height));
    return true;
  }
}
