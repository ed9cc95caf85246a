/** `0xff8800` or `'#ff8800'`. */
export type Colour = number | string;

/** One frame of a texture, or several to play in turn. */
export type Frames = string | number | readonly (string | number)[];

/** On the screen. */
export type Direction = 'right' | 'downRight' | 'down' | 'downLeft' | 'left' | 'upLeft' | 'up' | 'upRight';

/** The picture of an agent. With no `texture` or `animation` it is a built-in shape, sized by the body's radius. */
export interface Pose {
  shape?: 'fish' | 'bug' | 'disc' | 'dart' | 'bird' | 'diamond';
  /** A key in Phaser's texture manager. */
  texture?: string;
  /** One frame of the texture, or several to loop through. */
  frame?: string | number | readonly (string | number)[];
  /** The key of a Phaser animation to loop, in place of `texture` and `frame`. */
  animation?: string;
  /** Frames or an animation for each way that it can head. One that is missing mirrors its opposite side. */
  directions?: Partial<Record<Direction, Frames | { animation: string }>>;
  /** Frames a second of simulated time. */
  frameRate?: number;
  /** Pixels that it travels in one loop of its frames, which then keep pace with it instead of with time. */
  stride?: number;
  /** Multiplies the picture's colours. */
  tint?: Colour;
  alpha?: number;
  scale?: number;
  /** The point of the picture that lies at the agent's place, from 0 to 1, as a Sprite's origin does. */
  origin?: { x: number; y: number };
}

/** A pose, and what changes about it as an agent goes through life. */
export interface Poses extends Pose {
  /** What changes while it stands still. */
  standing?: Pose;
  /** What changes while it moves. */
  moving?: Pose;
  /** What changes while an agent is in a behaviour, by the behaviour's name. */
  behaviours?: Record<string, Pose>;
  /** What `sim.play` plays once, by name. */
  actions?: Record<string, Pose>;
  /** Played once by a fresh corpse. */
  dying?: Pose;
  /** What changes for a corpse. */
  corpse?: Pose;
}

/** A bar over each agent, which shows one of its numbers. */
export interface Bar {
  /** A field of a component, the game's own included, such as `'Thirst.level'`. Default `'Health.value'`. */
  value?: string;
  /** A number or a field: the value at which it is full. Default `'Health.max'` for health, and otherwise 1. */
  max?: number | string;
  /** By default it goes from green to red as it empties. */
  colour?: Colour;
  /** Pixels. By default they follow from the body's radius. */
  width?: number;
  height?: number;
  /** Pixels above the agent's place. By default it lies just over the picture. */
  offset?: number;
  /** Whether it is shown when it is full. Default false. */
  always?: boolean;
}

/** How the plugin draws a species, or a kind of projectile. */
export interface Look extends Poses {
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
  /** `true` shows a bar of health. */
  bar?: Bar | boolean;
  /** What changes for the agents that `sim.setLook` gives a `variant`, by name. */
  variants?: Record<string, Poses>;
}

/** How one agent differs from its species' look. */
export interface AgentLook {
  /** In place of the species' tint. */
  tint?: Colour;
  /** Multiplies the species' alpha. */
  alpha?: number;
  /** Multiplies the size of its picture, and not that of its body. */
  scale?: number;
  /** A frame of the species' texture to hold. */
  frame?: string | number;
  /** One of the look's `variants`. */
  variant?: string;
}

/** Fields that are left out stay as they are, and `null` takes one away. */
export type AgentLookChanges = { [Field in keyof AgentLook]?: AgentLook[Field] | null };

/** The simulation's ways to change the picture of one agent. They are saved, and change neither a tick nor the hash. */
export interface Looks {
  /** `null` gives it its species' look again. */
  setLook(id: number, look: AgentLookChanges | null): void;
  /** What `setLook` has given it. */
  lookOf(id: number): AgentLook;
  /** Draws it all white for a moment of simulated time: 0.1 s unless given. */
  flash(id: number, seconds?: number): void;
  /** Plays one of its look's `actions` once, from the start. */
  play(id: number, action: string): void;
}
