// All that differs between the WebGL renderers of Phaser 4 and Phaser 3, and between WebGL 1 and 2.
import type * as Phaser from 'phaser';
import { TerrariumError } from '../../validation/errors.js';

type Renderer = Phaser.Renderer.WebGL.WebGLRenderer;
type Texture = Phaser.Renderer.WebGL.Wrappers.WebGLTextureWrapper;
type Camera = Phaser.Cameras.Scene2D.Camera;

/** Phaser 4's, spelt out so that the package's declarations compile with Phaser 3's. */
interface DrawingContext {
  camera: Camera | null;
  useCanvas: boolean;
  width: number;
  height: number;
  beginDraw(): void;
}

/** What a Game Object is asked to draw to: a drawing context in Phaser 4, a camera in Phaser 3. */
export type Target = DrawingContext | Camera;

interface Renderer3 {
  pipelines: { flush(): void; current: { activeTextures: unknown[] } | null };
}

export function cameraOf(target: Target): Camera {
  return 'camera' in target ? (target.camera as Camera) : target;
}

/** Has Phaser draw what it has batched, and bind the target. Returns the target's size and opacity. */
export function beginDrawing(renderer: Renderer, target: Target): [number, number, number] {
  if ('beginDraw' in target) {
    renderer.renderNodes.startStandAloneRender();
    target.beginDraw();
    return [target.width, target.height, 1];
  }
  (renderer as unknown as Renderer3).pipelines.flush();
  return [renderer.projectionWidth, renderer.projectionHeight, target.alpha];
}

/** Binds a texture to a unit, in a way that keeps Phaser's record of the units true. */
export function bindTexture(renderer: Renderer, texture: Pick<Texture, 'webGLTexture'>, unit: number): void {
  if (renderer.glTextureUnits) return renderer.glTextureUnits.bind(texture as Texture, unit);
  const { gl, pipelines } = renderer as Renderer & Renderer3;
  gl.activeTexture(gl.TEXTURE0 + unit);
  gl.bindTexture(gl.TEXTURE_2D, texture.webGLTexture);
  pipelines.current?.activeTextures.splice(0);
}

/** Has the next upload taken as it is. Phaser 4 remembers these settings; Phaser 3 sets them for each upload. */
export function uploadUnchanged(renderer: Renderer): void {
  const { gl, glWrapper } = renderer;
  if (glWrapper) return glWrapper.updateTexturing({ texturing: { flipY: false, premultiplyAlpha: false } });
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
  gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
}

const EXTENSIONS = {
  ANGLE_instanced_arrays: ['vertexAttribDivisor', 'drawElementsInstanced'],
  OES_vertex_array_object: ['createVertexArray', 'bindVertexArray', 'deleteVertexArray'],
  OES_texture_float: [],
} as const;

type Method = (typeof EXTENSIONS)[keyof typeof EXTENSIONS][number];
export type Features = Pick<WebGL2RenderingContext, Method> & { RGBA32F: number };

/** What drawing quads needs of WebGL 2. WebGL 1 has it in extensions, whose methods end in the vendor's name. */
export function featuresOf(gl: WebGLRenderingContext): Features {
  if ('RGBA32F' in gl) return gl as WebGL2RenderingContext;
  const methods = Object.entries(EXTENSIONS).flatMap(([name, names]) => {
    const extension = gl.getExtension(name);
    if (!extension) throw new TerrariumError(`This browser lacks ${name}: run the game with Phaser.CANVAS.`);
    return names.map((method) => [method, extension[method + name.split('_')[0]].bind(extension)]);
  });
  return { ...Object.fromEntries(methods), RGBA32F: gl.RGBA };
}

const VERTEX_ARRAY_BINDING = 0x85b5;

/** Returns a function that binds again the program, buffer and vertex array that Phaser believes to be bound. */
export function keepBindings(gl: WebGLRenderingContext, features: Features): () => void {
  const program = gl.getParameter(gl.CURRENT_PROGRAM);
  const buffer = gl.getParameter(gl.ARRAY_BUFFER_BINDING);
  const vertexArray = gl.getParameter(VERTEX_ARRAY_BINDING);
  return () => {
    gl.useProgram(program);
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    features.bindVertexArray(vertexArray);
  };
}
