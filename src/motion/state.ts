import type { Agent } from '../api/agent.js';
import { Routes } from '../routes/routes.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import { Control } from './control.js';
import { Detours } from './detours.js';
import { FlockQueue } from './flocking.js';
import { Impulses } from './impulses.js';
import { Paces } from './pace.js';
import { Progress } from './progress.js';
import { Requests } from './requests.js';
import { Traffic } from './traffic.js';
import type { Yielder } from './under-way.js';

/** A view of an agent that systems move from id to id. */
export interface Cursor extends Agent {
  id: number;
  /** Scales the forces that it adds: the running behaviour's weight in a blend. */
  weight: number;
  use(species: SpeciesState): void;
  /** Asks to go to `goal`. Returns whether it has stopped there, or as near as it can get. */
  goToGoal(): boolean;
}

/** What moving agents takes, beside the world. Features affect each other only through this. */
export class MotionState {
  readonly routes: Routes;
  readonly control: Control;
  readonly flockQueue: FlockQueue;
  readonly impulses: Impulses;
  readonly paces: Paces;
  readonly progress = new Progress(this, (id) => this.setOut(id));
  readonly yielders = new Map<number, Yielder>();
  readonly detours = new Detours(this);
  readonly traffic = new Traffic(this);
  readonly requests = new Requests(this);
  readonly cursor: Cursor;
  private rests?: Uint8Array;

  constructor(
    readonly world: World,
    createCursor: (motion: MotionState) => Cursor,
  ) {
    this.routes = new Routes(world);
    this.control = new Control(world.columns);
    this.paces = new Paces(world);
    world.saved.set('detours', this.detours);
    world.saved.set('traffic', this.traffic);
    this.flockQueue = new FlockQueue(world, this.paces);
    this.impulses = new Impulses(world);
    this.cursor = createCursor(this);
  }

  /** By id, the bits `STILL` and `HELD_UP` of solid agents. */
  get rest(): Uint8Array {
    return (this.rests ??= this.world.columns.obtain('body.rest', Uint8Array));
  }

  private setOut(id: number): void {
    this.detours.forget(id);
    this.traffic.forget(id);
  }
}
