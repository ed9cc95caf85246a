import type { Point } from '../api/geometry.js';
import type { Species } from '../api/scenario.js';
import type { AgentData } from '../components/agent-data.js';
import {
  CENTRE_X,
  CENTRE_Y,
  CENTRE_Z,
  CROWDING,
  FLOCK_VX,
  FLOCK_VY,
  FLOCK_VZ,
  NEIGHBOURS,
  PUSH_X,
  PUSH_Y,
  PUSH_Z,
} from '../kernels/memory.js';
import { scramble } from '../math/random.js';

// What a weight of 1 is worth. Cohesion is per `reach`; alignment and the urge to keep up speed are per top speed.
const COHESION = 0.65;
const ALIGNMENT = 2.5;
const SEPARATION = 3;
const CRUISING = 0.3;

/** Forces are measured against no less than this share of the species' speed, so that they stay finite. */
const SLOWEST_PACE = 1 / 16;

/** `crowding` passes this when another agent is on the same spot, where no direction is away from it. */
const COINCIDENT = 1000;

/** Turns an agent's summary into Reynolds's three forces, for one species. */
export class Flocking {
  /** Whether the summaries have been written since the bins were last stale. */
  sensed = false;
  /** Pixels to the centre at which cohesion is at its strongest. */
  private readonly reach: number;
  private readonly cohesion: number;
  private readonly alignment: number;
  private readonly separation: number;
  private readonly cruising: number;
  private readonly perSpeedSquared: number;
  // The hottest arrays, one step away.
  private readonly senses: Float32Array;
  private readonly stride: number;
  private readonly velocityX: Float32Array;
  private readonly velocityY: Float32Array;
  private readonly forceX: Float32Array;
  private readonly forceY: Float32Array;

  constructor(
    { cohesion, alignment, separation, sight, spacing, heeds, speed, movement }: Species,
    private readonly data: AgentData,
  ) {
    // A cellular mover has no momentum to match.
    const perSpeed = movement === 'boids' && speed > 0 ? 1 / speed : 0;
    // The nearest few lie about a spacing away, however far it sees.
    this.reach = heeds > 0 ? Math.min(spacing, sight) : sight;
    this.cohesion = (COHESION * cohesion) / this.reach;
    this.alignment = ALIGNMENT * alignment * perSpeed;
    this.separation = SEPARATION * separation;
    this.cruising = CRUISING * perSpeed;
    this.perSpeedSquared = perSpeed * perSpeed;
    this.senses = data.senses;
    this.stride = data.sensesStride;
    this.velocityX = data.velocity.x;
    this.velocityY = data.velocity.y;
    this.forceX = data.force.x;
    this.forceY = data.force.y;
  }

  /** `scales.x` scales cohesion and alignment, and `scales.y` separation. `paces` multiplies top speeds, by id. */
  push(id: number, scales: Point, paces?: Float32Array): void {
    const { senses } = this;
    const together = scales.x;
    const at = id * this.stride;
    const deep = this.stride > PUSH_Z;
    const vx = this.velocityX[id];
    const vy = this.velocityY[id];
    const vz = deep ? this.data.velocity.z[id] : 0;
    const perPace = paces ? 1 / Math.max(paces[id], SLOWEST_PACE) : 1;
    const x = senses[at + CENTRE_X];
    const y = senses[at + CENTRE_Y];
    const z = deep ? senses[at + CENTRE_Z] : 0;
    const far = x * x + y * y + z * z;
    const centre =
      together * this.cohesion * (far > this.reach * this.reach ? this.reach / Math.sqrt(far) : 1);
    const match = senses[at + NEIGHBOURS] > 0 ? together * this.alignment * perPace : 0;
    const away = scales.y * this.separation;
    const shortfall = 1 - (vx * vx + vy * vy + vz * vz) * this.perSpeedSquared * perPace * perPace;
    const own = together * this.cruising * perPace * shortfall - match;

    this.forceX[id] += x * centre + senses[at + FLOCK_VX] * match + senses[at + PUSH_X] * away + vx * own;
    this.forceY[id] += y * centre + senses[at + FLOCK_VY] * match + senses[at + PUSH_Y] * away + vy * own;
    if (deep) {
      this.data.force.z[id] +=
        z * centre + senses[at + FLOCK_VZ] * match + senses[at + PUSH_Z] * away + vz * own;
    }
    if (senses[at + CROWDING] > COINCIDENT && away !== 0) this.part(id);
  }

  /** Each agent on a shared spot is nudged its own way. */
  private part(id: number): void {
    const noise = scramble(this.data.serial[id]);
    this.forceX[id] += ((noise >> 16) * SEPARATION) / 0x8000;
    this.forceY[id] += (((noise << 16) >> 16) * SEPARATION) / 0x8000;
  }
}
