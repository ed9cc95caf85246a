// Released names that are now the simulation's methods.
import type { Behaviour, Condition } from '../api/agent.js';
import type { NearestOptions } from '../api/queries.js';
import type { Recorder, RecorderOptions } from '../api/recorder.js';
import type { SpeciesSettings } from '../api/scenario.js';
import type { Terrarium } from '../api/terrarium.js';
import type { NumberArray } from '../math/arrays.js';
import type { Circle, Point, Rectangle, Segment } from '../math/geometry.js';
import { show, TerrariumError } from '../validation/errors.js';

function checked(sim: Terrarium, where: string): Terrarium {
  if (typeof sim?.step === 'function') return sim;
  throw new TerrariumError(`${where}: expected a simulation as the first argument, got ${show(sim)}.`);
}

/** @deprecated Use `sim.configure`. */
export function configure(
  sim: Terrarium,
  species: string,
  settings: Omit<SpeciesSettings, 'count' | 'movement'>,
): void {
  checked(sim, 'configure').configure(species, settings);
}

/** @deprecated Use `sim.impulse`. */
export function impulse(sim: Terrarium, id: number, velocity: Point): void {
  checked(sim, 'impulse').impulse(id, velocity);
}

/** @deprecated Use `sim.inCircle`. */
export function inCircle(sim: Terrarium, circle: Circle, species?: string): number[] {
  return checked(sim, 'inCircle').inCircle(circle, species);
}

/** @deprecated Use `sim.inRectangle`. */
export function inRectangle(sim: Terrarium, rectangle: Rectangle, species?: string): number[] {
  return checked(sim, 'inRectangle').inRectangle(rectangle, species);
}

/** @deprecated Use `sim.alongRay`. */
export function alongRay(sim: Terrarium, ray: Segment, species?: string): number[] {
  return checked(sim, 'alongRay').alongRay(ray, species);
}

/** @deprecated Use `sim.nearest`. */
export function nearest(sim: Terrarium, from: Point | number, options?: NearestOptions): number {
  return checked(sim, 'nearest').nearest(from, options);
}

/** @deprecated Use `sim.kNearest`. */
export function kNearest(
  sim: Terrarium,
  from: Point | number,
  k: number,
  options?: NearestOptions,
): number[] {
  return checked(sim, 'kNearest').kNearest(from, k, options);
}

/** @deprecated Use `sim.addBehaviour`. */
export function addBehaviour<Params extends object, Key extends string>(
  sim: Terrarium,
  behaviour: Behaviour<Params, Key>,
): void {
  checked(sim, 'addBehaviour').addBehaviour(behaviour);
}

/** @deprecated Use `sim.addCondition`. */
export function addCondition(sim: Terrarium, name: string, condition: Condition): void {
  checked(sim, 'addCondition').addCondition(name, condition);
}

/** @deprecated Use `sim.registerComponent`. */
export function registerComponent<Component extends Record<string, NumberArray>>(
  sim: Terrarium,
  name: string,
  component: Component,
): Component {
  return checked(sim, 'registerComponent').registerComponent(name, component);
}

/** @deprecated Use `sim.registerState`. */
export function registerState<Value extends object>(sim: Terrarium, name: string, value: Value): Value {
  return checked(sim, 'registerState').registerState(name, value);
}

/** @deprecated Use `sim.createRecorder`. */
export function createRecorder<Input>(sim: Terrarium, options: RecorderOptions<Input>): Recorder<Input> {
  return checked(sim, 'createRecorder').createRecorder(options);
}
