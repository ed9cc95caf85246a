import type { BodiesKernel } from '../../kernels/bodies-kernel.js';
import { shortest } from '../../math/numbers.js';
import type { Box } from '../../space/colliders.js';
import type { Edge } from '../../space/edge.js';
import type { Ground } from '../../space/ground.js';
import type { World } from '../../world/world.js';
import * as k from '../../kernels/bodies-memory.js';

/** A survey reaches this many ticks of travel further than it must, so that it lasts, but at most this many pixels. */
const SPARE_TRAVEL = 2;
const MOST_SPARE = 48;
/** It looks this many times further still for open ground. */
const OPEN_SPARE = 4;
/** After more edits than this, all surveys are forgotten. */
const MOST_BOXES = 8;

/** Gives the kernel the edges of forbidden terrain near each body, and again only when it has moved on. It is a cache. */
export class WallSurveys {
  /** By species: the ground that was surveyed, and its revision. */
  private readonly grounds: (Ground | undefined)[] = [];
  private readonly revisions: number[] = [];
  private edgeCount = 1;
  /** With more edges than this, most belong to surveys that have been replaced. 0 while all are fresh. */
  private mostEdges = 0;

  constructor(
    private readonly world: World,
    private readonly kernel: BodiesKernel,
  ) {}

  /** Forgets what no longer holds. */
  review(): void {
    const { grounds, revisions } = this;
    this.mostEdges ||= 4 * this.edgeCount + 1024;
    if (this.edgeCount > this.mostEdges) this.forgetAll();
    for (const { index, ground, settings } of this.world.species) {
      if (!settings.solid || (grounds[index] === ground && revisions[index] === ground.revision)) continue;
      const boxes = grounds[index] === ground ? ground.map.changesSince(revisions[index]) : undefined;
      if (boxes && boxes.length <= MOST_BOXES) for (const box of boxes) this.forgetNear(box, ground);
      else this.forgetAll();
      grounds[index] = ground;
      revisions[index] = ground.revision;
    }
  }

  /** Surveys anew for the bodies that the kernel has picked out. */
  renew(picked: number): void {
    const { kernel, world } = this;
    for (let i = 0; i < picked; i++) {
      const id = kernel.arrays.ids[kernel.arrays.indexAt[kernel.arrays.picked[i] + 1]];
      const first = this.edgeCount;
      this.survey(id, world.species[world.data.speciesIndex[id]].ground);
      const { records, surveys, slotOf } = kernel.arrays;
      const record = slotOf[id] * k.BODY_FLOATS;
      const at = id * k.SURVEY_FLOATS;
      records[record + k.FIRST_EDGE] = surveys[at + k.SURVEY_FIRST_EDGE] = first;
      records[record + k.EDGE_COUNT] = surveys[at + k.SURVEY_EDGE_COUNT] = this.edgeCount - first;
    }
  }

  private survey(id: number, ground: Ground): void {
    const { records, surveys, slotOf } = this.kernel.arrays;
    const { probe } = ground;
    const { width, height } = this.world.shape;
    const record = slotOf[id] * k.BODY_FLOATS;
    const at = id * k.SURVEY_FLOATS;
    // The kernel's floats have 24 bits.
    const rounding = 1e-6 * (width + height);
    const reach = records[record + k.RADIUS] + records[record + k.TRAVEL];
    const spare = Math.min(SPARE_TRAVEL * records[record + k.TRAVEL], MOST_SPARE) + 2 * rounding;
    probe.x = surveys[at + k.SURVEY_X] = records[record + k.X];
    probe.y = surveys[at + k.SURVEY_Y] = records[record + k.Y];
    let open = ground.any ? ground.clearance.around(this.world.data.previous, id) : Infinity;
    if (open < reach + spare) {
      open = probe.distance = reach + OPEN_SPARE * spare;
      if (ground.measureNearest()) open = probe.distance;
    }
    const walled = open < reach + spare / 2;
    probe.distance = walled ? reach + spare : open;
    surveys[at + k.SURVEY_RADIUS] = probe.distance - rounding;
    if (walled) ground.outline.eachNear(probe, this.addEdge);
  }

  private readonly addEdge = (edge: Edge, shiftX: number, shiftY: number): void => {
    this.kernel.reserve('edges', this.edgeCount + 1);
    const { edges } = this.kernel.arrays;
    const at = this.edgeCount++ * k.EDGE_FLOATS;
    edges[at + k.EDGE_X1] = edge.x1 + shiftX;
    edges[at + k.EDGE_Y1] = edge.y1 + shiftY;
    edges[at + k.EDGE_X2] = edge.x2 + shiftX;
    edges[at + k.EDGE_Y2] = edge.y2 + shiftY;
    edges[at + k.EDGE_CENTRE_X] = edge.centreX + shiftX;
    edges[at + k.EDGE_CENTRE_Y] = edge.centreY + shiftY;
    edges[at + k.EDGE_RADIUS] = edge.radius;
  };

  private forgetAll(): void {
    this.kernel.arrays.surveys.fill(0);
    this.edgeCount = 1;
    this.mostEdges = 0;
  }

  /** An edit cuts the edges anew throughout the outline's cells that it touches. */
  private forgetNear({ left, top, right, bottom }: Box, { outline }: Ground): void {
    const { surveys, ids } = this.kernel.arrays;
    const { periodX, periodY } = this.world;
    for (let index = 0; index < this.kernel.settings.count; index++) {
      const at = ids[index] * k.SURVEY_FLOATS;
      const reach = surveys[at + k.SURVEY_RADIUS] + outline.cellSize + 1;
      const awayX =
        Math.abs(shortest(surveys[at + k.SURVEY_X] - (left + right) / 2, periodX)) - (right - left) / 2;
      const awayY =
        Math.abs(shortest(surveys[at + k.SURVEY_Y] - (top + bottom) / 2, periodY)) - (bottom - top) / 2;
      if (awayX <= reach && awayY <= reach) surveys[at + k.SURVEY_RADIUS] = 0;
    }
  }
}
