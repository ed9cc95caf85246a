import type { Collider } from '../space/colliders.js';
import type { World } from '../world/world.js';
import { Meshes } from './mesh/meshes.js';
import { Pathfinder } from './search/pathfinder.js';
import { PathQuery } from './path-query.js';

/** The meshes, and the tools that work on them. All of it is cache or scratch, so to use it changes no result. */
export class Planner {
  readonly meshes: Meshes;
  readonly query: PathQuery;
  readonly pathfinder = new Pathfinder();

  private readonly trialMeshes: Meshes;
  private readonly trialQuery: PathQuery;

  constructor(world: World) {
    this.meshes = new Meshes(world);
    this.query = new PathQuery(world, this.meshes);
    this.trialMeshes = new Meshes(world);
    this.trialQuery = new PathQuery(world, this.trialMeshes);
  }

  /** A query through the world as it would be with one more wall. Its meshes are apart, so that no field starts again. */
  queryPast(wall: Collider): PathQuery {
    this.trialMeshes.trial = wall;
    return this.trialQuery;
  }
}
