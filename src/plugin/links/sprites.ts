import * as Phaser from 'phaser';
import type { SpeciesNames } from '../../api/scenario.js';
import type { Terrarium } from '../../api/terrarium.js';
import { show, TerrariumError } from '../../validation/errors.js';
import { callable, custom, fields, flag, parse } from '../../validation/schema.js';
import { checkSomeSpecies, isSameAgent, speciesOf, type Link } from './link.js';
import { dropBuiltInTexture, spriteDrawer, type SpritesView } from './sprite-drawer.js';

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
  species: string;
}

const optionsSchema = fields({
  group: custom(
    'a living Phaser group',
    (group) => group instanceof Phaser.GameObjects.Group && !!group.scene,
  ),
  useLook: flag,
  onBind: callable,
  onRelease: callable,
});

class Sprites implements SpriteBinding {
  private readonly byId = new Map<number, Bound>();
  private readonly bySprite = new Map<object, Bound>();
  private readonly group: Phaser.GameObjects.Group;
  private ended = false;

  constructor(
    private readonly view: SpritesView,
    readonly species: readonly string[],
    private readonly options: SpriteOptions,
  ) {
    this.group = options.group ?? view.scene.sys.add.group();
    try {
      view.links.add(this);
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
    this.view.links.remove(this);
  }

  attach(): void {
    this.byId.forEach(this.release, this);
    for (const name of this.species) this.view.renderer.speciesNamed(name).hasSprites = true;
    this.refresh();
  }

  end(): void {
    this.ended = true;
    this.byId.forEach(this.release, this);
    for (const name of this.species) this.view.renderer.speciesNamed(name).hasSprites = false;
    if (!this.options.group) this.group.destroy(true);
  }

  refresh(): void {
    if (!this.group.scene) return this.destroy();
    const { sim } = this.view;
    // An agent that changes species is bound anew, so that `onBind` can give it the look for that.
    for (const bound of this.byId.values()) {
      if (!this.isAlive(bound) || !bound.sprite.scene || speciesOf(sim, bound.id) !== bound.species)
        this.release(bound);
    }
    for (const name of this.species) if (this.isBoundTo(sim)) this.show(name);
  }

  private show(species: string): void {
    const { view, options } = this;
    const { sim, renderer } = view;
    const draw = spriteDrawer(view, species, options.useLook !== false);
    for (const id of sim.agents(species)) {
      if (!this.isBoundTo(sim)) return;
      if (renderer.hidden.has(id) || !sim.has(id)) continue;
      const isNew = !this.byId.has(id);
      const bound = this.byId.get(id) ?? this.bind(id, species);
      if (!bound) continue;
      draw(bound.sprite, id, isNew);
      if (isNew) options.onBind?.(bound.sprite, id);
    }
  }

  /** `onBind` and `onRelease` may end the binding or the simulation. */
  private isBoundTo(sim: Terrarium): boolean {
    return !this.ended && this.view.sim === sim;
  }

  private isAlive({ id, serial }: Bound): boolean {
    return isSameAgent(this.view.sim, id, serial);
  }

  /** Returns nothing while a group with a `maxSize` has no Sprite to spare. */
  private bind(id: number, species: string): Bound | undefined {
    const sprite: Sprite | null = this.group.get();
    if (!sprite) return undefined;
    const bound = { sprite, id, species, serial: this.view.sim.components.Identity.serial[id] };
    enable(sprite, true);
    this.byId.set(id, bound);
    this.bySprite.set(sprite, bound);
    return bound;
  }

  private release({ id, sprite }: Bound): void {
    this.byId.delete(id);
    this.bySprite.delete(sprite);
    if (!sprite.scene) return;
    dropBuiltInTexture(sprite);
    enable(sprite, false);
    this.options.onRelease?.(sprite);
  }
}

function enable(sprite: Sprite, enabled: boolean): void {
  sprite.setActive(enabled).setVisible(enabled);
  if (sprite.body && 'enable' in sprite.body) sprite.body.enable = enabled;
}

export function bindSprites(view: SpritesView, species: SpeciesNames, options: SpriteOptions): SpriteBinding {
  const names = checkSomeSpecies(view.sim, species, 'bindSprites');
  parse(optionsSchema, options, 'bindSprites.options');
  const taken = names.find((name) => view.renderer.speciesNamed(name).hasSprites);
  if (taken)
    throw new TerrariumError(`bindSprites: ${show(taken)} has Sprites already. Destroy that binding first.`);
  return new Sprites(view, names, options);
}
