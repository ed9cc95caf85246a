import * as Phaser from 'phaser';
import { show, TerrariumError } from '../../validation/errors.js';
import { callable, custom, fields, flag, parse } from '../../validation/schema.js';
import { PHASES, stampTable } from '../drawing/packing.js';
import type { Stamp } from '../drawing/costume.js';
import type { SpeciesDrawing } from '../drawing/species-drawing.js';
import { positionOf } from '../places.js';
import { checkView, type TerrariumView } from '../view.js';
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
  stamp?: Stamp;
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
    this.drawing = drawingOf(this.view, this.species);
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

    const { look, stamps } = drawing.costume;
    const { Behaviour, Heading, Identity } = sim.components;
    const table = stampTable(sim, drawing.costume, view.clock.blend);
    const matrix = view.getWorldTransformMatrix();
    const { rotation, scaleX: zoom } = matrix;
    const angle = (look.angle * Math.PI) / 180;
    const growth = sim.depth && (look.heightScale - 1) / sim.depth;

    for (const id of sim.agents(this.species)) {
      // `onBind` may remove agents, or end the binding or the simulation.
      if (!drawing.bound || view.sim !== sim) return;
      if (picture.hidden.has(id) || !sim.has(id)) continue;
      const isNew = !this.byId.has(id);
      const bound = this.byId.get(id) ?? this.bind(id);
      if (!bound) continue;
      const { sprite } = bound;
      const { x, y, z } = positionOf(view, id);
      const mirrored = look.face === 'flip' && Heading.x[id] < 0;
      const heading = look.face === 'rotate' ? Math.atan2(Heading.y[id], Heading.x[id]) : 0;
      sprite.setPosition(matrix.getX(x, y), matrix.getY(x, y)).setFlipX(mirrored);
      sprite.setRotation(rotation + heading + (mirrored ? -angle : angle));
      if (options.useLook !== false) {
        const stamp = stamps[table[Behaviour.current[id] * PHASES + (Identity.serial[id] % PHASES)]];
        if (stamp !== bound.stamp) wear(sprite, (bound.stamp = stamp));
        if (isNew) sprite.setDepth(look.depth ?? view.depth);
        sprite.setScale(stamp.scale * zoom * (1 + growth * z)).setVisible(look.visible && view.visible);
      }
      if (isNew) options.onBind?.(sprite, id);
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

  private release({ id, sprite, stamp }: Bound): void {
    this.byId.delete(id);
    this.bySprite.delete(sprite);
    if (!sprite.scene) return;
    // A built-in shape's texture goes with the simulation, and the pool may outlast it.
    if (stamp?.builtIn) sprite.setTexture('__DEFAULT');
    enable(sprite, false);
    this.options.onRelease?.(sprite);
  }
}

function enable(sprite: Sprite, enabled: boolean): void {
  sprite.setActive(enabled).setVisible(enabled);
  if (sprite.body && 'enable' in sprite.body) sprite.body.enable = enabled;
}

function wear(sprite: Sprite, { frame, tint, alpha }: Stamp): void {
  sprite.setTexture(frame.texture.key, frame.name).setTint(tint).setAlpha(alpha);
}

function drawingOf({ sim, picture }: TerrariumView, species: string): SpeciesDrawing {
  return picture.species[sim.species.findIndex(({ name }) => name === species)];
}

/** Shows a species as real Sprites on the scene's display list, which are pooled as agents come and go. */
export function bindSprites(
  view: TerrariumView,
  species: string,
  options: SpriteOptions = {},
): SpriteBinding {
  checkView(view, 'bindSprites');
  checkSpecies(view.sim, species, 'bindSprites');
  parse(optionsSchema, options, 'bindSprites.options');
  if (drawingOf(view, species).bound) {
    throw new TerrariumError(
      `bindSprites: ${show(species)} has Sprites already. Destroy that binding first.`,
    );
  }
  return new Sprites(view, species, options);
}
