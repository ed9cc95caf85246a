import * as Phaser from 'phaser';
import type { SpeciesNames } from '../api/scenario.js';
import type { Terrarium, TerrariumOptions } from '../api/terrarium.js';
import type { Point, Shape } from '../math/geometry.js';
import { TerrariumError } from '../validation/errors.js';
import { between, flag, parse } from '../validation/schema.js';
import { EVENT_NAMES, type EventName } from '../world/events.js';
import { playbackOf } from './base/core-internals.js';
import { positionOf } from './base/interpolation.js';
import { Clock, type TimeControls } from './clock.js';
import { pointOffScreen } from './coordinates/off-screen.js';
import { fromScene, pointUnder, toScene } from './coordinates/points.js';
import { WorldRenderer } from './drawing/world-renderer.js';
import type { Link } from './links/link.js';
import { Links } from './links/links.js';
import { addObstacles, type ObstacleLink, type ObstacleLinkOptions } from './links/obstacles.js';
import {
  agentsIn,
  overlap,
  type OverlapCallback,
  type OverlapListeners,
  type Touching,
} from './links/overlap.js';
import { sortByY } from './links/sort-by-y.js';
import { bindSprites, type SpriteBinding, type SpriteOptions } from './links/sprites.js';
import { track, type Tracking } from './links/tracking.js';
import type { GameObjects, Placed } from './maps/game-objects.js';
import { pathOf, shapesOf } from './maps/shapes-and-paths.js';
import type { Thing, Things } from './maps/things.js';
import { checkOptions, type StartOptions } from './options.js';
import { showDebug, type DebugOptions } from './overlays/debug.js';
import { showLattice, type LatticeOptions } from './overlays/lattice.js';
import { showObstacles, type ObstacleColours } from './overlays/obstacles.js';
import { simulationOf, type Source } from './sources.js';
import { ViewMap } from './view-map.js';
import { WorkerPacer } from './worker-pacer.js';

type Listener = Parameters<Phaser.Events.EventEmitter['on']>[1];

/** The Game Object that runs and shows one simulation. Its own coordinates are the simulation's. */
export class TerrariumView extends Phaser.GameObjects.Container {
  /** @internal */
  clock!: Clock;
  /** @internal */
  renderer!: WorldRenderer;
  /** @internal */
  readonly links: Links = new Links(this);
  /** @internal From the simulation's ground to the view's own coordinates, which differ on an isometric map. */
  readonly projection = new Phaser.GameObjects.Components.TransformMatrix();

  /** @internal Absent unless it was started on one. */
  readonly map?: ViewMap;

  private running!: Terrarium;
  /** Whether the view put the running simulation's agents in a game's own bitECS world, and must take them out. */
  private ownsAgents = false;
  /** Lets a mirror show its messages as they come again. */
  private releasePlayback?: () => void;
  private repeats = false;
  private readonly layerDepth?: number;
  private readonly simOptions: TerrariumOptions;

  /** @internal */
  constructor(scene: Phaser.Scene, source: Source, options: StartOptions) {
    const {
      x = 0,
      y = 0,
      depth = 0,
      layerDepth,
      map,
      tileShapes,
      projection,
      seamless = false,
      ...simOptions
    } = checkOptions(options);
    super(scene, x, y);
    this.layerDepth = layerDepth;
    this.simOptions = simOptions;
    this.once('destroy', () => {
      this.links.end();
      this.release();
    });
    try {
      this.map = map && new ViewMap(this, map, { x: options.x, y: options.y, tileShapes, projection });
      this.run(source);
      this.seamless = seamless;
      // A mirror's obstacles come from its feed.
      if (!playbackOf(this.sim)) this.map?.link();
    } catch (error) {
      this.destroy();
      throw error;
    }
    scene.sys.displayList.add(this.setDepth(depth));
  }

  get sim(): Terrarium {
    return this.running;
  }

  /** Whether a wrapping world is drawn again and again without end, so that a camera can travel for ever. */
  get seamless(): boolean {
    return this.repeats && this.sim.edges === 'wrap';
  }

  set seamless(value: boolean) {
    if (parse(flag, value, 'seamless') && this.sim.edges !== 'wrap')
      throw new TerrariumError("seamless: this world does not wrap. Give its scenario edges: 'wrap'.");
    this.repeats = value;
  }

  /** Runs another simulation, such as a restored save, in place of this one. The view's links carry over. */
  run(source: Source): Terrarium {
    checkView(this, 'run');
    const sim = simulationOf(this, source, this.simOptions);
    if (sim === this.running) return sim;
    const ownsAgents = sim !== source && this.simOptions.world !== undefined;
    let renderer: WorldRenderer;
    try {
      this.links.check(sim);
      renderer = new WorldRenderer(this, sim, this.layerDepth);
    } catch (error) {
      if (ownsAgents) sim.destroy();
      throw error;
    }
    this.release();
    this.running = sim;
    this.ownsAgents = ownsAgents;
    this.renderer = renderer;
    const playback = playbackOf(sim);
    this.releasePlayback = playback?.hold();
    this.clock = new Clock(
      sim.tickRate,
      playback?.onDemand && new WorkerPacer(playback.onDemand, sim.tickRate),
    );
    this.links.attach();
    this.refresh();
    return sim;
  }

  /** Makes obstacles of a map or its layers, Game Objects, bodies or shapes, and follows their changes. */
  addObstacles(things: Things, options?: ObstacleLinkOptions): ObstacleLink {
    return addObstacles(checkView(this, 'addObstacles'), things, options);
  }

  /** Takes in every change to the `map` that it was started on at once, without waiting for the next frames. */
  updateMap(): void {
    const { map } = checkView(this, 'updateMap');
    if (!map) throw new TerrariumError('updateMap: the view has no map. Give one to start, as options.map.');
    map.update();
  }

  /** Has agents take a Game Object for a member of a species. The view emits `caught` when one catches it. */
  track(gameObject: Placed, species: SpeciesNames): Tracking {
    return track(checkView(this, 'track'), gameObject, species);
  }

  /** Calls back after every tick for each agent that touches one of the things, or as contacts begin and end. */
  overlap(
    group: Phaser.GameObjects.Group,
    callback: OverlapCallback | OverlapListeners,
    species?: SpeciesNames,
  ): Link;
  overlap<Member extends Thing = Phaser.GameObjects.GameObject>(
    things: Touching<Member>,
    callback: OverlapCallback<Member> | OverlapListeners<Member>,
    species?: SpeciesNames,
  ): Link;
  overlap(
    things: Touching<Thing>,
    callback: OverlapCallback<never> | OverlapListeners<never>,
    species?: SpeciesNames,
  ): Link {
    return overlap(checkView(this, 'overlap'), things, callback as OverlapCallback<Thing>, species);
  }

  /** The agents that touch a Game Object, a body, a shape or a map's object now, or any of several. */
  agentsIn(things: Touching<Thing>, species?: SpeciesNames): number[] {
    return agentsIn(checkView(this, 'agentsIn'), things, species);
  }

  /** The shapes that `addObstacles` would make, in the simulation's coordinates. Text names objects of a map. */
  shapesOf(things: Things | string): Shape[] {
    return shapesOf(checkView(this, 'shapesOf'), things, 'shapesOf');
  }

  /** The points along a map's polyline or round any other of its objects, in the simulation's coordinates. */
  pathOf(object: Phaser.Types.Tilemaps.TiledObject | string): Point[] {
    return pathOf(checkView(this, 'pathOf'), object, 'pathOf');
  }

  /** Shows a species as real Sprites on the scene's display list, which are pooled as agents come and go. */
  bindSprites(species: SpeciesNames, options: SpriteOptions = {}): SpriteBinding {
    return bindSprites(checkView(this, 'bindSprites'), species, options);
  }

  /** The place under a pointer in the simulation's coordinates, through the topmost camera there that shows the view. */
  pointAt(pointer: Phaser.Input.Pointer): Point {
    return pointUnder(checkView(this, 'pointAt'), pointer) ?? { x: 0, y: 0 };
  }

  /** The agents within `radius` of a pointer: upright pictures from the front, and then bodies from the nearest. */
  agentsAt(pointer: Phaser.Input.Pointer, radius = 0, species?: SpeciesNames): number[] {
    checkView(this, 'agentsAt');
    parse(between(0, 1e6), radius, 'agentsAt: radius');
    const point = pointUnder(this, pointer);
    if (!point) return [];
    const touched = this.sim
      .inCircle({ ...point, radius }, species)
      .filter((id) => this.renderer.isInSight(id));
    return [...new Set([...this.renderer.agentsDrawnAt(point, radius, species), ...touched])];
  }

  /** Where an agent is drawn in this frame, in the simulation's coordinates. */
  positionOf(id: number): Required<Point> {
    return positionOf(checkView(this, 'positionOf').sim, id, this.clock.blend);
  }

  /** Where a point of the simulation is drawn in the scene. A seamless world gives the copy nearest the camera. */
  toScene(point: Point): Point {
    return toScene(checkView(this, 'toScene'), point);
  }

  /** The point of the simulation that is drawn at a place in the scene. */
  fromScene(point: Point): Point {
    return fromScene(checkView(this, 'fromScene'), point);
  }

  /** A random free point of the simulation, `margin` pixels beyond the edge of the screen, or `null` if none is found. */
  pointOffScreen(margin = 32): Point | null {
    return pointOffScreen(checkView(this, 'pointOffScreen'), margin);
  }

  /** Draws the agents, and any of the game's objects that are given, in order of y. It sets those objects' depths. */
  sortByY(objects: GameObjects = []): Link {
    return sortByY(checkView(this, 'sortByY'), objects);
  }

  /** Draws the obstacles, each terrain in its own colour, over the layers and under the agents. */
  showObstacles(options: ObstacleColours = {}): Link {
    return showObstacles(checkView(this, 'showObstacles'), options);
  }

  /** Draws the lattice that cellular movers walk on, over the layers and under the agents. */
  showLattice(options: LatticeOptions = {}): Link {
    return showLattice(checkView(this, 'showLattice'), options);
  }

  /** Draws what agents sense and do, and lists the time that each system takes. */
  showDebug(options: DebugOptions = {}): Link {
    return showDebug(checkView(this, 'showDebug'), options);
  }

  /** @internal */
  override addListener(event: string | symbol, listener: Listener, context?: unknown): this {
    return this.on(event, listener, context);
  }

  /** @internal */
  override on(event: string | symbol, listener: Listener, context?: unknown): this {
    return super.on(checkViewEvent(event), listener, context);
  }

  /** @internal */
  override once(event: string | symbol, listener: Listener, context?: unknown): this {
    return super.once(checkViewEvent(event), listener, context);
  }

  /** @internal */
  advance(delta: number, time: TimeControls): void {
    const ticks = this.clock.advance(
      delta,
      time.paused ? 0 : time.timeScale,
      this.sim.tick,
      this.lastTick(time),
    );
    this.runTicks(ticks, () => (time.paused ? 0 : this.lastTick(time)));
  }

  /** @internal */
  step(ticks: number, time: TimeControls): void {
    this.clock.blend = 1;
    this.runTicks(ticks, () => this.lastTick(time));
  }

  /** @internal */
  refresh(): void {
    this.renderer.refresh(this.clock.blend);
    this.links.refresh();
    // A link may have ended the view.
    if (this.scene) this.renderer.arrange();
  }

  private lastTick({ runUntil }: TimeControls): number {
    return Math.min(runUntil ?? Infinity, playbackOf(this.sim)?.latestTick ?? Infinity);
  }

  /** `limit` is asked before each tick, since a listener may lower it. */
  private runTicks(ticks: number, limit: () => number): void {
    const { sim } = this;
    const playback = playbackOf(sim);
    this.links.beforeTicks(ticks);
    // A listener may end this view or replace its simulation.
    for (let tick = 0; tick < ticks && this.scene && this.sim === sim; tick++) {
      if (sim.tick >= limit()) {
        this.clock.blend = 1;
        return;
      }
      if (playback) playback.tick();
      else sim.step();
      this.links.afterTick();
    }
  }

  private release(): void {
    this.renderer?.destroy();
    this.releasePlayback?.();
    if (this.ownsAgents) this.running.destroy();
  }
}

/** A Game Object takes any event's name, so a listener meant for the simulation would wait for ever. */
function checkViewEvent(event: string | symbol): string | symbol {
  if (EVENT_NAMES.includes(event as EventName))
    throw new TerrariumError(`${event as string}: it is the simulation's event. Use sim.on.`);
  return event;
}

export function checkView(view: TerrariumView, where: string): TerrariumView {
  if (view instanceof TerrariumView && view.scene) return view;
  throw new TerrariumError(`${where}: it needs a view that is not destroyed, such as this.terrarium.view.`);
}
