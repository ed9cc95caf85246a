// All that differs between the WebGL renderers of Phaser 4 and Phaser 3, and between WebGL 1 and 2.
import type * as Phaser from 'phaser';
import { TerrariumError } from '../../validation/errors.js';

type Renderer = Phaser.Renderer.WebGL.WebGLRenderer;
type Camera = Phaser.Cameras.Scene2D.Camera;

/** What a Game Object is asked to draw to: a drawing context in Phaser 4, a camera in Phaser 3. */
export type Target = Phaser.Renderer.WebGL.DrawingContext | Camera;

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

/** Binds a texture to unit 0, in a way that keeps Phaser's record of the units true. */
export function bindTexture(
  renderer: Renderer,
  texture: Phaser.Renderer.WebGL.Wrappers.WebGLTextureWrapper,
): void {
  if (renderer.glTextureUnits) return renderer.glTextureUnits.bind(texture, 0);
  const { gl, pipelines } = renderer as Renderer & Renderer3;
  gl.activeTexture(gl.TEXTURE0);
  gl.bindTexture(gl.TEXTURE_2D, texture.webGLTexture);
  pipelines.current?.activeTextures.splice(0);
}

const EXTENDED = {
  ANGLE_instanced_arrays: ['vertexAttribDivisor', 'drawArraysInstanced'],
  OES_vertex_array_object: ['createVertexArray', 'bindVertexArray', 'deleteVertexArray'],
} as const;

export type Instancing = Pick<WebGL2RenderingContext, (typeof EXTENDED)[keyof typeof EXTENDED][number]>;

/** The WebGL 2 calls that instancing needs. WebGL 1 has them in extensions, with a suffix. */
export function instancingOf(gl: WebGLRenderingContext): Instancing {
  if ('drawArraysInstanced' in gl) return gl as WebGL2RenderingContext;
  const calls = Object.entries(EXTENDED).flatMap(([name, methods]) => {
    const extension = gl.getExtension(name);
    if (!extension) throw new TerrariumError(`This browser lacks ${name}: run the game with Phaser.CANVAS.`);
    return methods.map((method) => [method, extension[method + name.split('_')[0]].bind(extension)]);
  });
  return Object.fromEntries(calls);
}
