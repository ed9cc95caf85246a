import { facingOf, type Facing, type ResolvedPose } from './resolved-look.js';

const NO_DIRECTION = -1;

/** Seconds. An agent that has been out of sight for longer takes no more steps to catch up. */
const LONGEST_GAP = 0.25;

/** What drawing remembers of each agent's walk, so that its picture changes steadily. It is no part of the simulation. */
export class WalkCycles {
  private readonly serials: Uint32Array;
  /** Simulated seconds. */
  private readonly steppedAt: Float64Array;
  /** How far it is through the loop of its steps, from 0 up to 1. */
  private readonly progress: Float32Array;
  private readonly directions: Int8Array;
  private readonly moving: Uint8Array;

  constructor(idLimit: number) {
    this.serials = new Uint32Array(idLimit);
    this.steppedAt = new Float64Array(idLimit);
    this.progress = new Float32Array(idLimit);
    this.directions = new Int8Array(idLimit);
    this.moving = new Uint8Array(idLimit);
  }

  /** Forgets any earlier agent with this id. */
  begin(id: number, serial: number, seconds: number, phase: number): void {
    if (this.serials[id] === serial) return;
    this.serials[id] = serial;
    this.steppedAt[id] = seconds;
    this.progress[id] = phase;
    this.directions[id] = NO_DIRECTION;
    this.moving[id] = 0;
  }

  /** It starts to move at `threshold`, and stops only at half of that. */
  isMoving(id: number, speed: number, threshold: number): boolean {
    const moving = speed > (this.moving[id] ? threshold / 2 : threshold);
    this.moving[id] = moving ? 1 : 0;
    return moving;
  }

  /** Returns its progress. Asking again for the same moment, as a second camera does, changes nothing. */
  step(id: number, loopsPerSecond: number, seconds: number): number {
    const progress = this.progress[id] + loopsPerSecond * Math.min(seconds - this.steppedAt[id], LONGEST_GAP);
    this.steppedAt[id] = seconds;
    return (this.progress[id] = progress - Math.floor(progress));
  }

  face(id: number, pose: ResolvedPose, x: number, y: number): Facing {
    const facing = facingOf(pose, x, y, this.directions[id]);
    this.directions[id] = facing.direction;
    return facing;
  }
}
