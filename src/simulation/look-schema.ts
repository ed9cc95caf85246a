import * as v from 'valibot';
import type { Look } from '../api/look.js';
import { between, colourSchema, fields, oneOf, whole } from '../validation/fields.js';

const frame = v.union([v.string(), whole(0, 1e6)], "a frame's name or number");

const pose = {
  shape: v.optional(oneOf('fish', 'bug', 'disc', 'dart', 'bird', 'diamond')),
  texture: v.optional(v.string('a texture key')),
  frame: v.optional(
    v.union(
      [frame, v.pipe(v.array(frame), v.minLength(1, 'at least one frame'))],
      "a frame's name or number, or a list of them",
    ),
  ),
  animation: v.optional(v.string('an animation key')),
  frameRate: v.optional(between(0, 1000)),
  tint: v.optional(colourSchema),
  alpha: v.optional(between(0, 1)),
  scale: v.optional(between(0, 1000)),
};

export const lookSchema: v.GenericSchema<Look> = fields({
  ...pose,
  face: v.optional(oneOf('rotate', 'flip', 'none')),
  angle: v.optional(between(-360, 360)),
  depth: v.optional(between(-1e9, 1e9)),
  visible: v.optional(v.boolean('true or false')),
  heightScale: v.optional(between(0, 100)),
  shadow: v.optional(between(0, 1)),
  behaviours: v.optional(v.record(v.string(), fields(pose), 'poses by behaviour name')),
  corpse: v.optional(fields(pose)),
});
