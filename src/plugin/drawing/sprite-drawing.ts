import type * as Phaser from 'phaser';
import { appearanceOf } from '../placement.js';
import type { TerrariumView } from '../view.js';
import { PHASES, stampTable } from './packing.js';

type Sprite = Phaser.GameObjects.Sprite;

/** Places and dresses a Sprite as an agent. `isNew` says that it showed another agent or none before. */
export type DrawSprite = (sprite: Sprite, id: number, isNew: boolean) => void;

/** Draws a species' agents as Sprites, in this frame only. Without `useLook` they are only moved and turned. */
export function spriteDrawer(view: TerrariumView, species: string, useLook: boolean): DrawSprite {
  const { sim } = view;
  const { costume } = view.picture.drawingOf(species);
  const { look, stamps } = costume;
  const { Behaviour, Heading, Identity } = sim.components;
  const table = stampTable(sim, costume, view.clock.blend);
  const matrix = view.getWorldTransformMatrix();
  const { alpha, visible, scrollFactorX, scrollFactorY, cameraFilter } = appearanceOf(view);
  const [rotation, zoom] = [Math.atan2(matrix.b, matrix.a), matrix.scaleX];
  const angle = (look.angle * Math.PI) / 180;
  const growth = sim.depth && (look.heightScale - 1) / sim.depth;

  return (sprite, id, isNew) => {
    const { x, y, z } = view.positionOf(id);
    const mirrored = look.face === 'flip' && Heading.x[id] < 0;
    const heading = look.face === 'rotate' ? Math.atan2(Heading.y[id], Heading.x[id]) : 0;
    sprite.setPosition(matrix.getX(x, y), matrix.getY(x, y)).setFlipX(mirrored);
    sprite.setRotation(rotation + heading + (mirrored ? -angle : angle));
    sprite.setScrollFactor(scrollFactorX, scrollFactorY).cameraFilter = cameraFilter;
    if (!useLook) return;
    const stamp = stamps[table[Behaviour.current[id] * PHASES + (Identity.serial[id] % PHASES)]];
    if (sprite.frame !== stamp.frame) sprite.setTexture(stamp.frame.texture.key, stamp.frame.name);
    if (isNew) sprite.setDepth(look.depth ?? view.depth);
    sprite.setTint(stamp.tint).setAlpha(stamp.alpha * alpha);
    sprite.setScale(stamp.scale * zoom * (1 + growth * z)).setVisible(look.visible && visible);
  };
}

/** A built-in shape's texture goes with the simulation, and a pool of Sprites may outlast it. */
export function undressSprite(sprite: Sprite): void {
  if (sprite.texture.key.startsWith('terrarium ')) sprite.setTexture('__DEFAULT');
}
