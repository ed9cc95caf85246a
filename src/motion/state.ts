import type { Agent } from '../api/agent.js';
import { Routes } from '../routes/routes.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import { Control } from './control.js';
import { FlockQueue } from './flocking.js';
import { Impulses } from './impulses.js';
import { Paces } from './pace.js';
import { Progress } from './progress.js';
import { SETTLING, type SettlingState } from './settling.js';

/** A view of an agent that systems move from id to id. */
export interface Cursor extends Agent {
  id: number;
  /** Scales the forces that it adds: the running behaviour's weight in a blend. */
  weight: number;
  use(species: SpeciesState): void;
}

/** What moving agents takes, beside the world. Features affect each other only through this. */
export class MotionState {
  readonly routes: Routes;
  readonly control: Control;
  readonly flockQueue: FlockQueue;
  readonly impulses: Impulses;
  readonly paces: Paces;
  readonly progress: Progress;
  readonly cursor: Cursor;
  private rests?: Uint8Array;
  private settlings?: SettlingState;

  constructor(
    readonly world: World,
    createCursor: (motion: MotionState) => Cursor,
  ) {
    this.routes = new Routes(world);
    this.control = new Control(world.columns);
    this.paces = new Paces(world);
    this.progress = new Progress(world);
    this.flockQueue = new FlockQueue(world, this.paces);
    this.impulses = new Impulses(world);
    this.cursor = createCursor(this);
  }

  /** By id, the bits `STILL` and `HELD_UP` of solid agents. */
  get rest(): Uint8Array {
    return (this.rests ??= this.world.columns.obtain('body.rest', Uint8Array));
  }

  /** What those who follow a path remember of their progress. */
  get settling(): SettlingState {
    const { columns } = this.world;
    return (this.settlings ??= Object.fromEntries(
      SETTLING.map((key) => [key, columns.obtain(`settling.${key}`, Float32Array)]),
    ) as SettlingState);
  }
}
