// The custom properties that an author gives to the parts of a map.
import { isRecord } from '../validation/schema.js';
import { plainName } from '../validation/slips.js';
import type { NestedLayer, Property } from './format.js';

/** Tiled lists properties, and Phaser turns some of those lists into records. A class's members count as its owner's. */
export function propertiesIn(properties: unknown): Property[] {
  const own: Property[] = Array.isArray(properties)
    ? properties.filter((property) => typeof property?.name === 'string')
    : Object.entries(isRecord(properties) ? properties : {}).map(([name, value]) => ({ name, value }));
  return [...own.flatMap(({ type, value }) => (type === 'class' ? propertiesIn(value) : [])), ...own];
}

/** The values of those with a name, in any case and with any spaces round it. The last one counts. */
function valuesOf(properties: unknown, name: string): unknown[] {
  return propertiesIn(properties).flatMap((one) => (plainName(one.name) === name ? [one.value] : []));
}

export function terrainIn(properties: unknown): string | undefined {
  const terrain = valuesOf(properties, 'terrain').findLast((value) => typeof value === 'string');
  return terrain?.trim() || undefined;
}

/** The terrain of the first of these that names one. */
export function nearestTerrain(...parts: ({ properties?: unknown } | undefined)[]): string | undefined {
  return parts.map((part) => terrainIn(part?.properties)).find((terrain) => terrain !== undefined);
}

export const terrainOfLayer = ({ layer, groups }: NestedLayer): string | undefined =>
  nearestTerrain(layer, ...groups);

/** A polyline's, in pixels. It is NaN if it is not a number. */
export const thicknessIn = (properties: unknown): number =>
  Number(valuesOf(properties, 'thickness').at(-1) ?? 0);
