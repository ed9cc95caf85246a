import { bearingTable, climbIn, JUMPED, RECORD, SERIAL, STATE, X, Y, Z } from '../feeds/track.js';
import type { Vectors } from '../math/arrays.js';
import { shortest } from '../math/numbers.js';
import { confine } from '../space/bounds.js';
import type { World } from '../world/world.js';
import type { Frame } from './reader.js';

const BEARINGS = /* @__PURE__ */ bearingTable();

/** Headings change along a straight line, which shortens them. A turn with a smaller cosine than this is made at once. */
const SHARP_TURN = 0.8;

/** Moves a mirror's agents evenly to their records in the next frame. Only `aim` reads those, so a tick is cheap. */
export class Glider {
  /** The change of each heading in a second. */
  private readonly turn: Vectors;
  private aimedAt?: Frame;

  constructor(private readonly world: World) {
    const axis = (): Float32Array => new Float32Array(world.columns.idLimit);
    this.turn = { x: axis(), y: axis(), z: axis() };
  }

  /** Runs some of the ticks that are left before a frame. With none left, it goes straight there. */
  glide(frame: Frame, ticks: number): void {
    const { world, turn } = this;
    const { position, previous, velocity, heading } = world.data;
    const { width, height, depth, wrap } = world.shape;
    const end = world.population.idEnd;
    if (ticks === 0) {
      for (let id = 1; id < end; id++) if (travels(world, frame.track, id)) put(world, frame, id);
      return;
    }
    if (frame !== this.aimedAt) this.aim((this.aimedAt = frame));
    const seconds = ticks / world.tickRate;
    for (const axis of depth > 0 ? (['x', 'y', 'z'] as const) : (['x', 'y'] as const)) {
      previous[axis].set(position[axis].subarray(0, end));
      const size = { x: width, y: height, z: depth }[axis];
      advance(
        position[axis],
        velocity[axis],
        heading[axis],
        turn[axis],
        end,
        seconds,
        size,
        wrap && axis !== 'z',
      );
    }
    world.tick += ticks;
  }

  /** An agent that is about to leave or to jump keeps its velocity, so that it does not stand still first. */
  private aim({ track, precision, tick }: Frame): void {
    const { world } = this;
    const { data, periodX, periodY } = world;
    const { x, y, z } = data.position;
    const { x: velocityX, y: velocityY, z: velocityZ } = data.velocity;
    const { x: headingX, y: headingY, z: headingZ } = data.heading;
    const { x: turnX, y: turnY, z: turnZ } = this.turn;
    const perSecond = world.tickRate / (tick - world.tick);
    const deep = world.shape.depth > 0;
    /** Rounding leaves an agent less than this from where it was aimed at. */
    const there = precision / 64;
    for (let id = 1, end = world.population.idEnd, at = RECORD; id < end; id++, at += RECORD) {
      if (!travels(world, track, id)) {
        turnX[id] = turnY[id] = turnZ[id] = 0;
        if (!data.status[id]) velocityX[id] = velocityY[id] = velocityZ[id] = 0;
        continue;
      }
      const wayX = shortest(track[at + X] * precision - x[id], periodX);
      const wayY = shortest(track[at + Y] * precision - y[id], periodY);
      const pace = Math.abs(wayX) + Math.abs(wayY) < there ? 0 : perSecond;
      velocityX[id] = wayX * pace;
      velocityY[id] = wayY * pace;

      const state = track[at + STATE];
      const climb = deep ? climbIn(state) : 0;
      const level = deep ? Math.sqrt(1 - climb * climb) : 1;
      const toX = level * BEARINGS[2 * (state & 0xff)];
      const toY = level * BEARINGS[2 * (state & 0xff) + 1];
      if (toX * headingX[id] + toY * headingY[id] + (deep ? climb * headingZ[id] : 0) < SHARP_TURN)
        face(world, state, id);
      turnX[id] = (toX - headingX[id]) * perSecond;
      turnY[id] = (toY - headingY[id]) * perSecond;
      if (!deep) continue;
      turnZ[id] = (climb - headingZ[id]) * perSecond;
      velocityZ[id] = (track[at + Z] * precision - z[id]) * perSecond;
    }
  }
}

/** Whether an agent is in the next frame too, and has not jumped. */
function travels({ data }: World, track: Int32Array, id: number): boolean {
  const at = id * RECORD;
  return (
    data.status[id] > 0 &&
    at < track.length &&
    track[at + SERIAL] === (data.serial[id] | 0) &&
    !(track[at + STATE] & JUMPED)
  );
}

function advance(
  position: Float32Array,
  velocity: Float32Array,
  heading: Float32Array,
  turn: Float32Array,
  end: number,
  seconds: number,
  size: number,
  wrap: boolean,
): void {
  for (let id = 1; id < end; id++) {
    const place = Math.fround(position[id] + velocity[id] * seconds);
    position[id] = place >= 0 && place < size ? place : confine(place, size, wrap);
    heading[id] += turn[id] * seconds;
  }
}

/** Puts an agent where its record says, with no glide. */
export function jump(world: World, frame: Frame, id: number): void {
  const { position, previous } = world.data;
  put(world, frame, id);
  previous.x[id] = position.x[id];
  previous.y[id] = position.y[id];
  previous.z[id] = position.z[id];
}

function put(world: World, { track, precision }: Frame, id: number): void {
  const { position } = world.data;
  const { width, height, wrap } = world.shape;
  position.x[id] = confine(track[id * RECORD + X] * precision, width, wrap);
  position.y[id] = confine(track[id * RECORD + Y] * precision, height, wrap);
  position.z[id] = track[id * RECORD + Z] * precision;
  face(world, track[id * RECORD + STATE], id);
}

function face({ data: { heading } }: World, state: number, id: number): void {
  const climb = climbIn(state);
  const level = Math.sqrt(1 - climb * climb);
  heading.x[id] = level * BEARINGS[2 * (state & 0xff)];
  heading.y[id] = level * BEARINGS[2 * (state & 0xff) + 1];
  heading.z[id] = climb;
}
