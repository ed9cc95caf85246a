import type { Solid } from '../space/solids.js';
import type { State } from '../terrarium/state.js';
import { Meshes } from './mesh/meshes.js';
import { Pathfinder } from './search/pathfinder.js';
import { Trip } from './trip.js';

/** The meshes, and the tools that work on them. All of it is cache or scratch, so to use it changes no result. */
export class Planner {
  readonly meshes: Meshes;
  readonly trip: Trip;
  readonly pathfinder = new Pathfinder();

  private readonly trialMeshes: Meshes;
  private readonly trialTrip: Trip;

  constructor(state: State) {
    this.meshes = new Meshes(state);
    this.trip = new Trip(state, this.meshes);
    this.trialMeshes = new Meshes(state);
    this.trialTrip = new Trip(state, this.trialMeshes);
  }

  /** A trip through the world as it would be with one more wall. Its meshes are apart, so that no field starts again. */
  tripPast(wall: Solid): Trip {
    this.trialMeshes.trial = wall;
    return this.trialTrip;
  }
}
