// Between places on the screen and places in a simulation.
import type * as Phaser from 'phaser';
import type { Point } from '../api/geometry.js';
import type { SpeciesNames } from '../api/scenario.js';
import { show, TerrariumError } from '../validation/errors.js';
import { between, parse } from '../validation/schema.js';
import { interpolate, periodsOf } from './interpolation.js';
import { cameraShowing, fromSceneMatrix } from './placement.js';
import type { TerrariumView } from './view.js';

/** There is none while the view is scaled to nothing. */
export function placeUnder(view: TerrariumView, pointer: Phaser.Input.Pointer): Point | undefined {
  if (!Number.isFinite(pointer?.x + pointer?.y)) {
    throw new TerrariumError(`pointer: expected a Phaser pointer, got ${show(pointer)}.`);
  }
  const camera = cameraShowing(view, view.scene.sys.cameras.getCamerasBelowPointer(pointer));
  const { x, y } = camera.getWorldPoint(pointer.x, pointer.y);
  const matrix = fromSceneMatrix(view, undefined, camera);
  return matrix && { x: matrix.getX(x, y), y: matrix.getY(x, y) };
}

export function agentsAt(
  view: TerrariumView,
  pointer: Phaser.Input.Pointer,
  radius: number,
  species?: SpeciesNames,
): number[] {
  parse(between(0, 1e6), radius, 'agentsAt: radius');
  const place = placeUnder(view, pointer);
  return place ? view.sim.inCircle({ ...place, radius }, species) : [];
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
