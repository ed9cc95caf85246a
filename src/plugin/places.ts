// Between places on the screen and places in a simulation.
import type * as Phaser from 'phaser';
import type { Point } from '../api/geometry.js';
import type { SpeciesNames } from '../api/scenario.js';
import { confine } from '../space/bounds.js';
import { show, TerrariumError } from '../validation/errors.js';
import { between, having, parse } from '../validation/schema.js';
import { picturesAt } from './drawing/picking.js';
import { interpolate, periodsOf } from './interpolation.js';
import { appearanceOf, cameraShowing, fromSceneMatrix, toSceneMatrix } from './placement.js';
import type { TerrariumView } from './view.js';

/** From shares of the screen's width and height to the simulation's coordinates, with no wrapping. */
type ScreenMapper = (across: number, down: number) => Point;

/** Random places to try. Most of a screen's edge may lie outside the world, or on obstacles. */
const OFF_SCREEN_TRIES = 64;

const coordinate = between(-1e12, 1e12);
const pointSchema = having('a point { x, y }', { x: coordinate, y: coordinate });

/** There is none while the view is scaled to nothing. */
export function placeUnder(view: TerrariumView, pointer: Phaser.Input.Pointer): Point | undefined {
  if (!Number.isFinite(pointer?.x + pointer?.y)) {
    throw new TerrariumError(`pointer: expected a Phaser pointer, got ${show(pointer)}.`);
  }
  const camera = cameraShowing(view, view.scene.sys.cameras.getCamerasBelowPointer(pointer));
  const { x, y } = camera.getWorldPoint(pointer.x, pointer.y);
  const matrix = fromSceneMatrix(view, undefined, camera);
  return matrix && intoWorld(view, { x: matrix.getX(x, y), y: matrix.getY(x, y) });
}

export function agentsAt(
  view: TerrariumView,
  pointer: Phaser.Input.Pointer,
  radius: number,
  species?: SpeciesNames,
): number[] {
  parse(between(0, 1e6), radius, 'agentsAt: radius');
  const place = placeUnder(view, pointer);
  if (!place) return [];
  const bodies = view.sim.inCircle({ ...place, radius }, species);
  return [...new Set([...picturesAt(view.picture, place, radius, species), ...bodies])];
}

export function positionOf({ sim, clock }: TerrariumView, id: number): Required<Point> {
  if (!sim.has(id)) throw new TerrariumError(`positionOf: no living agent has the id ${show(id)}.`);
  const { Position, PreviousPosition } = sim.components;
  const [across, down] = periodsOf(sim);
  return {
    x: interpolate(PreviousPosition.x[id], Position.x[id], clock.blend, across),
    y: interpolate(PreviousPosition.y[id], Position.y[id], clock.blend, down),
    z: interpolate(PreviousPosition.z[id], Position.z[id], clock.blend),
  };
}

/** Takes points from the simulation to the scene, in this frame. A seamless world gives the copy nearest the camera. */
export function sceneMapper(view: TerrariumView): (point: Point) => Point {
  const matrix = toSceneMatrix(view);
  const { width, height } = view.sim;
  const middle = view.seamless ? middleOfScreen(view, matrix) : undefined;
  return ({ x, y }) => {
    const across = middle ? x + width * Math.round((middle.x - x) / width) : x;
    const down = middle ? y + height * Math.round((middle.y - y) / height) : y;
    return { x: matrix.getX(across, down), y: matrix.getY(across, down) };
  };
}

/** In the simulation's coordinates, with no wrapping. There is none while the view is scaled to nothing. */
function middleOfScreen(
  view: TerrariumView,
  toScene: Phaser.GameObjects.Components.TransformMatrix,
): Point | undefined {
  const { scrollX, scrollY, width, height } = cameraShowing(view);
  const { scrollFactorX, scrollFactorY } = appearanceOf(view);
  const middle = toScene.applyInverse(
    scrollX * scrollFactorX + width / 2,
    scrollY * scrollFactorY + height / 2,
  );
  return Number.isFinite(middle.x + middle.y) ? middle : undefined;
}

export function toScene(view: TerrariumView, point: Point): Point {
  return sceneMapper(view)(parse(pointSchema, point, 'toScene: point'));
}

export function fromScene(view: TerrariumView, point: Point): Point {
  const { x, y } = parse(pointSchema, point, 'fromScene: point');
  const matrix = fromSceneMatrix(view);
  return matrix ? intoWorld(view, { x: matrix.getX(x, y), y: matrix.getY(x, y) }) : { x: 0, y: 0 };
}

export function pointOffScreen(view: TerrariumView, margin: number): Point | null {
  parse(between(0, 1e6), margin, 'pointOffScreen: margin');
  const { sim } = view;
  const toGround = screenMapper(view);
  if (!toGround) return null;
  const { width, height, zoomX, zoomY } = cameraShowing(view);
  // The margin as shares of the screen, and the lengths of the sides that it moves out.
  const [beside, above] = [Math.abs((margin * zoomX) / width), Math.abs((margin * zoomY) / height)];
  const [across, down] = [width * (1 + 2 * beside), height * (1 + 2 * above)];
  const random = sim.random('off screen');
  for (let tries = 0; tries < OFF_SCREEN_TRIES; tries++) {
    const [onTopOrBottom, side, along] = [
      random() * (across + down) < across,
      Math.round(random()),
      random(),
    ];
    const [u, v] = onTopOrBottom ? [along, side] : [side, along];
    const place = toGround(u * (1 + 2 * beside) - beside, v * (1 + 2 * above) - above);
    const point = intoWorld(view, place);
    const inside = point.x >= 0 && point.y >= 0 && point.x <= sim.width && point.y <= sim.height;
    if (inside && !sim.isBlocked(point) && !isRepeatedOnScreen(view, place, toGround)) return point;
  }
  return null;
}

/** Whether a seamless world is so small that one of the next copies of a place is in sight. */
function isRepeatedOnScreen({ seamless, sim }: TerrariumView, place: Point, toGround: ScreenMapper): boolean {
  if (!seamless) return false;
  const [corner, right, bottom] = [toGround(0, 0), toGround(1, 0), toGround(0, 1)];
  const [a, b, c, d] = [right.x - corner.x, right.y - corner.y, bottom.x - corner.x, bottom.y - corner.y];
  return [-1, 0, 1].some((column) =>
    [-1, 0, 1].some((row) => {
      const [x, y] = [place.x + column * sim.width - corner.x, place.y + row * sim.height - corner.y];
      const shares = [d * x - c * y, a * y - b * x].map((share) => share / (a * d - b * c));
      return (column !== 0 || row !== 0) && shares.every((share) => share > 0 && share < 1);
    }),
  );
}

/**
 * There is none while the view is scaled to nothing. It works from the camera's settings, since the camera's
 * own matrix is not made until it first draws.
 */
function screenMapper(view: TerrariumView): ScreenMapper | undefined {
  const camera = cameraShowing(view) as Phaser.Cameras.Scene2D.Camera & { rotation: number };
  const matrix = fromSceneMatrix(view, undefined, camera);
  const { scrollX, scrollY, width, height, originX, originY, zoomX, zoomY, rotation } = camera;
  matrix
    ?.translate(scrollX + width * originX, scrollY + height * originY)
    .scale(1 / zoomX, 1 / zoomY)
    .rotate(-rotation);
  return (
    matrix &&
    ((across, down) => {
      const [x, y] = [(across - originX) * width, (down - originY) * height];
      return { x: matrix.getX(x, y), y: matrix.getY(x, y) };
    })
  );
}

function intoWorld({ seamless, sim }: TerrariumView, { x, y }: Point): Point {
  return seamless ? { x: confine(x, sim.width, true), y: confine(y, sim.height, true) } : { x, y };
}
