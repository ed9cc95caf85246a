// A field of a scenario by its path, such as `species.pike.count`.
import type { Feature } from '../../api/feature.js';
import { scenarioSchema } from '../../scenario/schema.js';
import { TerrariumError, unknownName } from '../../validation/errors.js';
import { isRecord, type Schema } from '../../validation/schema.js';

type Parent = Record<string, unknown>;

const RESERVED = /^(__proto__|constructor|prototype)$/;

/** A misspelt name under one of these would add a species or a layer, where the user meant to change one. */
const NAMED: Record<string, string> = { species: 'species', layers: 'layer' };

const branchesOf = (schema: Schema): Schema[] => schema.anyOf?.flatMap(branchesOf) ?? [schema];

/** What a key may hold in a value of this schema: nothing, if there is no such key. */
function schemasAt(schema: Schema, key: string): Schema[] {
  const { type, properties = {}, items, additionalProperties } = schema;
  if (Object.hasOwn(properties, key)) return [properties[key]];
  if (items) return /^\d+$/.test(key) ? [items] : [];
  if (additionalProperties) return [additionalProperties];
  const takesAnyKey = additionalProperties === undefined && (type === 'object' || !(type || schema.enum));
  return takesAnyKey ? [{ ...schema, type: 'object', properties: {} }] : [];
}

/** Refuses a field that no scenario has, and one inside a species, a layer or an item that this scenario lacks. */
export function checkField(scenario: object, field: string, features: readonly Feature[] = []): void {
  const where = `--vary ${field}`;
  const keys = field.split('.');
  let schemas = [scenarioSchema(features)];
  let value: unknown = scenario;
  keys.forEach((key, depth) => {
    const branches = schemas.flatMap(branchesOf);
    schemas = RESERVED.test(key) ? [] : branches.flatMap((schema) => schemasAt(schema, key));
    if (schemas.length === 0) {
      const known = new Set(branches.flatMap(({ properties = {} }) => Object.keys(properties)));
      throw unknownName(where, 'field', key, known);
    }
    const present = Object.keys(typeof value === 'object' ? (value ?? {}) : {});
    if (!present.includes(key)) {
      if (depth === 1 && keys.length > 2 && keys[0] in NAMED)
        throw unknownName(where, NAMED[keys[0]], key, present);
      if (/^\d+$/.test(key) && branches.some(({ items }) => items))
        throw new TerrariumError(`${where}: the scenario has no item ${key} there. Items count from 0.`);
    }
    value = present.includes(key) ? (value as Parent)[key] : undefined;
  });
}

/** Whatever on the way is not yet an object becomes one. */
export function setField(scenario: object, field: string, value: unknown): void {
  const keys = field.split('.');
  let parent = scenario as Parent;
  for (const key of keys.slice(0, -1)) {
    if (!Object.hasOwn(parent, key) || !(isRecord(parent[key]) || Array.isArray(parent[key])))
      parent[key] = {};
    parent = parent[key] as Parent;
  }
  parent[keys[keys.length - 1]] = structuredClone(value);
}
