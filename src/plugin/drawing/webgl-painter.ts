import type * as Phaser from 'phaser';
import { RECORD, ROW, SMALLEST_FRAME, type Batch } from './batch.js';
import { boxOf, type Stamp } from './costume.js';
import { CrowdProgram } from './crowd-program.js';
import { FACES, PAGE_SIZE } from './shaders.js';
import { beginDrawing, bindTexture, featuresOf, uploadUnchanged, type Target } from './webgl-host.js';

const VERTEX_ARRAY_BINDING = 0x85b5;

/** The stamps from `first` up to `end`, which share a texture and are drawn in one call. */
interface Page {
  first: number;
  end: number;
  uniforms: Float32Array;
}

/** The texture that holds a crowd's records, and the batch that they are from. */
interface Records {
  webGLTexture: WebGLTexture;
  rows: number;
  batch?: Batch;
}

function paginate(stamps: readonly Stamp[]): Page[] {
  const pages: Page[] = [];
  stamps.forEach((stamp, index) => {
    const { frame, tint, alpha } = stamp;
    let page = pages.at(-1);
    if (!page || index - page.first === PAGE_SIZE || stamps[page.first].frame.source !== frame.source) {
      page = { first: index, end: index, uniforms: new Float32Array(12 * PAGE_SIZE) };
      pages.push(page);
    }
    const colour = [16, 8, 0].map((shift) => (((tint >> shift) & 255) / 255) * alpha);
    const vectors = [...boxOf(stamp), frame.u0, frame.v0, frame.u1, frame.v1, ...colour, alpha];
    page.uniforms.set(vectors, 12 * (index - page.first));
    page.end++;
  });
  return pages;
}

/** Draws batches with WebGL, and leaves it as Phaser believes it to be. */
export class WebGLPainter {
  private program?: CrowdProgram;
  private readonly records = new Map<object, Records>();
  private readonly pages = new WeakMap<readonly Stamp[], Page[]>();

  constructor(readonly renderer: Phaser.Renderer.WebGL.WebGLRenderer) {
    // A device that cannot draw crowds is refused now, and not in the middle of a frame.
    if (!renderer.gl.isContextLost()) featuresOf(renderer.gl);
    renderer.on('losewebgl', this.forget, this);
  }

  /** `crowd` is the key under which the batch stays on the GPU for the next camera. */
  paint(
    crowd: object,
    batch: Batch,
    target: Target,
    { a, b, c, d, e, f }: Phaser.GameObjects.Components.TransformMatrix,
    alpha: number,
  ): void {
    const { renderer } = this;
    const { gl } = renderer;
    if (renderer.contextLost || gl.isContextLost()) return;
    const [width, height, targetAlpha] = beginDrawing(renderer, target);
    const bound = [gl.CURRENT_PROGRAM, gl.ARRAY_BUFFER_BINDING, VERTEX_ARRAY_BINDING].map((name) =>
      gl.getParameter(name),
    );

    const program = (this.program ??= new CrowdProgram(gl));
    program.bind();
    const rows = this.bindRecords(program, crowd, batch);

    const { look, stamps } = batch;
    const [across, down, angle] = [2 / width, -2 / height, (look.angle * Math.PI) / 180];
    const toClip = [a * across, b * down, 0, c * across, d * down, 0, e * across - 1, f * down + 1, 1];
    gl.uniformMatrix3fv(program.uniform('toClip'), false, toClip);
    gl.uniform2fv(program.uniform('periods'), batch.periods);
    gl.uniform2f(program.uniform('turn'), Math.cos(angle), Math.sin(angle));
    gl.uniform1f(program.uniform('face'), FACES.indexOf(look.face));
    gl.uniform1f(program.uniform('count'), batch.count);
    gl.uniform1f(program.uniform('rows'), rows);
    gl.uniform1f(program.uniform('blend'), batch.blend);
    gl.uniform1f(program.uniform('growth'), batch.growth);
    gl.uniform1f(program.uniform('alpha'), alpha * targetAlpha);

    const pages = this.pages.get(stamps) ?? paginate(stamps);
    this.pages.set(stamps, pages);
    for (const shadow of batch.shadow > 0 ? [batch.shadow, 0] : [0]) {
      gl.uniform1f(program.uniform('shadow'), shadow);
      for (const page of pages) {
        const { frame, builtIn } = stamps[page.first];
        // The game may have removed the texture.
        if (!frame.source?.glTexture) continue;
        bindTexture(renderer, frame.source.glTexture, 0);
        gl.uniform1f(program.uniform('smallest'), builtIn ? SMALLEST_FRAME / Math.hypot(a, b) : 0);
        gl.uniform2f(program.uniform('page'), page.first, page.end);
        gl.uniform4fv(program.uniform('stamps'), page.uniforms);
        program.draw(batch.count);
      }
    }

    gl.useProgram(bound[0]);
    gl.bindBuffer(gl.ARRAY_BUFFER, bound[1]);
    program.features.bindVertexArray(bound[2]);
  }

  release(crowd: object): void {
    const records = this.records.get(crowd);
    if (records) this.renderer.gl.deleteTexture(records.webGLTexture);
    this.records.delete(crowd);
  }

  /** Every crowd must have been released. */
  destroy(): void {
    this.renderer.off('losewebgl', this.forget, this);
    this.program?.destroy();
    this.forget();
  }

  private forget(): void {
    this.program = undefined;
    this.records.clear();
  }

  /** Returns the height of the texture. */
  private bindRecords({ features }: CrowdProgram, crowd: object, batch: Batch): number {
    const { renderer } = this;
    const { gl } = renderer;
    const { TEXTURE_2D, RGBA, FLOAT } = gl;
    const records = this.records.get(crowd) ?? { webGLTexture: gl.createTexture(), rows: 0 };
    this.records.set(crowd, records);
    bindTexture(renderer, records, 1);
    if (records.batch === batch) return records.rows;
    records.batch = batch;

    const [width, rows] = [(ROW * RECORD) / 4, Math.ceil(batch.count / ROW)];
    uploadUnchanged(renderer);
    if (rows <= records.rows) {
      gl.texSubImage2D(TEXTURE_2D, 0, 0, 0, width, rows, RGBA, FLOAT, batch.records);
      return records.rows;
    }
    gl.texImage2D(TEXTURE_2D, 0, features.RGBA32F, width, rows, 0, RGBA, FLOAT, batch.records);
    gl.texParameteri(TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    gl.texParameteri(TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    return (records.rows = rows);
  }
}
