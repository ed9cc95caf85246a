/** `0xff8800` or `'#ff8800'`. */
export type Colour = number | string;

/** The picture of an agent. With no `texture` or `animation` it is a built-in shape, sized by the body's radius. */
export interface Pose {
  shape?: 'fish' | 'bug' | 'disc' | 'dart' | 'bird' | 'diamond';
  /** A key in Phaser's texture manager. */
  texture?: string;
  /** One frame of the texture, or several to loop through. */
  frame?: string | number | readonly (string | number)[];
  /** The key of a Phaser animation to loop, in place of `texture` and `frame`. */
  animation?: string;
  /** Frames a second of simulated time. */
  frameRate?: number;
  /** Multiplies the picture's colours. */
  tint?: Colour;
  alpha?: number;
  scale?: number;
}

/** How the plugin draws a species. */
export interface Look extends Pose {
  /** `'rotate'` turns the picture to the heading; `'flip'` mirrors it for agents that head left. */
  face?: 'rotate' | 'flip' | 'none';
  /** Degrees clockwise by which the picture is turned first: 90 for art that points up. */
  angle?: number;
  /** A depth of its own among the scene's Game Objects. */
  depth?: number;
  visible?: boolean;
  /** In a world with depth: how many times larger it is at the ceiling than on the floor. */
  heightScale?: number;
  /** In a world with depth: the opacity of its shadow. */
  shadow?: number;
  /** What changes while an agent is in a behaviour, by the behaviour's name. */
  behaviours?: Record<string, Pose>;
  /** What changes for a corpse. */
  corpse?: Pose;
}
