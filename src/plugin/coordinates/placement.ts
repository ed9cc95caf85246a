// Where and how a view appears in its scene. Whatever stands for the view from outside it goes by these.
import * as Phaser from 'phaser';
import type { Terrarium } from '../../api/terrarium.js';
import { compose, IDENTITY, type Affine } from '../../math/affine.js';

type Camera = Phaser.Cameras.Scene2D.Camera;
type GameObject = Phaser.GameObjects.GameObject;
export type Matrix = Phaser.GameObjects.Components.TransformMatrix;

/** The Container that shows a simulation, as far as placing it in the scene goes. */
export interface PlacedView extends Phaser.GameObjects.Container {
  readonly sim: Terrarium;
  /** From the simulation's ground to the view's own coordinates, which differ on an isometric map. */
  readonly projection: Matrix;
  readonly seamless: boolean;
}

/** From the scene's coordinates to the simulation's, for what scrolls as `object` does, or else as usual. */
export type FromScene = (object?: Phaser.GameObjects.GameObject) => Affine;

/** How a Game Object is shown, with the share of every Container and Layer that holds it. */
export interface Appearance {
  alpha: number;
  visible: boolean;
  scrollFactorX: number;
  scrollFactorY: number;
  /** A bit for each camera that ignores it. */
  cameraFilter: number;
}

/** Square pixels of the scene for one of the world, below which a view has shrunk to nothing. */
const SMALLEST_AREA = 1e-12;

function holderOf({ parentContainer, displayList }: GameObject): GameObject | undefined {
  if (parentContainer) return parentContainer;
  return displayList instanceof Phaser.GameObjects.Layer ? (displayList as unknown as GameObject) : undefined;
}

/** What holds a Game Object on the scene's display list, or else the object itself. */
export function outermostOf(object: GameObject): GameObject {
  const holder = holderOf(object);
  return holder ? outermostOf(holder) : object;
}

export function appearanceOf(object: GameObject): Appearance {
  const own = object as Partial<Appearance>;
  const { alpha = 1, visible = true, scrollFactorX = 1, scrollFactorY = 1, cameraFilter = 0 } = own;
  const holder = holderOf(object);
  if (!holder) {
    return { alpha, visible: visible && !!object.displayList, scrollFactorX, scrollFactorY, cameraFilter };
  }
  const outer = appearanceOf(holder);
  return {
    alpha: alpha * outer.alpha,
    visible: visible && outer.visible,
    scrollFactorX: scrollFactorX * outer.scrollFactorX,
    scrollFactorY: scrollFactorY * outer.scrollFactorY,
    cameraFilter: cameraFilter | outer.cameraFilter,
  };
}

/** The first of some cameras that shows the view, or else the main one. By default the main one comes first. */
export function cameraShowing(view: GameObject, among?: Camera[]): Camera {
  const { main, cameras } = view.scene.sys.cameras;
  const { cameraFilter } = appearanceOf(view);
  return (among ?? [main, ...cameras]).find(({ id, visible }) => visible && !(cameraFilter & id)) ?? main;
}

/** From the simulation's coordinates to those of a Game Object on the scene's display list that scrolls with the view. */
export function toSceneMatrix(view: PlacedView): Matrix {
  const matrix = view.getWorldTransformMatrix();
  matrix.multiply(view.projection);
  return matrix;
}

/**
 * From the scene's coordinates to the simulation's, for what scrolls as `object` does, or else as usual.
 * There is none while the view is scaled to nothing.
 */
export function fromSceneMatrix(
  view: PlacedView,
  object?: GameObject,
  camera = cameraShowing(view),
): Matrix | undefined {
  const matrix = toSceneMatrix(view);
  if (!(Math.abs(matrix.a * matrix.d - matrix.b * matrix.c) > SMALLEST_AREA)) return undefined;
  const ours = appearanceOf(view);
  const theirs = object ? appearanceOf(object) : { scrollFactorX: 1, scrollFactorY: 1 };
  return matrix
    .invert()
    .translate(
      camera.scrollX * (ours.scrollFactorX - theirs.scrollFactorX),
      camera.scrollY * (ours.scrollFactorY - theirs.scrollFactorY),
    );
}

/** The way into a view's simulation as it stands now. There is none while the view is scaled to nothing. */
export function fromSceneOf(view: PlacedView): FromScene | undefined {
  const matrix = fromSceneMatrix(view);
  if (!matrix) return undefined;
  const usual = compose(matrix, IDENTITY);
  return (object) => {
    if (!object) return usual;
    const { scrollFactorX, scrollFactorY } = appearanceOf(object);
    return scrollFactorX === 1 && scrollFactorY === 1 ? usual : (fromSceneMatrix(view, object) ?? usual);
  };
}
