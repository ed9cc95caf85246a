// Between places on the screen and places in a simulation.
import type * as Phaser from 'phaser';
import type { Point } from '../api/geometry.js';
import { show, TerrariumError } from '../validation/errors.js';
import { between, parse } from '../validation/schema.js';
import { interpolate, periodsOf } from './interpolation.js';
import { checkView, type TerrariumView } from './view.js';

/** The place under a pointer in the simulation's coordinates, through the topmost camera there that shows the view. */
export function pointAt(view: TerrariumView, pointer: Phaser.Input.Pointer): Point {
  checkView(view, 'pointAt');
  if (!Number.isFinite(pointer?.x + pointer?.y)) {
    throw new TerrariumError(`pointer: expected a Phaser pointer, got ${show(pointer)}.`);
  }
  const { cameras } = view.scene.sys;
  const camera =
    cameras.getCamerasBelowPointer(pointer).find(({ id }) => !(view.cameraFilter & id)) ?? cameras.main;
  const { x, y } = camera.getWorldPoint(pointer.x, pointer.y);
  const place = view
    .fromScene()
    .transformPoint(
      x + camera.scrollX * (view.scrollFactorX - 1),
      y + camera.scrollY * (view.scrollFactorY - 1),
    );
  return { x: place.x, y: place.y };
}

/** The agents whose bodies are within `radius` of the place under a pointer, nearest first. */
export function agentsAt(
  view: TerrariumView,
  pointer: Phaser.Input.Pointer,
  radius = 0,
  species?: string,
): number[] {
  checkView(view, 'agentsAt');
  parse(between(0, 1e6), radius, 'agentsAt: radius');
  return view.sim.inCircle({ ...pointAt(view, pointer), radius }, species);
}

/** Where an agent is drawn in this frame, in the simulation's coordinates. */
export function positionOf(view: TerrariumView, id: number): Required<Point> {
  checkView(view, 'positionOf');
  const { sim, clock } = view;
  if (!sim.has(id)) throw new TerrariumError(`positionOf: no living agent has the id ${show(id)}.`);
  const { Position, PreviousPosition } = sim.components;
  const [across, down] = periodsOf(sim);
  return {
    x: interpolate(PreviousPosition.x[id], Position.x[id], clock.blend, across),
    y: interpolate(PreviousPosition.y[id], Position.y[id], clock.blend, down),
    z: interpolate(PreviousPosition.z[id], Position.z[id], clock.blend),
  };
}
