import type { Shape } from '../../api/geometry.js';
import type { TerrariumView } from '../view.js';
import { intoView, isDestroyed, transformShape, type GameObjects } from './game-objects.js';
import { ledgerOf } from './ledger.js';
import type { Link } from './link.js';
import { changeDetector, solidOf, type Solid } from './solids.js';

const FIELDS = ['x', 'y', 'radius', 'width', 'height', 'points'];

/** The same text for equal shapes, whatever the order of their fields. */
const keyOf = (shape: Shape): string => JSON.stringify(shape, FIELDS);

/** Keeps a simulation's obstacles equal to the solid parts of the game. */
export class Obstacles {
  private readonly solids = new Set<Solid>();
  private readonly viewMoved = changeDetector();
  private stale = false;

  constructor(private readonly view: TerrariumView) {}

  add(source: GameObjects): Link {
    const solid = solidOf(source);
    const link = this.view.link({
      attach: () => {
        // Nothing is removed yet: after a restore, the game may be about to name its other solids.
        this.place([solid]);
        this.solids.add(solid);
        this.stale = true;
      },
      beforeTicks: () => {
        if (isDestroyed(source)) link.destroy();
        else if (solid.poll()) this.stale = true;
      },
      end: () => {
        this.solids.delete(solid);
        this.reconcile();
      },
    });
    return link;
  }

  follow(): void {
    if (this.solids.size > 0 && (this.viewMoved(intoView(this.view).matrix) || this.stale)) this.reconcile();
  }

  private reconcile(): void {
    const { sim } = this.view;
    const ledger = ledgerOf(sim);
    const wanted = this.place([...this.solids]);
    for (const id of ledger.obstacles) if (!wanted.has(id)) sim.removeObstacle(id);
    ledger.obstacles = ledger.obstacles.filter((id) => wanted.has(id));
    this.stale = false;
  }

  /** Adds the shapes that the simulation lacks, and returns the ids of all. */
  private place(solids: Solid[]): Set<number> {
    const { sim } = this.view;
    const matrix = intoView(this.view);
    const present = new Map([...sim.obstacles].map(([id, shape]) => [keyOf(shape), id]));
    const ids = new Set<number>();
    for (const solid of solids) {
      for (const outline of solid.shapes()) {
        const shape = transformShape(matrix, outline);
        const key = keyOf(shape);
        const id = present.get(key) ?? sim.addObstacle(shape);
        present.set(key, id);
        ids.add(id);
      }
    }
    const ledger = ledgerOf(sim);
    ledger.obstacles = [...new Set([...ledger.obstacles, ...ids])];
    return ids;
  }
}
