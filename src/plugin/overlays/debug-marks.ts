import type * as Phaser from 'phaser';
import type { Species } from '../../api/scenario.js';
import type { Terrarium } from '../../api/terrarium.js';
import type { Point } from '../../math/geometry.js';
import { shortest } from '../../math/numbers.js';
import { binSize, pathCornersOf, playbackOf } from '../base/core-internals.js';
import { periodsOf } from '../base/interpolation.js';

type Graphics = Phaser.GameObjects.Graphics;

export interface MarkedView {
  readonly sim: Terrarium;
  positionOf(id: number): Point;
}

/** By the index of a behaviour in its species. */
export const BEHAVIOUR_COLOURS = [
  0x4dd2ff, 0xff7ad9, 0x8cff66, 0xffb84d, 0xb499ff, 0x5cffd6, 0xff8a80, 0xe6e6a1,
];
const FORCE = 0xffff00;
const TARGET = 0xff3030;
const ORDER = 0x3dff8a;
const PATH = 0x30c8ff;
const BODY = 0xff9d2e;

/** Screen pixels of line for a steering force of 1, and for the largest that is shown. */
const FORCE_LENGTH = 24;
const LONGEST_FORCE = 72;

/** Bins beyond this many a side are a blur, and slow to draw. */
const MOST_BINS = 1000;

export function drawBins(
  graphics: Graphics,
  sim: Terrarium,
  species: Species | undefined,
  width: number,
): void {
  if (!species) return;
  const bin = binSize(sim, species.index);
  if (sim.width / bin.width > MOST_BINS || sim.height / bin.height > MOST_BINS) return;
  graphics.lineStyle(width, 0xffffff, 0.15);
  for (let x = 0; x <= sim.width; x += bin.width) graphics.lineBetween(x, 0, x, sim.height);
  for (let y = 0; y <= sim.height; y += bin.height) graphics.lineBetween(0, y, sim.width, y);
}

/** A ring at each end that can be entered, and a faint line between the two. */
export function drawPortals(graphics: Graphics, sim: Terrarium, width: number): void {
  for (const { from, to, oneWay } of sim.portals.values()) {
    graphics.lineStyle(width, PATH, 0.35).lineBetween(from.x, from.y, to.x, to.y);
    for (const { x, y } of oneWay ? [from] : [from, to])
      graphics.lineStyle(2 * width, PATH).strokeCircle(x, y, 8 * width);
  }
}

/** Joins points from a start, each by the shorter way round a wrapping world, and returns them as it has drawn them. */
function drawPath(graphics: Graphics, sim: Terrarium, start: Point, points: readonly Point[]): Point[] {
  const [across, down] = periodsOf(sim);
  let { x, y } = start;
  return points.map((point) => {
    const [fromX, fromY] = [x, y];
    x += shortest(point.x - x, across);
    y += shortest(point.y - y, down);
    graphics.lineBetween(fromX, fromY, x, y);
    return { x, y };
  });
}

/** A faint line to a cross at each goal: first the agent's own place in its group, then those that are queued. */
function drawOrders(graphics: Graphics, view: MarkedView, id: number, start: Point, width: number): void {
  const { sim } = view;
  const orders = sim.ordersOf(id);
  const goals = orders.flatMap((goal, at) => {
    if ('agent' in goal) return sim.has(goal.agent) ? [view.positionOf(goal.agent)] : [];
    return at === 0 ? [{ x: sim.components.Order.placeX[id], y: sim.components.Order.placeY[id] }] : [goal];
  });
  const arm = 4 * width;
  const ends = drawPath(graphics.lineStyle(width, ORDER, 0.35), sim, start, goals);
  graphics.lineStyle(2 * width, ORDER);
  for (const { x, y } of ends)
    graphics.lineBetween(x - arm, y - arm, x + arm, y + arm).lineBetween(x - arm, y + arm, x + arm, y - arm);
}

export function drawMarks(
  graphics: Graphics,
  view: MarkedView,
  id: number,
  force: Point | undefined,
  show: Record<'sight' | 'forces' | 'targets' | 'behaviours' | 'orders' | 'ways' | 'bodies', boolean>,
  width: number,
): void {
  const agent = view.sim.agent(id);
  const { species } = agent;
  const { x, y } = view.positionOf(id);

  if (show.sight) {
    const heading = Math.atan2(agent.headingY, agent.headingX);
    const half = (species.fieldOfView * Math.PI) / 360;
    graphics.lineStyle(width, 0xffffff, 0.35).beginPath();
    if (half < Math.PI) graphics.moveTo(x, y);
    graphics
      .arc(x, y, agent.sight, heading - half, heading + half)
      .closePath()
      .strokePath();
  }
  if (show.behaviours) {
    const colour = BEHAVIOUR_COLOURS[species.behaviours.indexOf(agent.behaviour) % BEHAVIOUR_COLOURS.length];
    graphics.lineStyle(2 * width, colour).strokeCircle(x, y, 2 * agent.radius + 2 * width);
  }
  if (show.bodies && species.solid) graphics.lineStyle(width, BODY).strokeCircle(x, y, agent.radius);
  if (show.orders && !playbackOf(view.sim)) drawOrders(graphics, view, id, { x, y }, width);
  if (show.ways)
    drawPath(graphics.lineStyle(2 * width, PATH), view.sim, { x, y }, pathCornersOf(view.sim, id));
  if (show.forces && force) {
    const scale = width * Math.min(FORCE_LENGTH, LONGEST_FORCE / Math.hypot(force.x, force.y));
    graphics.lineStyle(2 * width, FORCE).lineBetween(x, y, x + force.x * scale, y + force.y * scale);
  }
  if (show.targets && agent.target) {
    const offset = agent.offsetToAgent(agent.target);
    graphics.lineStyle(2 * width, TARGET).lineBetween(x, y, x + offset.x, y + offset.y);
  }
}
