import { ROW, SMALLEST_FRAME } from './quad-buffer.js';

/** The vectors of the vertex shader's `settings`. */
export const SETTINGS = 4;

/**
 * `vertex` is a quad's corner and its place in the `row` that is drawn. `numbers` holds two texels for each quad, as
 * quad-buffer.ts lists them, and from `framesAt` on two for each frame: its box and its texture coordinates.
 * Quads from `end` on collapse to a point.
 */
export const vertexShader = (slots: number): string => `
attribute vec3 vertex;
attribute float row;
uniform highp sampler2D numbers;
uniform vec4 settings[${SETTINGS}];
varying vec2 uv;
varying vec4 colour;
varying vec2 slotAndFlash;

vec4 fetch(float entry, float second, float rows) {
  float line = floor(entry / ${ROW}.);
  return texture2D(numbers, vec2((entry - line * ${ROW}. + .25 + .5 * second) / ${ROW}., (line + .5) / rows));
}

void main() {
  mat2 toPixels = mat2(settings[0]);
  vec2 shift = settings[1].xy, toClip = settings[1].zw;
  float first = settings[2].x, end = settings[2].y, framesAt = settings[2].z, rows = settings[2].w;
  float alpha = settings[3].x, zoom = settings[3].y, roundPixels = settings[3].z;

  float index = first + row * ${ROW}. + vertex.z;
  gl_Position = vec4(2., 2., 0., 1.);
  if (index >= end) return;
  vec4 place = fetch(index, 0., rows), look = fetch(index, 1., rows);
  vec4 box = fetch(framesAt + look.x, 0., rows), cut = fetch(framesAt + look.x, 1., rows);
  float tint = look.y, flags = abs(look.w) - 1., mirror = sign(look.w);
  float source = floor(flags / 2.), builtIn = flags - 2. * source;

  float scale = length(place.zw);
  float widening = max(1., builtIn * ${SMALLEST_FRAME}. / max(box.z * scale * zoom, 1e-6));
  vec3 bytes = floor(max(tint, 0.) / vec3(65536., 256., 1.));
  vec3 rgb = tint < 0. ? vec3(1.) : (bytes - 256. * vec3(0., bytes.xy)) / 255.;
  colour = vec4(rgb, 1.) * look.z * alpha / (widening * widening);
  uv = mix(cut.xy, cut.zw, vertex.xy);
  slotAndFlash = vec2(floor(mod(source + .5, ${slots}.)), tint < 0. ? 1. : 0.);

  vec2 flip = vec2(mirror, 1.), origin = toPixels * place.xy + shift;
  vec2 corner = origin + box.xy * flip * scale * zoom;
  origin += roundPixels * (floor(corner + .5) - corner);
  vec2 offset = mat2(place.zw, -place.w, place.z) * ((box.xy + vertex.xy * box.zw) * flip) * widening;
  gl_Position = vec4((origin + toPixels * offset) * toClip + vec2(-1., 1.), 0., 1.);
}`;

/** The bias picks a sharper mipmap than the default, which blurs small shapes. */
const sample = (slot: number): string => `texel = texture2D(images[${slot}], uv, -.4);`;

function sampleAmong(from: number, to: number): string {
  if (to - from === 1) return sample(from);
  const middle = (from + to) >> 1;
  return `if (slotAndFlash.x < ${middle - 0.5}) { ${sampleAmong(from, middle)} } else { ${sampleAmong(middle, to)} }`;
}

export const fragmentShader = (slots: number): string => `
#ifdef GL_FRAGMENT_PRECISION_HIGH
precision highp float;
#else
precision mediump float;
#endif
uniform sampler2D images[${slots}];
varying vec2 uv;
varying vec4 colour;
varying vec2 slotAndFlash;
void main() {
  vec4 texel;
  ${sampleAmong(0, slots)}
  gl_FragColor = mix(texel, texel.aaaa, slotAndFlash.y) * colour;
}`;
