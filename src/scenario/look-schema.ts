import type { Look } from '../api/look.js';
import {
  between,
  byName,
  colourSchema,
  either,
  fields,
  flag,
  listOf,
  oneOf,
  text,
  whole,
  type Schema,
} from '../validation/schema.js';

const frame = either("a frame's name or number", text(), whole(0, 1e6));

const pose = {
  shape: oneOf('fish', 'bug', 'disc', 'dart', 'bird', 'diamond'),
  texture: text('a texture key'),
  frame: either("a frame's name or number, or a list of one or more", frame, listOf(frame, 1e6, 1)),
  animation: text('an animation key'),
  frameRate: between(0, 1000),
  tint: colourSchema,
  alpha: between(0, 1),
  scale: between(0, 1000),
};

export const lookSchema: Schema<Look> = fields({
  ...pose,
  face: oneOf('rotate', 'flip', 'none'),
  angle: between(-360, 360),
  depth: between(-1e9, 1e9),
  visible: flag,
  heightScale: between(0, 100),
  shadow: between(0, 1),
  behaviours: byName(fields(pose)),
  corpse: fields(pose),
});
