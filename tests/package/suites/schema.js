import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { beforeAll, describe, expect, it } from 'vitest';
import { createTerrarium, presets, TerrariumError } from '../../../src/core.js';

const GOOD = {
  nothing: {},
  'the preset': presets.terrarium,
  'every kind of obstacle, layer and table': {
    obstacles: [
      { x: 50, y: 50, radius: 5 },
      { x: 100, y: 100, width: 5, height: 5 },
      {
        points: [
          { x: 0, y: 0 },
          { x: 9, y: 0 },
          { x: 0, y: 9 },
        ],
      },
      { column: 9, row: 9 },
    ],
    layers: {
      moss: { type: 'life', rule: 'B36/S23' },
      scent: { type: 'pheromone' },
      shell: { type: 'elementary' },
    },
    species: {
      a: { behaviour: 'flock', destination: { x: 1, y: 2 }, look: { tint: '#ff8800' }, energy: null },
      b: { behaviour: { flock: 3, vary: 1 }, destination: [{ x: 1, y: 2 }], heights: [0, 0] },
      c: { behaviour: { flock: { vary: 1 }, vary: { flock: 1 } }, breeds: { litter: 2 } },
    },
  },
};

const BAD = {
  'a misspelt field': { species: { fish: { cuont: 1 } } },
  'a negative size': { width: -1 },
  'a fraction of an agent': { species: { fish: { count: 1.5 } } },
  'an unknown word': { edges: 'round' },
  'a wrong type': { life: { cellSize: '8' } },
  'an unknown layer': { layers: { moss: { type: 'moss' } } },
  'half a shape': { obstacles: [{ x: 1, y: 1, width: 5 }] },
  'a colour by name': { species: { fish: { look: { tint: 'red' } } } },
  'a later version': { version: 2 },
};

export function schemaSuite(game) {
  describe('its JSON Schema', () => {
    let schema, validate;
    beforeAll(() => {
      schema = JSON.parse(readFileSync(join(game.installed, 'dist/scenario.schema.json'), 'utf8'));
      validate = new Ajv().compile(schema);
    });

    it.each(Object.entries(GOOD))('accepts %s, as the library does', (_, scenario) => {
      for (const form of [scenario, createTerrarium(scenario).scenario]) {
        validate(form);
        expect(validate.errors).toBeNull();
      }
    });

    it.each(Object.entries(BAD))('refuses %s, as the library does', (_, scenario) => {
      expect(validate(scenario)).toBe(false);
      expect(() => createTerrarium(scenario)).toThrow(TerrariumError);
    });

    it('describes fields, at any depth', () => {
      const { tickRate, species, layers } = schema.properties;
      const life = layers.additionalProperties.anyOf.find(
        ({ properties }) => properties.type.enum[0] === 'life',
      );
      expect(tickRate.description).toMatch(/ticks a second/);
      expect(species.additionalProperties.properties.turnRate.description).toMatch(/Degrees/);
      expect(life.properties.rule.description).toMatch(/B3\/S23/);
    });
  });
}
