import FlatQueue from 'flatqueue';
import { shortest } from '../../math/numbers.js';
import { CELL, COST, NONE, SEAM_X, SEAM_Y } from '../mesh/cells.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Place } from '../mesh/place.js';
import { Funnel } from './funnel.js';
import * as L from './labels.js';

/** On a mesh of this many cells, a search for one place overrates the distance left by this share, which spares it most of the work. */
const MANY_CELLS = 10_000;
const GREED = 0.2;
/** It first counts on the fastest terrain all the path. After every so many steps it hopes for less, by this factor. */
const SOBERING_STEPS = 2000;
const SOBERING = 1.12;

/**
 * A search that spreads through a mesh from one or more goals, at any angle. With a target it is A*, and with none
 * it is Dijkstra's, and serves every place that it has come to.
 */
export class Search {
  readonly labels = new L.Labels();
  /** Labels settled so far. */
  steps = 0;
  /** After `trace` or `solve`: the last corner of the path to the place, which is the place itself. */
  tip = NONE;

  private readonly funnel = new Funnel(this.labels);
  private readonly queue = new FlatQueue<number>();
  /** By cell: the labels of the goals in it. */
  private readonly goals = new Map<number, number[]>();
  private target?: Place;
  /** The cost that a pixel of the distance to the target is taken to have. */
  private hope = 0.5;
  /** The cost of the path that ends at `tip`. */
  private least = 0.5;

  constructor(public mesh: Mesh) {}

  /** Begins afresh, on the mesh as it is now. */
  reset(mesh: Mesh, target?: Place): void {
    this.mesh = mesh;
    this.target = target;
    this.hope = target
      ? (1 + GREED * Math.min(mesh.cellCount / MANY_CELLS, 1)) / mesh.floor.ground.fastest
      : 0;
    this.labels.clear(mesh.cells.portalEnd);
    this.queue.clear();
    this.goals.clear();
    this.steps = 0;
  }

  /** A goal's label has the number of its corner, and they count up from 0. */
  addGoal({ x, y, cell }: Place): void {
    const { labels } = this;
    const label = labels.add();
    const corner = labels.addCorner();
    labels.corners.set([x, y, 0, 0, NONE], corner * L.CORNER);
    labels.links.set([cell, NONE, NONE, 0, corner, NONE, NONE], label * L.LINKS);
    labels.values.fill(0, label * L.VALUES, (label + 1) * L.VALUES);
    this.goals.set(cell, [...(this.goals.get(cell) ?? []), label]);
    this.queue.push(label, 0);
  }

  get finished(): boolean {
    return this.queue.length === 0;
  }

  /** Goes on until it has taken so many steps in all. */
  run(steps: number): void {
    const { labels, queue } = this;
    // It never stops at an outdated entry, so that `finished` follows from the number of steps alone.
    while (!this.finished && (this.steps < steps || labels.links[queue.ids[0] * L.LINKS + L.SETTLED]))
      this.step();
  }

  /** Finds the path from one goal to a target on the same island. */
  solve(mesh: Mesh, goal: Place, target: Place): void {
    this.reset(mesh, target);
    this.addGoal(goal);
    mesh.regions.markEnRoute(goal.cell, target.cell);
    this.tip = NONE;
    this.least = Infinity;
    for (let patience = SOBERING_STEPS; !this.finished && this.queue.values[0] < this.least;) {
      if (this.steps >= patience) {
        patience += SOBERING_STEPS;
        this.sober();
      }
      const label = this.step();
      if (label !== NONE && this.labels.links[label * L.LINKS + L.ENTERS] === target.cell)
        this.offer(label, target);
    }
  }

  /** Finds the best known path to a place, and tells whether there is one. */
  trace(place: Place): boolean {
    const { first, next } = this.mesh.cells;
    const { ofPortal, links } = this.labels;
    this.tip = NONE;
    this.least = Infinity;
    const goals = this.goals.get(place.cell);
    for (let i = 0; goals && i < goals.length; i++) this.offer(goals[i], place);
    for (let portal = first[place.cell]; portal !== NONE; portal = next[portal]) {
      const label = ofPortal[portal >> 1];
      if (label !== NONE && links[label * L.LINKS + L.ENTERS] === place.cell) this.offer(label, place);
    }
    return this.tip !== NONE;
  }

  private sober(): void {
    const { queue, hope } = this;
    const { links, values, count } = this.labels;
    this.hope = Math.min(hope * SOBERING, (1 + GREED) / this.mesh.floor.ground.slowest);
    if (this.hope === hope) return;
    queue.clear();
    for (let label = 0; label < count; label++) {
      if (links[label * L.LINKS + L.SETTLED]) continue;
      values[label * L.VALUES + L.KEY] += (this.hope - hope) * values[label * L.VALUES + L.TO_GO];
      queue.push(label, values[label * L.VALUES + L.KEY]);
    }
  }

  private offer(label: number, place: Place): void {
    const { funnel, labels } = this;
    const { cornerCount } = labels;
    funnel.gateLeftX = funnel.gateRightX = place.x + labels.values[label * L.VALUES + L.SHIFT_X];
    funnel.gateLeftY = funnel.gateRightY = place.y + labels.values[label * L.VALUES + L.SHIFT_Y];
    funnel.draw(this.mesh.cells, label);
    const spent = labels.corners[funnel.apex * L.CORNER + L.SPENT];
    if (spent >= this.least) return void (labels.cornerCount = cornerCount);
    this.least = spent;
    this.tip = funnel.apex;
  }

  /** Settles the best label that waits, and gives it; `NONE` if the queue held an outdated entry. */
  private step(): number {
    const label = this.queue.pop() as number;
    const { labels } = this;
    const { first, next, to, shapes } = this.mesh.cells;
    if (labels.links[label * L.LINKS + L.SETTLED]) return NONE;
    labels.links[label * L.LINKS + L.SETTLED] = 1;
    this.steps++;
    const came = labels.links[label * L.LINKS + L.PORTAL];
    const cell = labels.links[label * L.LINKS + L.ENTERS];
    // To turn back into the cell that it has left only pays by path of a cheaper one.
    const left = came === NONE ? cell : to[came ^ 1];
    const barred = shapes[left * CELL + COST] <= shapes[cell * CELL + COST] ? left : NONE;
    for (let portal = first[cell]; portal !== NONE; portal = next[portal]) {
      const rival = labels.ofPortal[portal >> 1];
      if (to[portal] === barred || (this.target && !this.mesh.regions.isEnRoute(to[portal]))) continue;
      if (rival === NONE || !labels.links[rival * L.LINKS + L.SETTLED]) this.extend(label, portal, rival);
    }
    return label;
  }

  /** Tries the path from a label through a portal of its cell, against the portal's present label. */
  private extend(label: number, portal: number, rival: number): void {
    const { funnel, labels } = this;
    const { cells, floor } = this.mesh;
    const { cornerCount } = labels;
    const shiftX = labels.values[label * L.VALUES + L.SHIFT_X];
    const shiftY = labels.values[label * L.VALUES + L.SHIFT_Y];
    const leftX = (funnel.gateLeftX = cells.ends[4 * portal] + shiftX);
    const leftY = (funnel.gateLeftY = cells.ends[4 * portal + 1] + shiftY);
    const acrossX = (funnel.gateRightX = cells.ends[4 * portal + 2] + shiftX) - leftX;
    const acrossY = (funnel.gateRightY = cells.ends[4 * portal + 3] + shiftY) - leftY;
    funnel.draw(cells, label);

    // The portal is judged at its point nearest to the apex, or on the shortest path from there to the target.
    const { target } = this;
    const apexX = funnel.apexX - leftX;
    const apexY = funnel.apexY - leftY;
    let along = apexX * acrossX + apexY * acrossY;
    let targetX = 0;
    let targetY = 0;
    if (target) {
      targetX = shortest(target.x + shiftX - leftX, floor.periodX);
      targetY = shortest(target.y + shiftY - leftY, floor.periodY);
      const near = Math.abs(apexX * acrossY - apexY * acrossX);
      const far = Math.abs(targetX * acrossY - targetY * acrossX);
      if (near > 0) along += ((targetX * acrossX + targetY * acrossY - along) * near) / (near + far);
    }
    along = Math.min(Math.max(along / (acrossX * acrossX + acrossY * acrossY), 0), 1);
    const x = along * acrossX;
    const y = along * acrossY;
    funnel.dx = x - apexX;
    funnel.dy = y - apexY;
    funnel.measure();
    const toGo = Math.sqrt((targetX - x) * (targetX - x) + (targetY - y) * (targetY - y));
    const key = funnel.spent + this.hope * toGo;
    if (rival !== NONE && key >= labels.values[rival * L.VALUES + L.KEY])
      return void (labels.cornerCount = cornerCount);

    const cell = cells.to[portal];
    if (cells.shapes[cell * CELL + COST] !== funnel.rate) {
      // A path bends where its cost changes, as light does.
      labels.cornerCount = cornerCount;
      funnel.gateLeftX = funnel.gateRightX = leftX + x;
      funnel.gateLeftY = funnel.gateRightY = leftY + y;
      funnel.draw(cells, label);
    }
    const made = rival === NONE ? (labels.ofPortal[portal >> 1] = labels.add()) : rival;
    const { links, values } = labels;
    funnel.store(made);
    links[made * L.LINKS + L.ENTERS] = cell;
    links[made * L.LINKS + L.PORTAL] = portal;
    links[made * L.LINKS + L.PARENT] = label;
    links[made * L.LINKS + L.DEPTH] = links[label * L.LINKS + L.DEPTH] + 1;
    values[made * L.VALUES + L.SHIFT_X] = shiftX + SEAM_X[cells.seam[portal]] * floor.periodX;
    values[made * L.VALUES + L.SHIFT_Y] = shiftY + SEAM_Y[cells.seam[portal]] * floor.periodY;
    values[made * L.VALUES + L.KEY] = key;
    values[made * L.VALUES + L.TO_GO] = toGo;
    this.queue.push(made, key);
  }
}
