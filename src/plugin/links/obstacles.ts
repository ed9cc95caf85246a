import type { Shape } from '../../api/geometry.js';
import type { TerrariumView } from '../view.js';
import { isDestroyed, transformShape, type GameObjects } from './game-objects.js';
import { ledgerOf } from './ledger.js';
import type { Keeper, Link } from './link.js';
import { linksOf } from './links.js';
import { changeDetector, solidOf, type Solid } from './solids.js';

const FIELDS = ['x', 'y', 'radius', 'width', 'height', 'points'];

/** The same text for equal shapes, whatever the order of their fields. */
const keyOf = (shape: Shape): string => JSON.stringify(shape, FIELDS);

/** Keeps a simulation's obstacles equal to the solid parts of the game. */
class Obstacles implements Keeper {
  readonly solids = new Set<Solid>();
  stale = false;
  private readonly viewMoved = changeDetector();

  constructor(private readonly view: TerrariumView) {}

  settle(): void {
    if (this.solids.size > 0 && (this.viewMoved(this.view.fromScene().matrix) || this.stale))
      this.reconcile();
  }

  reconcile(): void {
    const { sim } = this.view;
    const ledger = ledgerOf(sim);
    const wanted = this.place([...this.solids]);
    for (const id of ledger.obstacles) if (!wanted.has(id)) sim.removeObstacle(id);
    ledger.obstacles = ledger.obstacles.filter((id) => wanted.has(id));
    this.stale = false;
  }

  /** Adds the shapes that the simulation lacks, or none if it refuses one, and returns the ids of all. */
  place(solids: Solid[]): Set<number> {
    const { sim } = this.view;
    const matrix = this.view.fromScene();
    const shapes = solids.flatMap((solid) => solid.shapes().map((shape) => transformShape(matrix, shape)));
    const present = new Map([...sim.obstacles].map(([id, shape]) => [keyOf(shape), id]));
    const ids = new Set<number>();
    const added: number[] = [];
    try {
      for (const shape of shapes) {
        const key = keyOf(shape);
        let id = present.get(key);
        if (id === undefined) {
          id = sim.addObstacle(shape);
          added.push(id);
          present.set(key, id);
        }
        ids.add(id);
      }
    } catch (error) {
      for (const id of added) sim.removeObstacle(id);
      throw error;
    }
    const ledger = ledgerOf(sim);
    ledger.obstacles = [...new Set([...ledger.obstacles, ...ids])];
    return ids;
  }
}

/** Makes obstacles of a tilemap layer's colliding tiles, or of Game Objects such as a static group's. */
export function addObstacles(view: TerrariumView, source: GameObjects): Link {
  const solid = solidOf(source);
  const obstacles = linksOf(view).keeper(Obstacles);
  const link = linksOf(view).add({
    attach() {
      // Nothing is removed yet: after a restore, the game may be about to name its other solids.
      obstacles.place([solid]);
      obstacles.solids.add(solid);
      obstacles.stale = true;
    },
    beforeTicks() {
      if (isDestroyed(source)) link.destroy();
      else if (solid.poll()) obstacles.stale = true;
    },
    end() {
      obstacles.solids.delete(solid);
      obstacles.stale = true;
      if (obstacles.solids.size === 0) obstacles.reconcile();
    },
  });
  return link;
}
