import * as Phaser from 'phaser';
import { QuadProgram } from './quad-program.js';
import { FRAME, MOST_ROWS, STRIDE, ROW, type QuadRange, type QuadBuffer } from './quad-buffer.js';
import { SETTINGS } from './shaders.js';
import type { Viewport } from './viewport.js';
import {
  beginDrawing,
  bindTexture,
  featuresOf,
  keepBindings,
  uploadUnchanged,
  type Target,
} from './webgl-host.js';

type Renderer = Phaser.Renderer.WebGL.WebGLRenderer;

/** The texture that holds some quads and then their frames. */
interface Upload {
  webGLTexture: WebGLTexture;
  rows: number;
  revision?: number;
  /** The index of the first frame. */
  framesAt: number;
}

/** The most textures that one draw call reads. */
const MOST_SLOTS = 15;

const shared = new WeakMap<Renderer, WebGLQuads>();

/** Draws quads with WebGL, and leaves it as Phaser believes it to be. A game has one, so that it links its shader once. */
export class WebGLQuads {
  private program?: QuadProgram;
  private mostSlots: number;
  private readonly uploads = new Map<QuadBuffer, Upload>();
  private readonly settings = new Float32Array(4 * SETTINGS);

  private constructor(readonly renderer: Renderer) {
    const { gl } = renderer;
    // The quads take one more unit.
    this.mostSlots = Math.min(MOST_SLOTS, (gl.getParameter(gl.MAX_TEXTURE_IMAGE_UNITS) ?? 8) - 1);
    renderer.on('losewebgl', () => {
      this.program = undefined;
      this.uploads.clear();
    });
  }

  /** There is none on the Canvas and headless renderers. */
  static of(scene: Phaser.Scene): WebGLQuads | undefined {
    const renderer = scene.sys.game.renderer as Renderer | null;
    if (renderer?.type !== Phaser.WEBGL) return undefined;
    if (!shared.has(renderer)) shared.set(renderer, new WebGLQuads(renderer));
    return shared.get(renderer);
  }

  /** Links a shader for this many textures, unless there is one. It throws on a device that cannot draw quads. */
  prepare(textures: number): void {
    const { gl } = this.renderer;
    const slots = Math.max(1, Math.min(textures, this.mostSlots));
    if (gl.isContextLost() || slots <= (this.program?.slots ?? 0)) return;
    const restore = keepBindings(gl, featuresOf(gl));
    try {
      const program = new QuadProgram(gl, slots);
      this.program?.destroy();
      this.program = program;
    } finally {
      restore();
    }
  }

  draw(
    { quads, from, to }: QuadRange,
    { matrix, zoom, roundPixels }: Viewport,
    target: Target,
    alpha: number,
  ): void {
    const { renderer, settings } = this;
    if (from >= to || renderer.contextLost) return;
    const { a, b, c, d, e, f } = matrix;
    const program = this.programFor(quads);
    if (!program) return;
    const [width, height, targetAlpha] = beginDrawing(renderer, target);
    const restore = keepBindings(renderer.gl, program.features);
    program.bind();
    const upload = this.upload(program, quads);
    const end = Math.min(to, upload.framesAt);
    for (let first = from; first < end;) {
      const next = this.bindImages(program, upload, { quads, from: first, to: end });
      settings.set([a, b, c, d, e, f, 2 / width, -2 / height]);
      settings.set([first, next, upload.framesAt, upload.rows], 8);
      settings.set([alpha * targetAlpha, zoom, Number(roundPixels)], 12);
      program.draw(next - first, settings);
      first = next;
    }
    restore();
  }

  release(quads: QuadBuffer): void {
    const upload = this.uploads.get(quads);
    if (upload) this.renderer.gl?.deleteTexture(upload.webGLTexture);
    this.uploads.delete(quads);
  }

  /** Links anew after a lost context, or for more textures. Throwing here would stop Phaser's loop for good. */
  private programFor({ table }: QuadBuffer): QuadProgram | undefined {
    if (this.mostSlots === 0 || (this.program?.slots ?? 0) >= Math.min(table.sources.length, this.mostSlots))
      return this.program;
    try {
      this.prepare(table.sources.length);
    } catch (error) {
      this.mostSlots = this.program?.slots ?? 0;
      reportError(error);
    }
    return this.program;
  }

  /** Binds the textures of as many quads as one call can draw, and returns the index after the last of those. */
  private bindImages({ slots }: QuadProgram, upload: Upload, { quads, from, to }: QuadRange): number {
    const { sources, frames } = quads.table;
    const held = sources.length > slots ? new Array<Phaser.Textures.TextureSource>(slots) : sources;
    let next = held === sources ? to : from;
    for (; next < to; next++) {
      const { source } = frames[quads.numbers[next * STRIDE + FRAME]];
      if ((held[source % slots] ??= sources[source]) !== sources[source]) break;
    }
    // Every slot needs some texture, though the game may have removed one.
    for (let slot = slots - 1; slot >= 0; slot--)
      bindTexture(this.renderer, held[slot]?.glTexture ?? upload, slot);
    return next;
  }

  /** Binds the texture that holds the quads, and fills it if they have changed. */
  private upload({ features, slots }: QuadProgram, quads: QuadBuffer): Upload {
    const { renderer } = this;
    const { gl } = renderer;
    const upload = this.uploads.get(quads) ?? { webGLTexture: gl.createTexture(), rows: 0, framesAt: 0 };
    bindTexture(renderer, upload, slots);
    if (upload.revision === quads.revision) return upload;
    this.uploads.set(quads, upload);
    upload.revision = quads.revision;

    const { frames } = quads.table;
    quads.reserve(frames.length);
    upload.framesAt = Math.min(quads.count, MOST_ROWS * ROW - frames.length);
    for (const { frame, box, index } of frames) {
      // The game may have removed the texture.
      const numbers = frame.source
        ? [...box, frame.u0, frame.v0, frame.u1, frame.v1]
        : Array<number>(STRIDE).fill(0);
      quads.numbers.set(numbers, (upload.framesAt + index) * STRIDE);
    }

    const { TEXTURE_2D, RGBA, FLOAT } = gl;
    const [width, rows] = [(ROW * STRIDE) / 4, Math.ceil((upload.framesAt + frames.length) / ROW)];
    uploadUnchanged(renderer);
    if (rows <= upload.rows) {
      gl.texSubImage2D(TEXTURE_2D, 0, 0, 0, width, rows, RGBA, FLOAT, quads.numbers);
      return upload;
    }
    gl.texImage2D(TEXTURE_2D, 0, features.RGBA32F, width, rows, 0, RGBA, FLOAT, quads.numbers);
    gl.texParameteri(TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    gl.texParameteri(TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    upload.rows = rows;
    return upload;
  }
}
