import { CRAWL, LONGEST_HOP } from '../kernels/cell-memory.js';
import type { Vectors } from '../math/arrays.js';
import { clamp, length } from '../math/numbers.js';
import type { CellBoard } from '../world/agents/cell-board.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import { paceOf } from './pace.js';
import type { MotionState } from './state.js';

/** A weaker force than this is no desire to get anywhere. */
const RESOLUTE = 0.5;
/** A step leads on when the cosine between it and the desire passes this, and back when it is below minus this. */
const ONWARD = 0.3;

/**
 * Lets a blocked cellular mover change places with one that stands in its way. Without this, crowds that meet
 * between walls lock for good. It reads each mover's desire from its force, and runs before any proposes a cell.
 */
export class Swaps {
  /** By cell, who holds it, once `listed` on this tick. Only taken cells are read, so it needs no clearing. */
  private holders?: Int32Array;
  private listed = false;
  private readonly world: World;

  constructor(
    private readonly motion: MotionState,
    readonly board: CellBoard,
  ) {
    this.world = motion.world;
  }

  run(): void {
    const { data, species: all } = this.world;
    const { ticksLeft } = this.board.cells;
    const { control } = this.motion;
    this.listed = false;
    for (const species of all) {
      if (!species.cellular) continue;
      const { bins, settings } = species;
      // A destination gives all of a species one way, so by itself it sets none of them against another.
      const rivalled =
        settings.destination !== null && all.some((other) => other.cellular && other !== species);
      const mayMeet = !settings.destination && !species.latticeOnly && species.ground.any;
      if (!rivalled && !mayMeet && control.count === 0) continue;
      for (let i = bins.start, end = i + bins.count; i < end; i++) {
        const id = data.roster[i];
        if (ticksLeft[id] !== 0 || data.mover[id] === 0) continue;
        const sent = rivalled || control.has(id);
        if (sent || mayMeet) this.pass(species, id, sent);
      }
    }
  }

  /** One that is coming the other way is passed. One that is `sent` also moves a bystander, if no way on is free. */
  private pass(species: SpeciesState, id: number, sent: boolean): void {
    const { lattice, data } = this.world;
    const { column, row } = this.board.cells;
    const desire = length(data.force.x[id], data.force.y[id]);
    const top = data.topSpeed[id];
    if (desire < RESOLUTE || (top !== 0 && top <= CRAWL * species.settings.speed) || !this.canMove(id))
      return;

    const closed = this.closedFor(id);
    // In the open, movers that only follow their behaviours find a way round each other.
    if ((!sent && closed === 0) || this.hasWayOn(id)) return;

    let best = -1;
    let mostGained = 0;
    let oncoming = false;
    for (let direction = 0; direction < lattice.directions; direction++) {
      const own = this.along(data.force, id, direction) / desire;
      if (own <= ONWARD || closed & (1 << direction)) continue;
      const other = this.holderOf(lattice.neighbour(column[id], row[id], direction));
      if (!this.mayDisplace(id, other, direction)) continue;
      if (!this.stands(other)) {
        oncoming ||= this.along(data.heading, other, direction) < -ONWARD;
        continue;
      }
      const otherDesire = Math.max(length(data.force.x[other], data.force.y[other]), RESOLUTE);
      const lost = this.along(data.force, other, direction) / otherDesire;
      if (lost >= (sent ? ONWARD : -ONWARD) || own - lost <= mostGained) continue;
      // One that is about to go on by itself is left to, or two could take turns at a door for ever.
      if (lost >= -ONWARD && this.hasWayOn(other)) continue;
      mostGained = own - lost;
      best = direction;
    }

    // It stands for one that is still hopping its way. Two that kept stepping aside might never stand at once.
    if (oncoming && mostGained <= 1) this.wait(id);
    else if (best >= 0) this.swap(id, this.holderOf(lattice.neighbour(column[id], row[id], best)), best);
  }

  /** Whether it wants to get somewhere, and a cell that leads that way is free. */
  private hasWayOn(id: number): boolean {
    const { lattice, data } = this.world;
    const { column, row } = this.board.cells;
    const desire = length(data.force.x[id], data.force.y[id]);
    const closed = this.closedFor(id);
    for (let direction = 0; desire >= RESOLUTE && direction < lattice.directions; direction++) {
      if (this.along(data.force, id, direction) / desire <= ONWARD || closed & (1 << direction)) continue;
      if (!this.board.isTaken(lattice.neighbour(column[id], row[id], direction))) return true;
    }
    return false;
  }

  /** The part of an agent's vector that lies in a direction. */
  private along({ x, y }: Vectors, id: number, direction: number): number {
    const { stepX, stepY, stepLength } = this.world.lattice;
    return (x[id] * stepX[direction] + y[id] * stepY[direction]) / stepLength[direction];
  }

  private mayDisplace(id: number, other: number, direction: number): boolean {
    const { world, control, progress } = this.motion;
    const { speciesIndex } = world.data;
    const species = world.species[speciesIndex[other]];
    if (control.has(id) && control.arrays.quarry[id] === other) return false;
    if (progress.sharesGoal(id, other)) return false;
    const fellows = speciesIndex[id] === species.index && species.settings.destination !== null;
    if (fellows && !control.has(id) && !control.has(other)) return false;
    return this.canMove(other) && !(this.closedFor(other) & (1 << this.opposite(direction)));
  }

  private closedFor(id: number): number {
    const { column, row } = this.board.cells;
    return this.speciesOf(id).ground.passages.closedAt(column[id], row[id]);
  }

  private canMove(id: number): boolean {
    const { mover, topSpeed } = this.world.data;
    return mover[id] !== 0 && topSpeed[id] >= 0 && this.speedOf(id) > 0;
  }

  private speedOf(id: number): number {
    const species = this.speciesOf(id);
    return species.settings.speed * paceOf(species, id);
  }

  private speciesOf(id: number): SpeciesState {
    return this.world.species[this.world.data.speciesIndex[id]];
  }

  private opposite(direction: number): number {
    const { directions } = this.world.lattice;
    return (direction + directions / 2) % directions;
  }

  /** The mover that holds a taken cell. */
  private holderOf(cell: number): number {
    const { data, lattice, species: all } = this.world;
    const holders = (this.holders ??= new Int32Array(lattice.columns * lattice.rows));
    if (!this.listed) {
      for (const { cellular, bins } of all) {
        for (let i = bins.start; cellular && i < bins.start + bins.count; i++) {
          const id = data.roster[i];
          if (data.puppet[id] === 0) holders[data.cellIndex[id]] = id;
        }
      }
      this.listed = true;
    }
    return holders[cell];
  }

  private stands(id: number): boolean {
    const { data, lattice } = this.world;
    const { column, row, ticksLeft } = this.board.cells;
    return (
      (ticksLeft[id] === 0 || (data.velocity.x[id] === 0 && data.velocity.y[id] === 0)) &&
      data.position.x[id] === Math.fround(lattice.centreX(column[id], row[id])) &&
      data.position.y[id] === Math.fround(lattice.centreY(row[id]))
    );
  }

  private wait(id: number): void {
    const { velocity } = this.world.data;
    this.board.cells.ticksLeft[id] = 1;
    velocity.x[id] = velocity.y[id] = 0;
  }

  private swap(id: number, other: number, direction: number): void {
    this.board.exchange(id, other);
    this.startHop(id, direction);
    this.startHop(other, this.opposite(direction));
  }

  private startHop(id: number, direction: number): void {
    const { data, lattice, tickRate } = this.world;
    const { ticksLeft, credit } = this.board.cells;
    const ticks = clamp(
      Math.round((lattice.stepLength[direction] * tickRate) / this.speedOf(id)),
      1,
      LONGEST_HOP,
    );
    ticksLeft[id] = ticks;
    credit[id] = 0;
    (this.holders as Int32Array)[data.cellIndex[id]] = id;
    const desire = length(data.force.x[id], data.force.y[id]);
    if (desire >= RESOLUTE) {
      data.heading.x[id] = data.force.x[id] / desire;
      data.heading.y[id] = data.force.y[id] / desire;
    }
    data.velocity.x[id] = (lattice.stepX[direction] * tickRate) / ticks;
    data.velocity.y[id] = (lattice.stepY[direction] * tickRate) / ticks;
  }
}
