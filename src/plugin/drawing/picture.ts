import * as Phaser from 'phaser';
import type { Terrarium } from '../../api/terrarium.js';
import type { Simulation } from '../../terrarium/simulation.js';
import type { State } from '../../terrarium/state.js';
import type { TerrariumView } from '../view.js';
import { CanvasRenderer } from './canvas-renderer.js';
import { Crowd } from './crowd.js';
import { FrameTable } from './frame-table.js';
import { Gaits } from './gaits.js';
import { LayerDrawing } from './layer-drawing.js';
import { Parts } from './parts.js';
import { Quads } from './quads.js';
import { arrange, type Sortable } from './sorting.js';
import { SpeciesDrawing } from './species-drawing.js';
import { Textures } from './textures.js';
import { WebGLRenderer } from './webgl-renderer.js';

/** Everything that is drawn of one simulation. */
export class Picture {
  readonly scene: Phaser.Scene;
  readonly state: State;
  readonly textures: Textures;
  readonly frames = new FrameTable();
  /** Scratch for finding what lies under a pointer. */
  readonly picked = new Quads(this.frames);
  readonly parts = new Parts(this);
  /** Absent on the Canvas and headless renderers. */
  readonly webgl?: WebGLRenderer;
  readonly canvas = new CanvasRenderer();
  /** Puppets that a Game Object of the game stands for. */
  readonly hidden = new Set<number>();

  /** Where this frame lies between the tick before last (0) and the last (1). */
  blend = 1;
  /** How many links ask for sorting. */
  sortings = 0;
  /** Whether agents are drawn in order of y in this frame, and among which of the game's objects. */
  sorted = false;
  readonly sortedObjects = new Set<Sortable>();

  private readonly species: SpeciesDrawing[] = [];
  private readonly layers: LayerDrawing[] = [];
  /** By the depth that their looks give, if any. */
  private readonly crowds = new Map<number | undefined, Crowd>();
  private madeGaits?: Gaits;

  constructor(
    readonly view: TerrariumView,
    readonly sim: Terrarium,
    layerDepth?: number,
  ) {
    const { renderer } = view.scene.sys.game;
    this.scene = view.scene;
    this.state = (sim as Simulation).state;
    this.textures = new Textures(view.scene.sys.textures);
    if (renderer?.type === Phaser.WEBGL)
      this.webgl = WebGLRenderer.of(renderer as Phaser.Renderer.WebGL.WebGLRenderer);
    try {
      for (const species of sim.species) this.species.push(new SpeciesDrawing(this, species));
      if (!renderer) return;
      this.webgl?.prepare(this.frames.sources.length);
      for (const layer of sim.layers) this.layers.push(new LayerDrawing(this, sim, layer, layerDepth));
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  /** The simulated time that this frame shows, in ticks. */
  get moment(): number {
    return this.sim.tick + this.blend - 1;
  }

  get projected(): boolean {
    const { a, b, c, d } = this.view.projection;
    return a !== 1 || b !== 0 || c !== 0 || d !== 1;
  }

  get gaits(): Gaits {
    return (this.madeGaits ??= new Gaits(this.sim));
  }

  drawingOf(species: string): SpeciesDrawing {
    this.followSpecies();
    return this.species[this.sim.species.findIndex(({ name }) => name === species)];
  }

  /** Catches up with the simulation, once a frame and before the links do. */
  refresh(blend: number): void {
    this.blend = blend;
    this.sorted = this.sortings > 0 || this.projected;
    this.sortedObjects.clear();
    this.followSpecies();
    for (const drawing of this.layers) drawing.refresh();
  }

  /** Puts its parts in their places, once the links have said what is to be sorted. */
  arrange(): void {
    if (this.textures.headless) return;
    const cuts = arrange(this.view, this.sortedObjects);
    const shown = this.species.filter(({ look }) => look.visible);
    for (const { look } of shown) {
      if (!this.crowds.has(look.depth)) this.crowds.set(look.depth, new Crowd(this, look.depth));
    }
    for (const [depth, crowd] of this.crowds) {
      const species = shown.filter(({ look }) => look.depth === depth);
      const isCut = depth === undefined && species.some(({ bound }) => !bound);
      if (species.length > 0) crowd.refresh(species, this.sorted, isCut ? cuts : []);
      else if (this.crowds.delete(depth)) crowd.destroy();
    }
    this.parts.follow();
  }

  destroy(): void {
    for (const crowd of this.crowds.values()) crowd.destroy();
    this.parts.destroy();
    this.textures.destroy();
  }

  private followSpecies(): void {
    for (const species of this.sim.species) {
      // One that was added to the running world begins with no art, which cannot be missing.
      this.species[species.index] ??= new SpeciesDrawing(this, { ...species, look: {} });
      this.species[species.index].follow(species);
    }
  }
}
