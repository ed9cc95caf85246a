import type { World as EcsWorld } from 'bitecs';
import type { Portal } from '../api/routes.js';
import type { Scenario, Species } from '../api/scenario.js';
import type { Corpse } from '../api/terrarium.js';
import type { AnyLayer } from '../automata/layers.js';
import type { Components } from '../components/components.js';
import type { Work } from '../kernels/kernels.js';
import type { Grid, Shape } from '../math/geometry.js';
import type { MotionState } from '../motion/state.js';
import type { LiveScenario } from '../scenario/live-scenario.js';
import type { World } from '../world/world.js';
import type { Runner } from './runner.js';

/** What a simulation shows of itself. `Simulation` adds the methods. */
export abstract class Properties {
  abstract readonly state: World;
  abstract readonly motion: MotionState;
  abstract readonly live: LiveScenario;
  abstract readonly runner: Runner;

  get seed(): string | number {
    return this.live.scenario.seed;
  }
  get kernel(): 'simd' | 'js' {
    return this.state.kernels.name;
  }
  get width(): number {
    return this.state.shape.width;
  }
  get height(): number {
    return this.state.shape.height;
  }
  get depth(): number {
    return this.state.shape.depth;
  }
  get edges(): 'bounce' | 'wrap' {
    return this.state.shape.wrap ? 'wrap' : 'bounce';
  }
  get tickRate(): number {
    return this.state.tickRate;
  }
  get capacity(): number {
    return this.state.shape.capacity;
  }
  get scenario(): Scenario {
    return this.live.copy([...this.obstacles.values()], [...this.portals.values()]);
  }
  get species(): readonly Species[] {
    return this.state.species.map(({ settings }) => settings);
  }
  get grid(): Grid {
    return this.state.lattice;
  }
  get layers(): readonly AnyLayer[] {
    return this.state.layers;
  }
  get tick(): number {
    return this.state.tick;
  }
  get world(): EcsWorld {
    return this.state.population.ecs;
  }
  get components(): Components {
    return this.state.population.components;
  }
  get idLimit(): number {
    return this.state.columns.idLimit;
  }
  get corpses(): readonly Corpse[] {
    return this.state.corpses;
  }
  get obstacles(): ReadonlyMap<number, Shape> {
    return this.state.obstacles.shapes;
  }
  get portals(): ReadonlyMap<number, Portal> {
    return this.motion.routes.portals.byId;
  }
  get opaque(): readonly string[] {
    return this.state.shape.opaque;
  }
  get work(): Readonly<Work> {
    return this.state.work;
  }
  get systems(): readonly string[] {
    return this.runner.names;
  }
}
