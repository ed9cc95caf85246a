import { TerrariumError } from '../../validation/errors.js';
import { MOST_ROWS, ROW } from './quad-buffer.js';
import { fragmentShader, vertexShader } from './shaders.js';
import { featuresOf, type Features } from './webgl-host.js';

/** The corners of a quad's two triangles. */
const CORNERS = [0, 1, 2, 2, 1, 3];

function link(gl: WebGLRenderingContext, slots: number): WebGLProgram {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, vertexShader(slots)],
    [gl.FRAGMENT_SHADER, fragmentShader(slots)],
  ] as const) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    // It lives on for as long as the program does.
    gl.deleteShader(shader);
  }
  gl.bindAttribLocation(program, 0, 'vertex');
  gl.bindAttribLocation(program, 1, 'row');
  gl.linkProgram(program);
  if (gl.getProgramParameter(program, gl.LINK_STATUS) || gl.isContextLost()) return program;
  const log = gl.getProgramInfoLog(program);
  gl.deleteProgram(program);
  throw new TerrariumError(`The crowd shader failed, so use Phaser.CANVAS: ${log}`);
}

/**
 * The shader and mesh that draw all quads. An instance is a whole row of quads, not one: WebGL in software,
 * as on machines with no GPU, pays as much for each instance as for a draw call.
 */
export class QuadProgram {
  readonly features: Features;
  private readonly program: WebGLProgram;
  private readonly vertexArray: WebGLVertexArrayObject;
  private readonly buffers: WebGLBuffer[] = [];
  private readonly settings: WebGLUniformLocation | null;

  /** It reads `slots` textures from the first texture units, and the quads from the next. */
  constructor(
    private readonly gl: WebGLRenderingContext,
    readonly slots: number,
  ) {
    this.features = featuresOf(gl);
    this.program = link(gl, slots);
    this.vertexArray = this.features.createVertexArray();
    this.bind();
    this.settings = gl.getUniformLocation(this.program, 'settings');
    gl.uniform1i(gl.getUniformLocation(this.program, 'numbers'), slots);
    gl.uniform1iv(gl.getUniformLocation(this.program, 'images'), Int32Array.from(Array(slots).keys()));

    const vertices = new Float32Array(4 * ROW * 3);
    for (let at = 0; at < 4 * ROW; at++) vertices.set([(at >> 1) & 1, at & 1, at >> 2], 3 * at);
    this.addAttribute(0, 3, vertices);
    this.addAttribute(1, 1, Float32Array.from(Array(MOST_ROWS).keys()));
    this.features.vertexAttribDivisor(1, 1);
    const indices = new Uint16Array(6 * ROW).map((_, at) => 4 * Math.floor(at / 6) + CORNERS[at % 6]);
    this.addBuffer(gl.ELEMENT_ARRAY_BUFFER, indices);
  }

  bind(): void {
    this.gl.useProgram(this.program);
    this.features.bindVertexArray(this.vertexArray);
  }

  /** `settings` are those that the vertex shader lists. */
  draw(quads: number, settings: Float32Array): void {
    this.gl.uniform4fv(this.settings, settings);
    const { TRIANGLES, UNSIGNED_SHORT } = this.gl;
    const rows = Math.ceil(quads / ROW);
    this.features.drawElementsInstanced(TRIANGLES, 6 * Math.min(quads, ROW), UNSIGNED_SHORT, 0, rows);
  }

  destroy(): void {
    this.features.deleteVertexArray(this.vertexArray);
    for (const buffer of this.buffers) this.gl.deleteBuffer(buffer);
    this.gl.deleteProgram(this.program);
  }

  private addBuffer(target: number, data: ArrayBufferView): void {
    const { gl } = this;
    const buffer = gl.createBuffer();
    this.buffers.push(buffer);
    gl.bindBuffer(target, buffer);
    gl.bufferData(target, data, gl.STATIC_DRAW);
  }

  private addAttribute(location: number, size: number, data: Float32Array): void {
    const { gl } = this;
    this.addBuffer(gl.ARRAY_BUFFER, data);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, size, gl.FLOAT, false, 0, 0);
  }
}
