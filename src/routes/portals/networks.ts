import type { World } from '../../world/world.js';
import type { Planner } from '../planner.js';
import { Legs, type Walker } from './legs.js';
import { Network } from './network.js';
import type { Portals } from './portals.js';

/** When this many are kept, all are forgotten. */
const MOST_NETWORKS = 64;

/** A network for each body in use, made when it is first wanted. */
export class Networks {
  private readonly kept = new Map<string, Network>();
  private revision = -1;
  private edits = -1;

  constructor(
    private readonly world: World,
    private readonly planner: Planner,
    private readonly portals: Portals,
  ) {}

  of(walker: Walker): Network {
    const { kept, planner, portals } = this;
    const { revision } = this.world.obstacles;
    if (revision !== this.revision || portals.edits !== this.edits || kept.size >= MOST_NETWORKS)
      kept.clear();
    this.revision = revision;
    this.edits = portals.edits;
    const { species, size } = walker;
    const { footprint } = planner.query;
    footprint.size = size;
    footprint.become(species);
    const key = `${species?.index} ${species?.settings.speed} ${footprint.solid} ${footprint.clearance} ${footprint.ground.key}`;
    if (!kept.has(key))
      kept.set(key, new Network(new Legs(planner.query, planner.pathfinder, walker), portals.links.values()));
    return kept.get(key) as Network;
  }
}
