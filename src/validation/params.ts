import { show, TerrariumError, unknownName } from './errors.js';

const typeOf = (value: unknown): string =>
  Array.isArray(value) ? 'list' : value === null ? 'null' : typeof value;

/** A behaviour's or a layer's parameters, with those that a scenario changes. Each must match its default's type. */
export function mergeParams(defaults: object = {}, given: object = {}, where: string): object {
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(defaults, key)) throw unknownName(where, 'parameter', key, Object.keys(defaults));
    const usual: unknown = defaults[key as keyof object];
    // A default of null says nothing of the type.
    if (usual !== null && usual !== undefined && typeOf(value) !== typeOf(usual))
      throw new TerrariumError(
        `${where}.${key}: expected a value of type ${typeOf(usual)}, got ${show(value)}.`,
      );
  }
  return { ...defaults, ...given };
}
