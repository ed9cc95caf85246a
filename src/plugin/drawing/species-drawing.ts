import type { Species } from '../../api/scenario.js';
import type { Terrarium } from '../../api/terrarium.js';
import { periodsOf } from '../interpolation.js';
import { AgentColumns, stampTable } from './agent-columns.js';
import type { Batch } from './batch.js';
import { dress, type Costume } from './costume.js';
import { Crowd } from './crowd.js';
import type { Picture } from './picture.js';
import { RANK } from './tiers.js';

/** Seconds over which a corpse fades at its end. */
const FADE = 1;

/** The settings that a costume is made from. Others, such as the destination, may change on every frame. */
const LOOKED_AT = ['look', 'radius', 'behaviours', 'hunts'] as const;

/** Draws one species, living and dead. */
export class SpeciesDrawing {
  costume: Costume;
  /** Whether Sprites show the living instead. */
  bound = false;
  private dressedAs: Species;
  private readonly columns: AgentColumns;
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
    this.columns = new AgentColumns(sim);
    this.living = new Crowd(tiers.scene, painter);
    this.dead = new Crowd(tiers.scene, painter);
    this.place();
  }

  refresh(blend: number): void {
    const { sim } = this;
    const species = sim.species[this.index];
    if (LOOKED_AT.some((field) => species[field] !== this.dressedAs[field])) this.change(species);
    if (this.picture.textures.headless) return;
    const { look, stamps } = this.costume;
    const ids = sim.ids(species.name);
    this.dead.batch = look.visible ? this.corpseBatch(species.name) : undefined;
    this.living.batch = undefined;
    if (!look.visible || this.bound || ids.length === 0) return;
    this.living.batch = {
      ...this.columns.read(ids, stampTable(sim, this.costume, blend), this.picture.hidden),
      stamps,
      look,
      blend,
      periods: periodsOf(sim),
      growth: sim.depth && (look.heightScale - 1) / sim.depth,
      shadow: sim.depth && look.shadow,
    };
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

  private corpseBatch(name: string): Batch | undefined {
    const { sim } = this;
    const corpses = sim.corpses.filter((corpse) => corpse.species === name);
    if (corpses.length === 0) return undefined;
    const { look, fading } = this.costume;
    const [x, y, headingX, headingY] = (['x', 'y', 'headingX', 'headingY'] as const).map(
      (key) => new Float32Array(corpses.map((corpse) => corpse[key])),
    );
    const slots = corpses.map(
      ({ until }) => Math.min(1, (until - sim.tick) / sim.tickRate / FADE) * (fading.length - 1),
    );
    return {
      columns: [x, y, x, y, headingX, headingY],
      slots: new Uint16Array(slots),
      stamps: fading,
      look,
      blend: 1,
      periods: [0, 0],
      growth: 0,
      shadow: 0,
    };
  }
}
