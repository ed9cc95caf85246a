import type { AgentLookChanges, Direction, Look } from '../../api/look.js';
import {
  between,
  byName,
  colourSchema,
  either,
  fields,
  flag,
  listOf,
  oneOf,
  orNull,
  text,
  whole,
  type Schema,
} from '../../validation/schema.js';

/** Clockwise, an eighth of a turn apart. */
export const DIRECTIONS: readonly Direction[] = [
  'right',
  'downRight',
  'down',
  'downLeft',
  'left',
  'upLeft',
  'up',
  'upRight',
];

const frame = either("a frame's name or number", text(), whole(0, 1e6));
const frames = either("a frame's name or number, or a list of one or more", frame, listOf(frame, 1e6, 1));
const animation = text('an animation key');
const direction = either(`${frames.expected}, or { animation }`, frames, fields({}, { animation }));
const alpha = between(0, 1);
const scale = between(0, 1000);

const pose = fields({
  shape: oneOf('fish', 'bug', 'disc', 'dart', 'bird', 'diamond'),
  texture: text('a texture key'),
  frame: frames,
  animation,
  directions: fields(Object.fromEntries(DIRECTIONS.map((name) => [name, direction]))),
  frameRate: between(0, 1000),
  stride: between(0.01, 1e6),
  tint: colourSchema,
  alpha,
  scale,
  origin: fields({}, { x: between(-100, 100), y: between(-100, 100) }),
});

const poses = fields({
  ...pose.properties,
  standing: pose,
  moving: pose,
  behaviours: byName(pose),
  actions: byName(pose),
  dying: pose,
  corpse: pose,
});

const field = text("a component's field, such as 'Thirst.level'", /^.+\..+$/);
const bar = fields({
  value: field,
  max: either(`a number above 0, or ${field.expected}`, between(1e-9, 1e15), field),
  colour: colourSchema,
  width: between(1, 10_000),
  height: between(0.1, 10_000),
  offset: between(-10_000, 10_000),
  always: flag,
});

export const lookSchema: Schema<Look> = fields({
  ...poses.properties,
  face: oneOf('rotate', 'flip', 'none'),
  angle: between(-360, 360),
  depth: between(-1e9, 1e9),
  visible: flag,
  heightScale: between(0, 100),
  shadow: between(0, 1),
  bar: either('true, false or an object', flag, bar),
  variants: byName(poses),
});

export const agentLookSchema: Schema<AgentLookChanges | null> = orNull(
  fields({
    tint: orNull(colourSchema),
    alpha: orNull(alpha),
    scale: orNull(scale),
    frame: orNull(frame),
    variant: orNull(text("a variant's name")),
  }),
);
