// Plays a crowd task, with nothing set but a radius, a speed, `idle` and `solid`.
import { createTerrarium, type Point, type Terrarium } from '../../../core.js';
import { CrowdMeasures } from './crowd-measures.js';
import { KINDS, type CrowdTask, type Walker } from './crowd-tasks.js';
import type { Seed } from './seed.js';

const SAMPLES_A_SECOND = 5;

export interface CrowdOptions {
  seed: Seed;
  solid?: boolean;
  tickRate?: number;
  /** Multiplies every length and speed, which should change no outcome. */
  scale?: number;
}

export interface CrowdWorld {
  readonly sim: Terrarium;
  /** By walker. */
  readonly ids: readonly number[];
}

export function speciesOf({ kind, team }: Walker): string {
  return `${kind}${team}`;
}

export function createCrowd(
  task: CrowdTask,
  { seed, solid = true, tickRate = 60, scale = 1 }: CrowdOptions,
): CrowdWorld {
  const scaled = <Lengths extends object>(lengths: Lengths): Lengths =>
    Object.fromEntries(Object.entries(lengths).map(([name, value]) => [name, value * scale])) as Lengths;
  const kinds = task.walkers.map((walker) => [
    speciesOf(walker),
    { ...scaled(KINDS[walker.kind]), count: 0, solid, behaviour: 'idle' },
  ]);
  const sim = createTerrarium({
    seed,
    tickRate,
    ...scaled({ width: task.width, height: task.height }),
    capacity: task.walkers.length + 1,
    obstacles: task.walls.map(scaled),
    species: { ...Object.fromEntries(kinds), quarry: { ...scaled(KINDS.walker), count: 0, solid } },
  });

  // Nobody stands exactly in line, and each seed differs.
  const random = sim.random('places');
  const ids = task.walkers.map((walker) => {
    const [x, y] = [walker.x, walker.y].map((value) => value + 2 * random() - 1);
    const id = sim.spawn(speciesOf(walker), scaled({ x, y, vx: 0, vy: 0 }));
    if (walker.goal) sim.send(id, scaled(walker.goal));
    return id;
  });

  const { quarry } = task;
  if (quarry) {
    const id = sim.spawn('quarry', { ...scaled(quarry(0)), puppet: true });
    sim.send(ids, { agent: id });
    const run = (): void => {
      const [from, to] = [quarry(sim.tick / tickRate), quarry((sim.tick + 1) / tickRate)];
      sim.place(id, scaled({ ...to, vx: (to.x - from.x) * tickRate, vy: (to.y - from.y) * tickRate }));
    };
    sim.addSystem({ name: 'running', update: run }, { before: 'binning' });
  }
  return { sim, ids };
}

/** Measures a world as it runs, and takes out those that leave. */
export function watchCrowd(task: CrowdTask, { sim, ids }: CrowdWorld): CrowdMeasures {
  const measures = new CrowdMeasures(task);
  const { x, y } = sim.components.Position;
  const scale = sim.width / task.width;
  const present = new Set(ids.keys());
  const placeOf = (index: number): [number, Point] => [
    index,
    { x: x[ids[index]] / scale, y: y[ids[index]] / scale },
  ];
  sim.on('ticked', ({ tick }) => {
    if (tick % Math.round(sim.tickRate / SAMPLES_A_SECOND) !== 0) return;
    measures.sample(new Map([...present].map(placeOf)), tick / sim.tickRate);
    if (!task.leave) return;
    for (const index of measures.arrivals.keys()) if (present.delete(index)) sim.remove(ids[index]);
  });
  return measures;
}
