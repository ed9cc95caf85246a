import { SHADOW_SLANT } from './batch.js';

/** Stamps in one draw call. Each takes 3 of the 128 uniform vectors that WebGL guarantees. */
export const PAGE_SIZE = 36;

/** In the order of their locations: the quad, a batch's slots, then its columns. */
export const ATTRIBUTES = ['corner', 'slot', 'x', 'y', 'oldX', 'oldY', 'headingX', 'headingY', 'z', 'oldZ'];

/** The values of the `face` uniform. */
export const FACES = ['none', 'flip', 'rotate'];

/**
 * `stamps` holds a box, its texture coordinates and a premultiplied colour for each slot from `page.x` up to
 * `page.y`. Other slots collapse to a point.
 * A box is widened to `smallest`. `shadow` is 0 unless shadows are being drawn.
 */
export const VERTEX_SHADER = `
attribute vec2 corner;
attribute float ${ATTRIBUTES.slice(1).join()};
uniform vec4 stamps[${3 * PAGE_SIZE}];
uniform mat3 toClip;
uniform vec2 page, periods, turn;
uniform float blend, face, growth, shadow, alpha, smallest;
varying vec2 uv;
varying vec4 colour;
void main() {
  gl_Position = vec4(2., 2., 0., 1.);
  if (slot < page.x || slot >= page.y) return;
  int at = 3 * int(slot - page.x);
  vec4 box = stamps[at];
  uv = mix(stamps[at + 1].xy, stamps[at + 1].zw, corner);
  colour = stamps[at + 2] * alpha;

  vec2 place = vec2(x, y), move = place - vec2(oldX, oldY);
  if (periods.x > 0.) move -= periods * floor(move / periods + .5);
  place -= move * (1. - blend);
  if (periods.x > 0.) place = mod(place, periods);

  float height = mix(oldZ, z, blend), scale = 1. + growth * height;
  if (shadow > 0.) {
    place += vec2(${SHADOW_SLANT.join()}) * height;
    scale = 1.;
    colour = vec4(0., 0., 0., colour.a * shadow);
  }
  float widening = max(1., smallest / max(box.z * scale, 1e-6));
  colour /= widening * widening;

  vec2 offset = mat2(turn, -turn.y, turn.x) * (box.xy + corner * box.zw) * scale * widening;
  vec2 heading = vec2(headingX, headingY);
  if (face == 1. && headingX < 0.) offset.x = -offset.x;
  if (face == 2. && length(heading) > 0.) offset = mat2(heading, -headingY, headingX) * offset / length(heading);
  gl_Position = vec4((toClip * vec3(place + offset, 1.)).xy, 0., 1.);
}`;

/** The bias picks a sharper mipmap than the default, which blurs small shapes. */
export const FRAGMENT_SHADER = `
#ifdef GL_FRAGMENT_PRECISION_HIGH
precision highp float;
#else
precision mediump float;
#endif
uniform sampler2D image;
varying vec2 uv;
varying vec4 colour;
void main() {
  gl_FragColor = texture2D(image, uv, -.4) * colour;
}`;
