import type { Agent } from '../../api/agent.js';
import { defineFeature, type FeatureContext, type FogLayer, type Walls } from '../../api/feature.js';
import type { Terrarium } from '../../api/terrarium.js';
import { clamp, modulo } from '../../math/numbers.js';
import { Shadows } from './shadows.js';

/** Lifts each layer of fog from the cells whose centres its species see. */
export const fog = defineFeature({
  name: 'fog',
  systems: [
    {
      name: 'fog',
      runsIf: ({ sim }) => sim.layers.some(({ type }) => type === 'fog'),
      update(sim, feature) {
        for (const layer of sim.layers) if (layer.type === 'fog' && isDue(sim, layer)) lift(feature, layer);
      },
    },
  ],
});

/** The first tick is, so that a game does not begin in the dark. */
function isDue({ tick, tickRate }: Terrarium, { rate }: FogLayer): boolean {
  return Math.floor((tick * rate) / tickRate) > Math.floor(((tick - 1) * rate) / tickRate);
}

function lift({ sim, walls }: FeatureContext, layer: FogLayer): void {
  layer.conceal();
  for (const { name, seesThrough } of sim.species) {
    if (!layer.seenBy.includes(name)) continue;
    const lookout = new Lookout(
      sim,
      layer,
      walls(sim.opaque.filter((terrain) => !seesThrough.includes(terrain))),
    );
    sim.each(name, (agent) => lookout.look(agent));
  }
}

class Lookout {
  private readonly shadows = new Shadows();
  /** Where the edges wrap, an agent also looks in from the copies of the world round it. */
  private readonly laps: readonly number[];

  constructor(
    private readonly sim: Terrarium,
    private readonly layer: FogLayer,
    private readonly walls: Walls,
  ) {
    this.laps = sim.edges === 'wrap' ? [-1, 0, 1] : [0];
  }

  look(agent: Agent): void {
    const { layer, shadows, walls } = this;
    const { width, height, edges } = this.sim;
    const { x, y, sight } = agent;
    if (sight === 0) return;
    // It always knows its own cell.
    const column = Math.min(Math.floor(x / layer.cellSize), layer.columns - 1);
    this.reveal(Math.min(Math.floor(y / layer.cellSize), layer.rows - 1), column, column + 1);
    if (walls.covers(agent)) return;

    // Round a wrapping world, it sees each place the shorter way.
    const across = edges === 'wrap' ? Math.min(sight, width / 2) : sight;
    const down = edges === 'wrap' ? Math.min(sight, height / 2) : sight;
    shadows.cast(
      agent,
      walls.segmentsIn({ x: x - across, y: y - down, width: 2 * across, height: 2 * down }),
    );
    for (const lapY of this.laps) {
      for (const lapX of this.laps) {
        const fromX = x + lapX * width;
        if (fromX + across >= 0 && fromX - across <= width)
          this.scan(fromX, y + lapY * height, sight, across, down);
      }
    }
  }

  /** Goes along each row of cells' centres, and reveals what lies between the shadows. */
  private scan(x: number, y: number, sight: number, across: number, down: number): void {
    const { shadows } = this;
    const { cellSize, rows, columns } = this.layer;
    const lastRow = Math.min(Math.floor((y + down) / cellSize - 0.5), rows - 1);
    for (let row = Math.max(Math.ceil((y - down) / cellSize - 0.5), 0); row <= lastRow; row++) {
      const dy = (row + 0.5) * cellSize - y;
      const count = shadows.lightAlong(dy, Math.min(Math.sqrt(Math.max(sight * sight - dy * dy, 0)), across));
      for (let at = 0; at < count; at += 2) {
        const first = clamp(Math.ceil((x + shadows.lit[at]) / cellSize - 0.5), 0, columns);
        const end = clamp(Math.floor((x + shadows.lit[at + 1]) / cellSize + 0.5), 0, columns);
        if (first < end) this.reveal(row, first, end);
      }
    }
  }

  /** No ray reaches into a wall, so its cells count as explored once they are beside a cell that is seen. */
  private reveal(row: number, first: number, end: number): void {
    const { layer, walls } = this;
    if (!layer.reveal(row, first, end)) return;
    const { cellSize, columns, rows } = layer;
    const wraps = this.laps.length > 1;
    for (let down = row - 1; down <= row + 1; down++) {
      for (let across = first - 1; across <= end; across++) {
        const [column, line] = wraps ? [modulo(across, columns), modulo(down, rows)] : [across, down];
        if (
          layer.get(column, line) === 0 &&
          walls.covers({ x: (column + 0.5) * cellSize, y: (line + 0.5) * cellSize })
        )
          layer.set(column, line, 1);
      }
    }
  }
}
