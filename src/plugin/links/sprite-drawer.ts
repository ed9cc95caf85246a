import * as Phaser from 'phaser';
import type { Point } from '../../math/geometry.js';
import { appearanceOf, type Appearance } from '../coordinates/placement.js';
import { sceneMapper } from '../coordinates/points.js';
import type { TableFrame } from '../quads/frame-table.js';
import { ALPHA, AXIS_X, AXIS_Y, FLAGS, FLASH, FRAME, STRIDE, TINT } from '../quads/quad-buffer.js';
import type { LinkedView } from './links.js';

type Sprite = Phaser.GameObjects.Sprite;

export interface SpritesView extends LinkedView<'assets' | 'hidden' | 'speciesNamed' | 'ySort'> {
  positionOf(id: number): Point;
}

/** Gives a Sprite an agent's place and look. `isNew` says that it showed another agent or none before. */
export type DrawSprite = (sprite: Sprite, id: number, isNew: boolean) => void;

/** What was last given to a Sprite. Only changes are passed on, so that what a game sets on it lasts until then. */
interface Given extends Appearance {
  frame?: TableFrame;
  box?: TableFrame['box'];
  mirrored?: boolean;
  tint?: number;
}

const given = new WeakMap<Sprite, Given>();

function givenTo(sprite: Sprite): Given {
  if (!given.has(sprite))
    given.set(sprite, { alpha: 1, visible: true, scrollFactorX: 1, scrollFactorY: 1, cameraFilter: 0 });
  return given.get(sprite) as Given;
}

function setTint(sprite: Sprite, tint: number): void {
  sprite.clearTint();
  if (tint !== FLASH) sprite.setTint(tint);
  else if (Phaser.TintModes) sprite.setTintMode(Phaser.TintModes.FILL);
  else (sprite as unknown as { setTintFill(tint: number): void }).setTintFill(0xffffff);
}

function hasOwnOrigin({ frame, originX, originY }: TableFrame): boolean {
  return frame.customPivot || originX !== 0.5 || originY !== 0.5;
}

/** An origin that the game has set lasts for as long as the frames have none of their own. */
function setFrame(sprite: Sprite, next: TableFrame, mirrored: boolean, last = next): void {
  const { frame, originX, originY } = next;
  // The game may have removed the texture.
  if (!frame.source) return;
  sprite.setTexture(frame.texture.key, frame.name);
  // Phaser flips a frame without a pivot about its middle, and a batch flips it about its origin.
  if (hasOwnOrigin(next) || hasOwnOrigin(last))
    sprite.setOrigin(mirrored && !frame.customPivot ? 1 - originX : originX, originY);
}

/** Draws a species' agents as Sprites, in this frame only. Without `useLook` they are only moved and turned. */
export function spriteDrawer(view: SpritesView, species: string, useLook: boolean): DrawSprite {
  const { assets, ySort } = view.renderer;
  const renderer = view.renderer.speciesNamed(species);
  const { look } = renderer;
  const toScene = sceneMapper(view);
  const { a, b, c, d } = view.getWorldTransformMatrix();
  const [rotation, zoom] = [Math.atan2(b, a), Math.sqrt(Math.abs(a * d - b * c))];
  const { scrollFactorX, scrollFactorY, cameraFilter, ...appearance } = appearanceOf(view);
  const shown = appearance.visible && (look.visible || !useLook);
  const isInSight = renderer.sightTest();
  const quad = { numbers: new Float32Array(STRIDE), ids: new Int32Array(1), count: 1 };

  return (sprite, id, isNew) => {
    quad.ids[0] = id;
    renderer.applyLook(quad, 0);
    const { numbers } = quad;
    const { x, y } = toScene(view.positionOf(id));
    const mirrored = numbers[FLAGS] < 0;
    sprite.setPosition(x, y).setFlipX(mirrored);
    sprite.setRotation(rotation + Math.atan2(numbers[AXIS_Y], numbers[AXIS_X]));

    const last = givenTo(sprite);
    if (isNew) last.visible = true;
    const visible = shown && isInSight?.(id) !== false;
    if (visible !== last.visible) sprite.setVisible((last.visible = visible));
    if (scrollFactorX !== last.scrollFactorX) sprite.scrollFactorX = last.scrollFactorX = scrollFactorX;
    if (scrollFactorY !== last.scrollFactorY) sprite.scrollFactorY = last.scrollFactorY = scrollFactorY;
    sprite.cameraFilter = (sprite.cameraFilter & ~last.cameraFilter) | (last.cameraFilter = cameraFilter);
    const alpha = appearance.alpha * (useLook ? numbers[ALPHA] : 1);
    if (alpha !== last.alpha || (isNew && useLook)) sprite.setAlpha((last.alpha = alpha));
    if (!useLook) return;

    const frame = assets.frames.frames[numbers[FRAME]];
    if (isNew || frame.box !== last.box || mirrored !== last.mirrored)
      setFrame(sprite, frame, mirrored, last.frame);
    last.frame = frame;
    last.box = frame.box;
    last.mirrored = mirrored;
    if (isNew || numbers[TINT] !== last.tint) setTint(sprite, (last.tint = numbers[TINT]));
    sprite.setScale(Math.hypot(numbers[AXIS_X], numbers[AXIS_Y]) * zoom);
    if (isNew) sprite.setDepth(look.depth ?? view.depth);
    if (ySort.active && look.depth === undefined) ySort.objects.add(sprite);
  };
}

/** A built-in shape's texture goes with the simulation, and a pool of Sprites may outlast it. */
export function dropBuiltInTexture(sprite: Sprite): void {
  if (given.get(sprite)?.frame?.builtIn) sprite.setTexture('__DEFAULT');
}
