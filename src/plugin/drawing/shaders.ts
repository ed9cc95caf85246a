import { ROW, SHADOW_SLANT } from './batch.js';

/** Stamps in one draw call. Each takes 3 of the 128 uniform vectors that WebGL guarantees. */
export const PAGE_SIZE = 36;

/** The values of the `face` uniform. */
export const FACES = ['none', 'flip', 'rotate'];

/**
 * `vertex` is a quad's corner and its place in the `row` of `records`, a texture that is `rows` high.
 * `stamps` holds a box, its texture coordinates and a premultiplied colour for each stamp from `page.x` up to
 * `page.y`; other quads collapse to a point. A box is widened to `smallest`. `shadow` is 0 except for shadows.
 */
export const VERTEX_SHADER = `
attribute vec3 vertex;
attribute float row;
uniform highp sampler2D records;
uniform vec4 stamps[${3 * PAGE_SIZE}];
uniform mat3 toClip;
uniform vec2 page, periods, turn;
uniform float count, rows, blend, face, growth, shadow, alpha, smallest;
varying vec2 uv;
varying vec4 colour;
vec4 record(float texel) {
  return texture2D(records, vec2((vertex.z + .25 + .5 * texel) / ${ROW}., (row + .5) / rows));
}
void main() {
  vec4 places = record(0.), pose = record(1.);
  gl_Position = vec4(2., 2., 0., 1.);
  if (row * ${ROW}. + vertex.z >= count || pose.w < page.x || pose.w >= page.y) return;
  int at = 3 * int(pose.w - page.x);
  vec4 box = stamps[at], cut = stamps[at + 1];
  uv = mix(cut.xy, cut.zw, vertex.xy);
  colour = stamps[at + 2] * alpha;

  vec2 move = places.xy - places.zw;
  if (periods.x > 0.) move -= periods * floor(move / periods + .5);
  vec2 place = places.xy - move * (1. - blend);
  if (periods.x > 0.) place = mod(place, periods);

  float scale = 1. + growth * pose.z;
  if (shadow > 0.) {
    place += vec2(${SHADOW_SLANT.join()}) * pose.z;
    scale = 1.;
    colour = vec4(0., 0., 0., colour.a * shadow);
  }
  float widening = max(1., smallest / max(box.z * scale, 1e-6));
  colour /= widening * widening;

  vec2 offset = mat2(turn, -turn.y, turn.x) * (box.xy + vertex.xy * box.zw) * scale * widening;
  if (face == 1. && pose.x < 0.) offset.x = -offset.x;
  if (face == 2. && length(pose.xy) > 0.) offset = mat2(pose.xy, -pose.y, pose.x) * offset / length(pose.xy);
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
