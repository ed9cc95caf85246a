import type { Species } from '../../api/scenario.js';
import type { Terrarium } from '../../api/terrarium.js';
import { periodsOf } from '../interpolation.js';
import { roomFor, stillBatch, type Batch } from './batch.js';
import { dress, type Costume } from './costume.js';
import { Crowd } from './crowd.js';
import { packAgents, packCorpses, stampTable } from './packing.js';
import type { Picture } from './picture.js';
import { RANK } from './tiers.js';

/** The settings that a costume is made from. Others, such as the destination, may change on every frame. */
const LOOKED_AT = ['look', 'radius', 'behaviours', 'hunts'] as const;

/** Draws one species, living and dead. */
export class SpeciesDrawing {
  costume: Costume;
  /** Whether Sprites show the living instead. */
  bound = false;
  private dressedAs: Species;
  private readonly living: Crowd;
  private readonly dead: Crowd;

  constructor(
    private readonly picture: Picture,
    private readonly sim: Terrarium,
    private readonly index: number,
  ) {
    const { tiers, textures, painter } = picture;
    this.dressedAs = sim.species[index];
    this.costume = dress(tiers.scene, textures, this.dressedAs, sim.species);
    this.living = new Crowd(tiers.scene, painter);
    this.dead = new Crowd(tiers.scene, painter);
    this.place();
  }

  refresh(blend: number): void {
    const { sim } = this;
    const species = sim.species[this.index];
    if (LOOKED_AT.some((field) => species[field] !== this.dressedAs[field])) this.change(species);
    if (this.picture.textures.headless) return;
    const { visible } = this.costume.look;
    this.dead.batch = visible ? this.corpseBatch(species.name) : undefined;
    this.living.batch = visible && !this.bound ? this.livingBatch(species.name, blend) : undefined;
  }

  private change(species: Species): void {
    const { tiers, textures } = this.picture;
    this.dressedAs = species;
    try {
      this.costume = dress(tiers.scene, textures, species, this.sim.species);
      this.place();
    } catch (error) {
      // Throwing here would stop Phaser's loop for good, far from the call that set the look.
      reportError(error);
    }
  }

  private place(): void {
    const { tiers } = this.picture;
    const { depth } = this.costume.look;
    tiers.put(this.dead, RANK.corpses + this.index, depth);
    tiers.put(this.living, RANK.agents + this.index, depth);
  }

  private livingBatch(name: string, blend: number): Batch {
    const { sim, costume } = this;
    const { look, stamps } = costume;
    const ids = sim.ids(name);
    const records = roomFor(ids.length, this.living.batch?.records);
    return {
      records,
      count: packAgents(records, sim, ids, stampTable(sim, costume, blend), this.picture.hidden, blend),
      stamps,
      look,
      blend,
      periods: periodsOf(sim),
      growth: sim.depth && (look.heightScale - 1) / sim.depth,
      shadow: sim.depth && look.shadow,
    };
  }

  private corpseBatch(name: string): Batch {
    const { sim, costume } = this;
    const corpses = sim.corpses.filter((corpse) => corpse.species === name);
    const records = roomFor(corpses.length, this.dead.batch?.records);
    packCorpses(records, sim, corpses, costume);
    return stillBatch(records, corpses.length, costume.fading, costume.look);
  }
}
