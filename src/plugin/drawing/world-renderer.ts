import type { SpeciesNames } from '../../api/scenario.js';
import type { Terrarium } from '../../api/terrarium.js';
import type { Point } from '../../math/geometry.js';
import { transformPoint } from '../../math/affine.js';
import type { PlacedView } from '../coordinates/placement.js';
import type { Assets } from '../looks/art.js';
import { FrameTable } from '../quads/frame-table.js';
import { hitTest } from '../quads/hit-test.js';
import { QuadBuffer } from '../quads/quad-buffer.js';
import { Textures } from '../quads/textures.js';
import { widen } from '../quads/viewport.js';
import { WebGLQuads } from '../quads/webgl-quads.js';
import { AgentBatch } from './agent-batch.js';
import { DisplayTree } from './display-tree.js';
import { LayerRenderer } from './layer-renderer.js';
import { ProjectileRenderer } from './projectile-renderer.js';
import { RenderState } from './render-state.js';
import { SpeciesRenderer } from './species-renderer.js';
import { YSort } from './y-sort.js';

/** Draws one simulation in a view: its layers, and its species in a batch for each depth. */
export class WorldRenderer {
  readonly assets: Assets;
  readonly tree: DisplayTree;
  readonly ySort = new YSort();
  /** Puppets that a Game Object of the game stands for. */
  readonly hidden = new Set<number>();

  private readonly state: RenderState;
  private readonly species: SpeciesRenderer[] = [];
  private readonly projectiles: ProjectileRenderer[] = [];
  private readonly layers: LayerRenderer[] = [];
  /** By the depth that their looks give, if any. */
  private readonly batches = new Map<number | undefined, AgentBatch>();
  /** Scratch for finding what lies under a pointer. */
  private readonly candidates: QuadBuffer;

  /** It throws for what cannot be drawn, so the view takes up `sim` only afterwards. */
  constructor(view: PlacedView, sim: Terrarium, layerDepth?: number) {
    const { scene } = view;
    const textures = new Textures(scene.sys.textures);
    const assets = { scene, textures, frames: new FrameTable(textures.heedsResolution) };
    this.assets = assets;
    this.tree = new DisplayTree(view);
    this.state = new RenderState(view, sim, this.hidden);
    this.candidates = new QuadBuffer(assets.frames);
    try {
      for (const species of sim.species) this.species.push(new SpeciesRenderer(this.state, assets, species));
      for (const [name, kind] of Object.entries(sim.projectileKinds))
        this.projectiles.push(new ProjectileRenderer(this.state, assets, name, kind));
      if (assets.textures.headless) return;
      WebGLQuads.of(scene)?.prepare(assets.frames.sources.length);
      for (const layer of sim.layers)
        this.layers.push(new LayerRenderer(layer, sim, assets, this.tree, layerDepth));
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  speciesNamed(species: string): SpeciesRenderer {
    this.followSpecies();
    return this.species[this.state.sim.species.findIndex(({ name }) => name === species)];
  }

  /** Whether no fog hides an agent. */
  isInSight(id: number): boolean {
    return this.speciesNamed(this.state.sim.agent(id).species.name).sightTest()?.(id) !== false;
  }

  /** Of the species whose look has an `origin`, those drawn within `radius` of a point of the simulation, foremost first. */
  agentsDrawnAt(point: Point, radius: number, species?: SpeciesNames): number[] {
    const { candidates, state } = this;
    const { x, y } = transformPoint(state.view.projection, point);
    candidates.clear();
    for (const { name, look } of state.sim.species) {
      if (!look.origin || look.visible === false || ![species ?? name].flat().includes(name)) continue;
      const renderer = this.speciesNamed(name);
      renderer.addLiving(
        candidates,
        widen({ left: x, top: y, right: x, bottom: y }, renderer.margin(1) + radius),
      );
    }
    const hits = hitTest(candidates, { x, y }, radius);
    if (this.ySort.active) hits.sort((one, other) => other.y - one.y);
    return hits.map(({ id }) => id);
  }

  /** Catches up with the simulation, once a frame and before the links do. */
  refresh(blend: number): void {
    this.state.blend = blend;
    this.ySort.beginFrame(this.state.projected);
    this.assets.frames.refresh();
    this.followSpecies();
    for (const layer of this.layers) layer.refresh();
  }

  /** Puts its Game Objects in their places, once the links have said what is to be sorted. */
  arrange(): void {
    const { assets, batches, tree, ySort } = this;
    if (assets.textures.headless) return;
    const splits = ySort.assignDepths(tree.view);
    const shown = [...this.species, ...this.projectiles].filter(({ look }) => look.visible);
    for (const { look } of shown) {
      if (!batches.has(look.depth)) batches.set(look.depth, new AgentBatch(tree, assets.frames, look.depth));
    }
    for (const [depth, batch] of batches) {
      const species = shown.filter(({ look }) => look.depth === depth);
      const isSplit = depth === undefined && species.some(({ hasSprites }) => !hasSprites);
      if (species.length > 0) batch.refresh(species, ySort.active, isSplit ? splits : []);
      else if (batches.delete(depth)) batch.destroy();
    }
    tree.follow();
  }

  destroy(): void {
    for (const batch of this.batches.values()) batch.destroy();
    this.tree.destroy();
    this.assets.textures.destroy();
  }

  private followSpecies(): void {
    for (const species of this.state.sim.species) {
      // One that was added to the running world begins with no art, which cannot be missing.
      this.species[species.index] ??= new SpeciesRenderer(this.state, this.assets, { ...species, look: {} });
      this.species[species.index].follow(species);
    }
  }
}
