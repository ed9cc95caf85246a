import * as Phaser from 'phaser';
import { show, TerrariumError } from '../../validation/errors.js';
import { callable, custom, fields, flag, parse } from '../../validation/schema.js';
import type { SpeciesDrawing } from '../drawing/species-drawing.js';
import { spriteDrawer, undressSprite } from '../drawing/sprite-drawing.js';
import type { TerrariumView } from '../view.js';
import { checkSpecies, type Link } from './link.js';
import { linksOf } from './links.js';

type Sprite = Phaser.GameObjects.Sprite;

export interface SpriteOptions {
  /** The pool to take Sprites from and return them to. By default the binding keeps its own. */
  group?: Phaser.GameObjects.Group;
  /** With `false`, a Sprite is only moved and turned: its picture, tint, scale and depth are yours. */
  useLook?: boolean;
  onBind?(sprite: Sprite, id: number): void;
  onRelease?(sprite: Sprite): void;
}

export interface SpriteBinding extends Link {
  spriteOf(id: number): Sprite | undefined;
  /** The agent that a Sprite shows, or 0. */
  agentOf(sprite: Phaser.GameObjects.GameObject): number;
}

interface Bound {
  sprite: Sprite;
  id: number;
  serial: number;
}

const optionsSchema = fields({
  group: custom('a Phaser group', (group) => group instanceof Phaser.GameObjects.Group),
  useLook: flag,
  onBind: callable,
  onRelease: callable,
});

class Sprites implements SpriteBinding {
  private readonly byId = new Map<number, Bound>();
  private readonly bySprite = new Map<object, Bound>();
  private readonly group: Phaser.GameObjects.Group;
  private readonly link: Link;
  private drawing!: SpeciesDrawing;

  constructor(
    private readonly view: TerrariumView,
    readonly species: string,
    private readonly options: SpriteOptions,
  ) {
    this.group = options.group ?? view.scene.sys.add.group();
    try {
      this.link = linksOf(view).add(this);
    } catch (error) {
      this.end();
      throw error;
    }
  }

  spriteOf(id: number): Sprite | undefined {
    const bound = this.byId.get(id);
    return bound && this.isAlive(bound) ? bound.sprite : undefined;
  }

  agentOf(sprite: Phaser.GameObjects.GameObject): number {
    const bound = this.bySprite.get(sprite);
    return bound && this.isAlive(bound) ? bound.id : 0;
  }

  destroy(): void {
    this.link.destroy();
  }

  attach(): void {
    this.byId.forEach(this.release, this);
    this.drawing = this.view.picture.drawingOf(this.species);
    this.drawing.bound = true;
    this.refresh();
  }

  end(): void {
    this.byId.forEach(this.release, this);
    this.drawing.bound = false;
    if (!this.options.group) this.group.destroy(true);
  }

  refresh(): void {
    if (!this.group.scene) return this.destroy();
    const { view, drawing, options } = this;
    const { sim, picture } = view;
    for (const bound of this.byId.values())
      if (!this.isAlive(bound) || !bound.sprite.scene) this.release(bound);

    const draw = spriteDrawer(view, this.species, options.useLook !== false);
    for (const id of sim.agents(this.species)) {
      // `onBind` may remove agents, or end the binding or the simulation.
      if (!drawing.bound || view.sim !== sim) return;
      if (picture.hidden.has(id) || !sim.has(id)) continue;
      const isNew = !this.byId.has(id);
      const bound = this.byId.get(id) ?? this.bind(id);
      if (!bound) continue;
      draw(bound.sprite, id, isNew);
      if (isNew) options.onBind?.(bound.sprite, id);
    }
  }

  private isAlive({ id, serial }: Bound): boolean {
    const { sim } = this.view;
    return sim.has(id) && sim.components.Identity.serial[id] === serial;
  }

  /** Returns nothing while a group with a `maxSize` has no Sprite to spare. */
  private bind(id: number): Bound | undefined {
    const sprite: Sprite | null = this.group.get();
    if (!sprite) return undefined;
    const bound = { sprite, id, serial: this.view.sim.components.Identity.serial[id] };
    enable(sprite, true);
    this.byId.set(id, bound);
    this.bySprite.set(sprite, bound);
    return bound;
  }

  private release({ id, sprite }: Bound): void {
    this.byId.delete(id);
    this.bySprite.delete(sprite);
    if (!sprite.scene) return;
    undressSprite(sprite);
    enable(sprite, false);
    this.options.onRelease?.(sprite);
  }
}

function enable(sprite: Sprite, enabled: boolean): void {
  sprite.setActive(enabled).setVisible(enabled);
  if (sprite.body && 'enable' in sprite.body) sprite.body.enable = enabled;
}

/** Shows a species as real Sprites on the scene's display list, which are pooled as agents come and go. */
export function bindSprites(
  view: TerrariumView,
  species: string,
  options: SpriteOptions = {},
): SpriteBinding {
  checkSpecies(view.sim, species, 'bindSprites');
  parse(optionsSchema, options, 'bindSprites.options');
  if (view.picture.drawingOf(species).bound) {
    throw new TerrariumError(
      `bindSprites: ${show(species)} has Sprites already. Destroy that binding first.`,
    );
  }
  return new Sprites(view, species, options);
}
