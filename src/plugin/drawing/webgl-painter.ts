import type * as Phaser from 'phaser';
import { TerrariumError } from '../../validation/errors.js';
import { SMALLEST_FRAME, type Batch } from './batch.js';
import { boxOf, type Stamp } from './costume.js';
import { ATTRIBUTES, FACES, FRAGMENT_SHADER, PAGE_SIZE, VERTEX_SHADER } from './shaders.js';
import { beginDrawing, bindTexture, instancingOf, type Instancing, type Target } from './webgl-host.js';

const VERTEX_ARRAY_BINDING = 0x85b5;

/** The stamps from `first` up to `end`, which share a texture and are drawn in one call. */
interface Page {
  first: number;
  end: number;
  uniforms: number[];
}

/** A crowd's data on the GPU, and the batch that it holds. */
interface Mesh {
  vertexArray: WebGLVertexArrayObject;
  buffer: WebGLBuffer;
  batch?: Batch;
}

/** All that is lost with the context. */
interface Resources {
  instancing: Instancing;
  program: WebGLProgram;
  uniforms: Record<string, WebGLUniformLocation | null>;
  quad: WebGLBuffer;
  meshes: Map<object, Mesh>;
}

function paginate(stamps: readonly Stamp[]): Page[] {
  const pages: Page[] = [];
  stamps.forEach((stamp, index) => {
    const { frame, tint, alpha } = stamp;
    let page = pages.at(-1);
    if (!page || index - page.first === PAGE_SIZE || stamps[page.first].frame.source !== frame.source) {
      page = { first: index, end: index, uniforms: [] };
      pages.push(page);
    }
    const colour = [16, 8, 0].map((shift) => (((tint >> shift) & 255) / 255) * alpha);
    page.uniforms.push(...boxOf(stamp), frame.u0, frame.v0, frame.u1, frame.v1, ...colour, alpha);
    page.end++;
  });
  return pages;
}

function createResources(gl: WebGLRenderingContext): Resources {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, VERTEX_SHADER],
    [gl.FRAGMENT_SHADER, FRAGMENT_SHADER],
  ] as const) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    // It lives on for as long as the program does.
    gl.deleteShader(shader);
  }
  ATTRIBUTES.forEach((name, location) => gl.bindAttribLocation(program, location, name));
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS) && !gl.isContextLost()) {
    throw new TerrariumError(
      `The crowd shader failed, so use Phaser.CANVAS: ${gl.getProgramInfoLog(program)}`,
    );
  }
  const quad = gl.createBuffer();
  gl.bindBuffer(gl.ARRAY_BUFFER, quad);
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array([0, 0, 0, 1, 1, 0, 1, 1]), gl.STATIC_DRAW);
  return { instancing: instancingOf(gl), program, uniforms: {}, quad, meshes: new Map() };
}

/** Draws batches as instances of one quad. It leaves WebGL as Phaser believes it to be. */
export class WebGLPainter {
  private resources?: Resources;
  private readonly pages = new WeakMap<readonly Stamp[], Page[]>();

  constructor(readonly renderer: Phaser.Renderer.WebGL.WebGLRenderer) {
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

    const resources = (this.resources ??= createResources(gl));
    const { instancing, program, uniforms } = resources;
    const uniform = (name: string): WebGLUniformLocation | null =>
      (uniforms[name] ??= gl.getUniformLocation(program, name));
    gl.useProgram(program);
    this.bindMesh(resources, crowd, batch);

    const { look, stamps } = batch;
    const [across, down, angle] = [2 / width, -2 / height, (look.angle * Math.PI) / 180];
    const toClip = [a * across, b * down, 0, c * across, d * down, 0, e * across - 1, f * down + 1, 1];
    gl.uniformMatrix3fv(uniform('toClip'), false, toClip);
    gl.uniform2fv(uniform('periods'), batch.periods);
    gl.uniform2f(uniform('turn'), Math.cos(angle), Math.sin(angle));
    gl.uniform1f(uniform('face'), FACES.indexOf(look.face));
    gl.uniform1f(uniform('blend'), batch.blend);
    gl.uniform1f(uniform('growth'), batch.growth);
    gl.uniform1f(uniform('alpha'), alpha * targetAlpha);

    const pages = this.pages.get(stamps) ?? paginate(stamps);
    this.pages.set(stamps, pages);
    for (const shadow of batch.shadow > 0 ? [batch.shadow, 0] : [0]) {
      gl.uniform1f(uniform('shadow'), shadow);
      for (const page of pages) {
        const { frame, builtIn } = stamps[page.first];
        // The game may have removed the texture.
        if (!frame.source?.glTexture) continue;
        bindTexture(renderer, frame.source.glTexture);
        gl.uniform1f(uniform('smallest'), builtIn ? SMALLEST_FRAME / Math.hypot(a, b) : 0);
        gl.uniform2f(uniform('page'), page.first, page.end);
        gl.uniform4fv(uniform('stamps'), page.uniforms);
        instancing.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, batch.slots.length);
      }
    }

    gl.useProgram(bound[0]);
    gl.bindBuffer(gl.ARRAY_BUFFER, bound[1]);
    instancing.bindVertexArray(bound[2]);
  }

  release(crowd: object): void {
    const mesh = this.resources?.meshes.get(crowd);
    if (!mesh) return;
    this.resources?.meshes.delete(crowd);
    this.resources?.instancing.deleteVertexArray(mesh.vertexArray);
    this.renderer.gl.deleteBuffer(mesh.buffer);
  }

  /** Every crowd must have been released. */
  destroy(): void {
    const { resources, renderer } = this;
    renderer.off('losewebgl', this.forget, this);
    if (!resources) return;
    renderer.gl.deleteBuffer(resources.quad);
    renderer.gl.deleteProgram(resources.program);
    this.forget();
  }

  private forget(): void {
    this.resources = undefined;
  }

  private bindMesh({ instancing, quad, meshes }: Resources, crowd: object, batch: Batch): void {
    const { gl } = this.renderer;
    const mesh = meshes.get(crowd) ?? {
      vertexArray: instancing.createVertexArray(),
      buffer: gl.createBuffer(),
    };
    meshes.set(crowd, mesh);
    instancing.bindVertexArray(mesh.vertexArray);
    if (mesh.batch === batch) return;
    mesh.batch = batch;

    gl.bindBuffer(gl.ARRAY_BUFFER, quad);
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);

    // One column after another. An attribute with no column, as height in a flat world, reads 0.
    const columns = [batch.slots, ...batch.columns];
    const columnBytes = 4 * batch.slots.length;
    gl.bindBuffer(gl.ARRAY_BUFFER, mesh.buffer);
    gl.bufferData(gl.ARRAY_BUFFER, columns.length * columnBytes, gl.STREAM_DRAW);
    columns.forEach((column, index) => {
      const type = column === batch.slots ? gl.UNSIGNED_SHORT : gl.FLOAT;
      gl.bufferSubData(gl.ARRAY_BUFFER, index * columnBytes, column);
      gl.enableVertexAttribArray(index + 1);
      gl.vertexAttribPointer(index + 1, 1, type, false, 0, index * columnBytes);
      instancing.vertexAttribDivisor(index + 1, 1);
    });
  }
}
