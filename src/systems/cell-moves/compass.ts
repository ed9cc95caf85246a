import type { Lattice } from '../../space/lattice.js';

/** A list of directions in one integer: four bits each, first choice lowest, each the direction plus one. */
export type Choices = number;

/** Turns a vector into the lattice directions to try. */
export class Compass {
  /** The unit vector to follow. Fields, so that no number is allocated. */
  x = 0.5;
  y = 0.5;
  /** By a mask of directions, the sum of their unit vectors. */
  readonly sumX = new Float64Array(256);
  readonly sumY = new Float64Array(256);

  private readonly directions: number;
  /** The first of the two directions that a vector lies between, by which side of each axis it is on. */
  private readonly sectors = new Uint8Array(16);
  /** The steps in cells, with the first repeated at the end. */
  private readonly axisX = new Float64Array(9);
  private readonly axisY = new Float64Array(9);
  /** By first choice, side, whether beside a wall, and the mask of directions that are not free. */
  private readonly lists: Int32Array;

  constructor(lattice: Lattice) {
    const directions = (this.directions = lattice.directions);
    for (let d = 0; d <= directions; d++) {
      this.axisX[d] = lattice.stepX[d % directions] / lattice.pitchX;
      this.axisY[d] = lattice.stepY[d % directions] / lattice.pitchX;
    }
    for (let d = 0; d < directions; d++) {
      this.x = this.axisX[d] + this.axisX[d + 1];
      this.y = this.axisY[d] + this.axisY[d + 1];
      this.sectors[this.sides()] = d;
      for (let mask = 0; mask < 256; mask++) {
        if (!(mask & (1 << d))) continue;
        this.sumX[mask] += lattice.stepX[d] / lattice.stepLength[d];
        this.sumY[mask] += lattice.stepY[d] / lattice.stepLength[d];
      }
    }
    this.lists = Int32Array.from({ length: 4 * directions * 256 }, (_, entry) => {
      const first = entry >> 10;
      const side = entry & 0x200 ? -1 : 1;
      // Beside a wall a square lattice may also turn a right angle, or a mover could never follow the wall.
      const turns =
        entry & 0x100 && directions === 8 ? [0, side, -side, 2 * side, -2 * side] : [0, side, -side];
      const free = turns
        .map((turn) => (first + turn + directions) % directions)
        .filter((d) => !(entry & (1 << d)));
      return free.reduceRight((list, d) => (list << 4) | (d + 1), 0);
    });
  }

  /** The direction closest to the vector. */
  nearest(): number {
    return (this.choices(0x8000, 0, false) & 15) - 1;
  }

  /**
   * The free directions to try. The first is one of the two that the vector lies between, drawn with the odds
   * that make the mean step point along the vector, so that the lattice's axes are not favoured.
   */
  choices(noise: number, blocked: number, besideWall: boolean): Choices {
    const { x, y, axisX, axisY } = this;
    const before = this.sectors[this.sides()];
    const past = axisX[before] * y - axisY[before] * x;
    const short = x * axisY[before + 1] - y * axisX[before + 1];
    const after = +((past + short) * ((noise & 0xffff) + 0.5) < past * 0x10000);
    const first = before + after === this.directions ? 0 : before + after;
    return this.lists[(first << 10) | (after << 9) | (+besideWall << 8) | blocked];
  }

  private sides(): number {
    const { x, y, axisX, axisY } = this;
    const last = this.directions === 8 ? +(axisX[3] * y > axisY[3] * x) : 0;
    return (
      +(y > 0) | (+(axisX[1] * y > axisY[1] * x) << 1) | (+(axisX[2] * y > axisY[2] * x) << 2) | (last << 3)
    );
  }
}
